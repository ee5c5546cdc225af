import { checkKeys } from '../../base/option-keys';
import type { Source } from '../../base/source';
import type { LoadOptions } from '../../load/run';
import type { ConfigFileOptions } from '../../node/config/config-file';
import { APP_SOURCES_OPTIONS, type AppSourcesOptions } from '../../node/config/app-sources';
import { checkFormats } from '../../node/formats';

const LAYERS = ['files', 'config', 'environment', 'flags'] as const;

/** A step of the order: the files of `appSources`, the `--config` files, the environment, or the flags. */
export type Layer = (typeof LAYERS)[number];

/** A setting's flag: `'-n'`, `'--who'` or `'-n, --who <name>'`. `false`: none. `true`: one for a secret too. */
export type FlagChoice = string | boolean | FlagDetails;

/** The long form of a `FlagChoice`. */
export interface FlagDetails {
  /** Another spelling: `'-n'`, `'--who'` or `'-n, --who <name>'`. */
  readonly flags?: string | undefined;
  /** Keeps the flag out of the help. */
  readonly hidden?: boolean | undefined;
  /** `false`: each text typed for a list or map is one item, commas and all. */
  readonly split?: boolean | undefined;
}

/** The options of `configOption`. */
export interface ConfigOptionOptions
  extends Omit<AppSourcesOptions, 'envPrefix'>, Pick<LoadOptions, 'unknownKeys' | 'onWarning'> {
  /** Names the variables' prefix, the files' table and the config folder. Default: the program's name. */
  readonly app?: string | undefined;
  /** The argument of the command that takes config files. */
  readonly configArgument?: string | undefined;
  /** The flag that names a config file. Default: `--config`. */
  readonly configFlag?: string | false | undefined;
  /** The file in `appDir(app)` that is read where no config file is named. Default: `config.*`. */
  readonly implicit?: string | boolean | undefined;
  /** Reads `config.toml` in `appDir(app)`, which `userDefaultsCommands` edits, below all else and on every run. */
  readonly userDefaults?: boolean | undefined;
}

/** The options of `addSettings`. */
export interface AddSettingsOptions<T = unknown>
  extends ConfigOptionOptions, AppSourcesOptions, Omit<LoadOptions<T>, 'sources'> {
  /** Short flags, renames and hiding, by setting name. */
  readonly flags?: Readonly<Record<string, FlagChoice | undefined>> | undefined;
  /** Arguments of the command that fall back on a setting: `{ who: 'NAME' }`. */
  readonly arguments?: Readonly<Record<string, string>> | undefined;
  /** The flag that overrides any key. Default: `--set`. */
  readonly setFlag?: string | false | undefined;
  /** The flag that prints a template. Default: `--dump-config`. */
  readonly dumpFlag?: string | false | undefined;
  /** The four layers, lowest first, with any other sources among them. Default: files, config, environment, flags. */
  readonly order?: readonly (Layer | Source)[] | undefined;
}

/** The options with the app's name and the order filled in. */
export interface SetOptions extends AddSettingsOptions<never> {
  readonly app: string;
  readonly order: readonly (Layer | Source)[];
}

const FLAG_OPTIONS = ['configFlag', 'setFlag', 'dumpFlag'] as const;
export const FILE_OPTIONS = [
  ...APP_SOURCES_OPTIONS.filter((key) => key !== 'envPrefix'),
  ...['app', 'configFlag', 'configArgument', 'implicit', 'userDefaults', 'unknownKeys', 'onWarning'],
];
const SETTING_OPTIONS = ['envPrefix', 'setFlag', 'dumpFlag', 'order', 'flags', 'arguments', 'validate'];
/** Later sets of the same app take over all options but these. */
const OWN = ['flags', 'arguments', 'configArgument', 'validate'];

function findMisuse(options: SetOptions): string | undefined {
  const { app, order, implicit = true, unknownKeys = 'warn' } = options;
  if (typeof app !== 'string' || app === '') return 'give the app option, or give the program a name.';
  const layers = Array.isArray(order) ? order.filter((step) => typeof step?.get !== 'function') : [];
  if (layers.length !== LAYERS.length || !LAYERS.every((layer) => layers.includes(layer))) {
    return `order must hold each of ${LAYERS.join(', ')} once, and beside them only sources.`;
  }
  if (!['warn', 'error', 'ignore'].includes(unknownKeys)) return 'unknownKeys must be warn, error or ignore.';
  if (implicit === '' || !['string', 'boolean'].includes(typeof implicit))
    return 'implicit must be a file name or false.';
  if (typeof (options.userDefaults ?? false) !== 'boolean')
    return 'userDefaults must be true or false. For another file, give its path to userDefaultsCommands.';
  const flag = FLAG_OPTIONS.find((key) => options[key] !== false && !/^-/.test(options[key] ?? '-'));
  return flag && `${flag} must be a flag, such as '-c, --conf', or false.`;
}

/** Checks the options, and completes them from those of an earlier set. */
export function resolveOptions(
  call: string,
  given: AddSettingsOptions<never>,
  earlier: SetOptions | undefined,
  programName: string,
): SetOptions {
  checkKeys(call, given, [...FILE_OPTIONS, ...SETTING_OPTIONS]);
  checkFormats(call, given.formats);
  const isSameApp = given.app === undefined || given.app === earlier?.app;
  const inherited = Object.entries(earlier ?? {}).filter(([key]) =>
    isSameApp ? !OWN.includes(key) : key.endsWith('Flag'),
  );
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  const options = { app: programName, order: LAYERS, ...Object.fromEntries([...inherited, ...defined]) };
  const misuse = findMisuse(options);
  if (misuse) throw new TypeError(`${call}: ${misuse}`);
  return options;
}

/** The table that holds the app's settings in a file, if it has one. */
export const sectionOf = ({ app, section = app }: SetOptions): string | undefined => section || undefined;

/** What each config file is opened with. */
export function fileOptionsOf(options: SetOptions | undefined): ConfigFileOptions {
  return { formats: options?.formats, nestedDelimiter: options?.nestedDelimiter ?? undefined };
}
