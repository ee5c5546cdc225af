const FILE_OPTIONS = `  --dotenv FILE      Read a .env file beneath the environment. Repeatable; later wins.
  --expand           Replace \${NAME} references in those files.
  --expand-all       Replace $NAME too, as Next and Vite do.
  --encoding NAME    Their code page, where it is neither UTF-8 nor UTF-16.
  --set NAME=VALUE   Set a variable, above the environment and all files. Repeatable.
  --isolated         Ignore the environment and the program's own .env files.`;

const DEPLOY_OPTIONS = `  --k8s PATH         Take the variables from Kubernetes manifests: a file, a folder, or - for stdin.
  --container NAME   Which container, as NAME or WORKLOAD/NAME.
  --compose FILE     Take them from a Compose file, or - for stdin. Both are repeatable, and imply --isolated.
  --service NAME     Which Compose service.
  --compose-env FILE Answer \${NAME} from this file, in place of the project's .env. Repeatable.
  --require-refs     Fail on a reference that the manifests don't answer, unless it is optional or assumed.
  --assume A,B       Count these variables as set, with values that can't be known here. Repeatable.`;

const MODULE_OPTIONS = `${FILE_OPTIONS}
  --discover         Run the project's files that have a class extending BaseSettings.
  --timeout SECONDS  Give up on a module that doesn't finish loading. Default: 30.

The modules are run. They default to envwise.modules in package.json.
config.ts:getConfig also calls that export, and awaits it.`;

const IGNORE_OPTION = `  --ignore PATTERN   A name that others read, such as 'OTEL_*'. Repeatable; also envwise.ignore in package.json.`;

const PROJECT_OPTIONS = `  --example FILE     The example file. Default: .env.example, .env.sample and the like.
${IGNORE_OPTION}

The paths default to the whole project, less its tests. No code is run.`;

/** The help of each command, and under `''` that of the whole. */
export const HELP = new Map([
  [
    '',
    `Usage: envwise <command> [options]

  check [module...]              Report every missing and invalid setting.
  explain [module...]            Show each value, masked, and where it came from.
  generate <format> [module...]  Write .env.example, a reference table or a manifest.
  get <getter> NAME              Check one variable and print it.
  audit [path...]                List the variables that are read without a getter.
  init [path...]                 Write a config module from those reads.

Examples:
  envwise check src/config.ts --dotenv .env.production --isolated
  envwise explain src/config.ts --name PORT
  envwise generate env src/config.ts --output .env.example
  envwise get integer WORKERS --default 4 --min-value 1

Exit codes: 0 good, 1 bad settings or an outdated file, 2 bad usage or a module that can't load.
Run envwise <command> --help for its options, and envwise --version for the version.
`,
  ],
  [
    'check',
    `Usage: envwise check [module...] [options]

Reports every missing and invalid setting, and prints no values.
With --dotenv and no module, checks the files alone.

  --strict           Fail on warnings too.
  --complete         Fail on a getter call that wasn't reached, unless a setting switches it off.
  --format FORMAT    text (default), json or github.
${IGNORE_OPTION}
${DEPLOY_OPTIONS}
${MODULE_OPTIONS}

Examples:
  envwise check src/config.ts
  envwise check src/config.ts --dotenv .env.production --isolated --strict
  helm template chart | envwise check src/config.ts --k8s - --container web
  envwise check src/config.ts --compose compose.yaml --service web --format github
  envwise check --dotenv .env
`,
  ],
  [
    'explain',
    `Usage: envwise explain [module...] [options]

Shows each value, the source that won and those that it overrode. Credentials are masked.

  --name NAME        Show only this setting, in full. Repeatable.
${DEPLOY_OPTIONS}
${MODULE_OPTIONS}

Examples:
  envwise explain src/config.ts
  envwise explain src/config.ts --name DATABASE_URL
`,
  ],
  [
    'generate',
    `Usage: envwise generate <env|markdown|json|yaml|compose|k8s|helm> [module...] [options]

Writes a document of the settings. It holds no secret, and always runs as with --isolated.

  --output FILE      Write to a file instead of stdout.
  --force            Replace that file even if generate didn't write it, or it has values.
  --check            Write nothing, and fail if the --output file is out of date.
  --skip-dev         Leave out the settings marked devOnly.
${MODULE_OPTIONS}

Examples:
  envwise generate env src/config.ts --output .env.example
  envwise generate markdown src/config.ts --output SETTINGS.md --check
`,
  ],
  [
    'audit',
    `Usage: envwise audit [path...] [options]

Lists each read of process.env, says which names have a getter, and compares them with the example file.

  --strict           Fail if a name has no getter.
  --format FORMAT    text (default), json or github.
${PROJECT_OPTIONS}
`,
  ],
  [
    'init',
    `Usage: envwise init [path...] [options]

Prints a config module with a getter for each name that the code reads or the example file lists.

  --output FILE      Write it to a new .ts, .js, .mjs or .cjs file.
${PROJECT_OPTIONS}
`,
  ],
  [
    'get',
    `Usage: envwise get <getter> NAME [options]

Checks one variable and prints it in canonical form. The options mirror those of the getters.

  --default VALUE  --dev-default VALUE  --test-default VALUE
  --optional  --secret  --reveal  --description TEXT  --example TEXT
  --min-value V  --max-value V  --min-length N  --max-length N  --match PATTERN
  --enum-values A,B  --accepted-protocols A,B  --required-parameters A,B
  --min-items N  --max-items N  --delimiter TEXT  --quote C  --escape C
  --unit UNIT  --base N  --time-zone ZONE  --must-exist  --no-trim
  --radix N  --default-port N  --min-bytes N  --max-bytes N
  --ignore-case  --allow-name  --allow-socket  --allow-wildcard
  --aliases A,B  --deprecated-aliases A,B  --no-treat-empty-as-not-present
${FILE_OPTIONS}

Examples:
  workers=$(envwise get integer WORKERS --default 4 --min-value 1)
  envwise get stringEnum STAGE --enum-values test,live
`,
  ],
]);
