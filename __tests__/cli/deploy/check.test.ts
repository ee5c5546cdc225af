import fs from 'node:fs';
import path from 'node:path';
import { commandIn, moduleOf } from '../run';
import { base64, object, service, workload } from './manifests';
import { check, env, k8s, run } from './run';

const ABSENT = 'name: TOKEN, valueFrom: { secretKeyRef: { name: absent, key: K } }';

describe('a manifest as the source', () => {
  const code = "e.load(() => [e.port('PORT'), e.secret('TOKEN'), e.string('REGION')]);";
  const text = workload(env('name: PORT, value: http', ABSENT, 'name: REGON, value: eu'));

  test('when it is checked, then the report has its lines and the count of external values, and not this machine', () => {
    expect(run('check --k8s k.yaml', code, { 'k.yaml': text }, { env: { REGION: 'us' } })).toMatchObject({
      status: 1,
      stdout: `error    PORT    invalid  k.yaml:10  expected a port from 0 to 65535.
error    REGION  missing             expected text. REGON is set: is that a misspelling?
warning  k.yaml:12: no getter reads REGON. Did you mean REGION?
note     The values of these are left unchecked: TOKEN.
Failed: 3 settings, 2 errors, 1 warning, 1 external.
`,
    });
  });

  test('when the format is github, then annotations land on it, unless it was piped in', () => {
    const { stdout } = run('check --k8s k.yaml --format github', code, { 'k.yaml': text });
    expect(stdout).toContain('::error file=k.yaml,line=10,title=PORT::');
    expect(stdout).toContain('::warning file=k.yaml,line=12,');
    const piped = run(
      'check --k8s - --format github',
      code,
      {},
      { input: Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le') },
    );
    expect(piped.stdout).toContain('::error title=PORT::PORT is invalid (from <stdin>:10)');
  });

  test('when --dotenv and --set are given, then they lie beneath and above it, and its empty value hides the file', () => {
    const files = {
      'k.yaml': workload(env('name: B, value: k', 'name: C, value: k', 'name: D')),
      'i.env': 'A=f\nB=f\nC=f\nD=f',
    };
    const { stdout } = run(
      'explain --k8s k.yaml --dotenv i.env --set C=s',
      "for (const name of 'ABCD') e.string(name, 'none');",
      files,
    );
    expect(stdout).toBe(`SETTING  VALUE  TYPE    SOURCE     OVERRIDES
A        f      string  i.env:1
B        k      string  k.yaml:10  i.env:2
C        s      string  --set      k.yaml:11; i.env:3
D        none   string  default
`);
  });

  test('when it is a folder, then all YAML and JSON beneath it are read', () => {
    const map = { kind: 'ConfigMap', metadata: { name: 'c' }, data: { PORT: '80' } };
    const files = {
      'k/a/web.yml': workload('envFrom: [configMapRef: { name: c }]'),
      'k/c.json': JSON.stringify(map),
      'k/README.md': '{{',
    };
    expect(check('--k8s k --strict', "e.port('PORT');", files)).toMatchObject({
      status: 0,
      statuses: { PORT: 'set' },
    });
  });

  test('when 4 MB of other objects stand beside the workload, then they count toward no limit on keys', () => {
    const field = (i) => `      field${i}:\n        description: A field.\n        type: string\n`;
    const fields = Array.from({ length: 700 }, (_, i) => field(i)).join('');
    const definition = (i) =>
      `---\nkind: CustomResourceDefinition\nmetadata:\n  name: c${i}\nspec:\n  schema:\n    properties:\n${fields}`;
    const bundle = text + '\n' + Array.from({ length: 90 }, (_, i) => definition(i)).join('');
    expect(bundle.length).toBeGreaterThan(4_000_000);
    expect(run('check --k8s k.yaml', "e.string('REGON')", { 'k.yaml': bundle }).status).toBe(0);
  });

  test('when standard input or a folder is past the limit, then it is refused', () => {
    const half = `#${'x'.repeat(9 * 2 ** 20)}\n`;
    expect(run('check --k8s -', code, {}, { input: half + half }).stdout).toContain(
      '<stdin>: it is past the limit of 16 MiB',
    );
    expect(run('check --k8s k', code, { 'k/a.yaml': half, 'k/b.yaml': half }).stdout).toContain(
      'k: its files are past the limit',
    );
  });

  test.each([
    ['--k8s chart', 'helm template chart'],
    ['--k8s k.yaml --compose k.yaml', 'Check each alone'],
    ['--container web', 'goes with --k8s'],
    ['--k8s none.yaml', 'does not exist'],
    ['--assume A=hunter2', 'no values'],
  ])('when the arguments are %s, then that is bad usage', (args, words) => {
    const result = run(`check ${args}`, code, { 'chart/Chart.yaml': 'name: c', 'k.yaml': text });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  });

  test('when the yaml package is not installed, then the command says so and cannot run', () => {
    const result = commandIn({ 'c.cjs': moduleOf(code), 'k.yaml': text })('check c.cjs --k8s k.yaml');
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('npm install yaml') });
  });

  test('when the cluster would refuse a value, then that is one error, whether or not a getter reads it', () => {
    const { errors } = k8s(
      "e.port('PORT');",
      workload(env('name: PORT, value: 8080', 'name: OTHER, value: yes')),
    );
    expect(errors).toEqual(['MANIFEST_INVALID OTHER', 'ENV_VARIABLE_INVALID PORT']);
  });

  test('when a link takes over a setting, then that is an error, but its other variables may be read', () => {
    const redis = object('Service', 'redis', 'spec: { ports: [port: 6379] }');
    const reads =
      "e.string('REDIS_PORT', '1'); e.host('REDIS_SERVICE_HOST'); e.host('KUBERNETES_SERVICE_HOST');";
    expect(k8s(reads, workload('') + redis)).toMatchObject({
      errors: ['ENV_VARIABLE_INVALID REDIS_PORT'],
      warnings: [],
    });
  });

  test('when the link of the API server takes over a setting, then that is an error, unless the container sets it', () => {
    const reads = "e.port('KUBERNETES_PORT', 443);";
    expect(k8s(reads, workload('')).errors).toEqual(['ENV_VARIABLE_INVALID KUBERNETES_PORT']);
    expect(k8s(reads, workload(env('name: KUBERNETES_PORT, value: "1"'))).errors).toEqual([]);
  });

  test('when an absent envFrom might beat a link, then the error says how to settle that', () => {
    const text =
      workload('envFrom: [secretRef: { name: s }]') +
      object('Service', 'redis', 'spec: { ports: [port: 1] }');
    expect(k8s("e.port('REDIS_PORT');", text).report.errors[0].message).toContain('--assume REDIS_PORT');
    expect(k8s("e.port('REDIS_PORT');", text, '--assume REDIS_PORT').status).toBe(0);
  });

  test('when a setting is one that every container has, then it is not missing', () => {
    expect(k8s("e.string('HOME'); e.string('PATH');", workload('')).statuses).toEqual({
      HOME: 'external',
      PATH: 'external',
    });
  });

  test('when a key is written twice, then the later wins, with a warning only where that changes the variables', () => {
    const body = `${env('name: A, value: x')}\n${env('name: A, value: "1"')}`;
    const text = workload(body) + object('Service', 's', 'spec: { selector: { a: b, a: b } }');
    expect(k8s("e.port('A');", text)).toMatchObject({ status: 0, warnings: ['MANIFEST_REPEATED_KEY env'] });
  });

  test.each([
    '`${a} and ${b} clash`',
    '[new Error(`${a} and ${b} clash`)]',
    '{ throw new Error(`${a} and ${b} clash`); }',
  ])('when validate quotes its values by %s, then they are not in the error', (body) => {
    const reads = `e.load(() => ({ a: e.string('A'), b: e.integer('B') }), { validate: ({ a, b }) => ${body} });`;
    const { report } = k8s(reads, workload(env('name: A, value: north', 'name: B, value: "7"')));
    expect(report.errors).toMatchObject([{ message: '**** and **** clash' }]);
  });

  test("when an absent envFrom might hold a missing setting, then a warning says that it can't be told", () => {
    const text = workload(`envFrom: [{ prefix: DB_, secretRef: { name: db } }]\n${env('name: DB_NAME')}`);
    const reads = "e.url('DB_URL'); e.port('DB_PORT', 1); e.string('DB_NAME'); e.string('OTHER');";
    expect(k8s(reads, text)).toMatchObject({
      statuses: { DB_URL: 'external', DB_PORT: 'default' },
      errors: ['ENV_VARIABLE_MISSING DB_NAME', 'ENV_VARIABLE_MISSING OTHER'],
      warnings: ['MAY_BE_MISSING DB_URL'],
      skipped: ['NOT_IN_INPUT'],
    });
    expect(k8s("e.url('DB_URL'); e.string('DB_NAME', '');", text, '--strict --assume DB_URL').status).toBe(0);
  });

  test("when a variable names a file, then this machine's is not opened", () => {
    const reads = `const n = require('envwise/node');
      e.load(() => [e.secret('KEY', { minLength: 20 }), n.path('CERT', { mustExist: true })], { sources: [e.environment(), n.secretFiles()] });`;
    const files = {
      'k.yaml': workload(env('name: KEY_FILE, value: key', 'name: CERT, value: /no/such.pem')),
      key: 'short',
    };
    const result = check('--k8s k.yaml --strict', reads, files);
    expect(result).toMatchObject({
      status: 0,
      statuses: { KEY: 'external', CERT: 'set' },
      skipped: ['PATH_UNCHECKED CERT'],
    });
    expect(result.report.settings[0].origin).toMatchObject({ key: 'KEY_FILE', file: 'k.yaml', line: 10 });
  });

  test("when the module reads a folder of secrets, then this machine's does not count", () => {
    const reads = `const { secretsDir } = require('envwise/node');
      e.load(() => [e.secret('KEY'), e.secret('OTHER')], { sources: [e.environment(), secretsDir(__dirname), secretsDir('!/no/such')] });`;
    const { statuses } = check('--k8s k.yaml --assume OTHER', reads, { 'k.yaml': workload(''), KEY: 'k' });
    expect(statuses).toEqual({ KEY: 'missing', OTHER: 'external' });
  });

  test("when Compose interpolates, then fallbacks are checked, and this machine's variables are not asked", () => {
    const files = {
      'c.yaml': service('environment:\n  A: ${A:-http}\n  B: ${B}\n  C: ${C}'),
      '.env': 'C=80',
    };
    const result = check('--compose c.yaml', "for (const name of 'ABC') e.port(name);", files, {
      env: { A: '1', B: '1' },
    });
    expect(result.statuses).toEqual({ A: 'invalid', B: 'external', C: 'set' });
  });
});

describe('values from a Secret', () => {
  const text =
    workload(`envFrom: [secretRef: { name: s }]\n${env('name: GREETING, value: hi-$(WHO)')}`) +
    object(
      'Secret',
      's',
      `data: { WHO: ${base64('zq7')} }\nstringData: { SIZE: "4711", PLACE: far-away-place }`,
    );
  const reads =
    "e.string('WHO'); e.string('GREETING'); e.integer('SIZE'); e.string('COPY', process.env.PLACE);";

  test.each([
    ['explain', reads],
    ['check --format json', reads],
    ['explain', "process.env.OF_WHO = `to${process.env.WHO}`; e.string('OF_WHO');"],
    ['check', 'throw new Error(`${process.env.WHO} ${process.env.PLACE} ${e.integer("SIZE")}`);'],
    [
      'check',
      "e.load(() => ({ who: e.string('WHO') }), { validate: ({ who }) => `${who} ${process.env.PLACE}` });",
    ],
    ['check', "e.custom('WHO', { parse: (text) => { throw new Error(`bad ${text}`); } });"],
  ])('when %s runs %s, then none shows', (command, code) => {
    const { stdout, stderr } = run(`${command} --k8s k.yaml`, code, { 'k.yaml': text });
    expect(stdout).toMatch(/WHO|\*{4}/);
    expect(stdout + stderr).not.toMatch(/zq7|4711|far-away/);
  });
});

describe('external values', () => {
  const assume = (code, args = '') => check(`--isolated --strict --assume EXT ${args}`.trim(), code);

  test('when a name is assumed, then it counts as set over any file, and is not parsed', () => {
    const code =
      "e.custom('A', { parse: () => process.exit(9) }); e.url('B'); e.url('C'); e.string('D', process.env.A);";
    const result = check('--dotenv .env --expand --assume A,B --assume NONE', code, {
      '.env': 'B=todo\nC=${A}/c',
    });
    expect(result).toMatchObject({ status: 0, warnings: ['UNKNOWN_KEY'] });
    expect(Object.values(result.statuses)).toEqual(Array(4).fill('external'));
  });

  test.each([
    [
      "e.load(() => ({ a: e.url('EXT') }), { validate: ({ a }) => a.protocol === 'postgres:' });",
      'VALIDATE_UNCHECKED',
    ],
    [
      "e.load(() => ({ on: e.string('EXT') === 'a', b: e.boolean('B', false) }), { validate: (c) => c.on });",
      'VALIDATE_UNCHECKED',
    ],
    [
      "const a = e.integer('EXT'); e.load(() => ({ a }), { validate: (c) => c.a > 5 });",
      'VALIDATE_UNCHECKED',
    ],
    ["if (e.secret('EXT').reveal().length < 32) throw new Error('short');", 'STOPPED_ON_EXTERNAL'],
    ["e.load(() => new URL(e.string('EXT')));", 'STOPPED_ON_EXTERNAL'],
    ["e.load(() => JSON.parse(e.secret('EXT').reveal()));", 'STOPPED_ON_EXTERNAL'],
    ["e.port('P', 1); new URL({ ...process.env }.EXT);", 'STOPPED_ON_EXTERNAL'],
    ["e.port('P', 1); JSON.parse(process.env.EXT);", 'STOPPED_ON_EXTERNAL'],
    ["if (e.integer('EXT') < 5) process.exit(1);", 'STOPPED_ON_EXTERNAL'],
    ["e.string(`${e.string('EXT')}_URL`);", 'DEPENDS_ON_EXTERNAL'],
    ["if (!e.boolean('EXT')) e.url('LOCAL');", 'DEPENDS_ON_EXTERNAL LOCAL'],
    ["if (e.string('EXT') !== 's3') e.url('LOCAL');", 'DEPENDS_ON_EXTERNAL LOCAL'],
    [
      "e.load(() => { switch (e.string('EXT')) { case 'a': case 'b': return; default: e.url('LOCAL'); } });",
      'DEPENDS_ON_EXTERNAL LOCAL',
    ],
    [
      "const far = ['s3', 'gcs']; if (!far.includes(e.string('EXT'))) e.url('LOCAL');",
      'DEPENDS_ON_EXTERNAL LOCAL',
    ],
    ["e.port('P', 1); if (process.env.EXT !== 'production') e.url('LOCAL');", 'DEPENDS_ON_EXTERNAL LOCAL'],
    [
      "if (e.stringEnum('EXT', { enumValues: ['a', 'b'] }) === 'a') e.url('LOCAL');",
      'DEPENDS_ON_EXTERNAL LOCAL',
    ],
  ])('when the module is %s, then nothing fails, and the report says what was left', (code, note) => {
    expect(assume(code)).toMatchObject({ status: 0, skipped: [note] });
  });

  test('when a setting is needed unless two external switches are on, then it does not fail', () => {
    const code = "if ([e.boolean('EXT'), e.boolean('TWO')].includes(false)) e.url('LOCAL');";
    expect(assume(code, '--assume TWO')).toMatchObject({ status: 0, skipped: ['DEPENDS_ON_EXTERNAL LOCAL'] });
  });

  test('when the module stops after a stand-in, then the report and its last line say so', () => {
    const { stdout } = run('check --isolated --assume EXT', "e.url('EXT'); throw new Error('bug');");
    expect(stdout).toContain("If it is not, the program won't start");
    expect(stdout).toMatch(/^OK: .* The module did not run to its end\.\n$/m);
  });

  test('when a bound is external, then the value under it does not fail', () => {
    expect(assume("e.integer('N', { maxValue: e.integer('EXT') });", '--set N=500')).toMatchObject({
      status: 0,
      skipped: ['DEPENDS_ON_EXTERNAL N'],
    });
  });

  test.each([
    ["e.string('EXT'); e.port('P');", 'ENV_VARIABLE_MISSING P'],
    ["if (e.string('EXT', { isOptional: true })) e.port('P');", 'ENV_VARIABLE_MISSING P'],
    ["e.load(() => { e.port('P'); new URL(e.string('EXT')); });", 'ENV_VARIABLE_MISSING P'],
    [
      "e.load(() => ({ a: e.url('EXT'), pool: { min: e.integer('MIN', 9), max: e.integer('MAX', 5) } }), { validate: ({ pool }) => pool.min < pool.max });",
      'VALIDATION_FAILED',
    ],
    [
      "e.url('EXT'); e.load(() => ({ n: e.integer('N', 9) * 2 }), { validate: ({ n }) => n < 5 });",
      'VALIDATION_FAILED',
    ],
    ["e.url('EXT'); require('./absent');", 'MODULE_FAILED'],
    ["e.load(() => e.secret('EXT')); throw new Error('the secret was never revealed');", 'MODULE_FAILED'],
    ["e.url('EXT'); typo();", 'MODULE_FAILED'],
    ["e.url('EXT'); e.port('P', { optional: true });", 'MODULE_FAILED'],
    ["const far = e.string('EXT') === 's3'; e.port('P');", 'ENV_VARIABLE_MISSING P'],
    [
      "e.load(() => ({ mail: e.boolean('EXT') && e.url('SMTP'), min: e.integer('MIN', 9) }), { validate: ({ min }) => min < 5 });",
      'VALIDATION_FAILED',
    ],
    ["e.port('P', 1); throw new Error('before'); e.url('EXT');", 'MODULE_FAILED'],
  ])('when the module is %s, then the real error still fails', (code, error) => {
    expect(assume(code)).toMatchObject({ errors: [error], report: { ok: false } });
  });

  test('when the module has had one, then it changes no file and starts no process', () => {
    const code = `e.integer('KEEP');
      require('fs').rmSync('data');
      require('child_process').execFileSync(process.execPath, ['-e', 'fs.rmSync("data")']);`;
    const { status, cwd } = check('--assume KEEP', code, { data: 'kept' });
    expect([status, fs.readFileSync(path.join(cwd, 'data'), 'utf8')]).toEqual([0, 'kept']);
  });
});

describe('what generate writes', () => {
  const code = `e.load(() => [
    e.port('PORT', 3000), e.boolean('ON', true), e.string('PRICE', '$(A) $$ \${B} $'), e.stringList('TAGS', ['a', 'b,c']),
    e.integer('MODE', 0o644, { radix: 8 }), e.url('API'), e.secret('TOKEN'), e.string('NOTE', { isOptional: true }),
    e.boolean('MAIL', false) && e.secret('MAIL_KEY'),
  ]);`;

  test.each([
    [
      'k8s',
      (block) => ({ 'm.yaml': workload(block.replace(/(name: API\n +value: )""/, '$1https://a.example')) }),
    ],
    ['compose', (block) => ({ 'm.yaml': service(block), '.env': 'API=https://a.example' })],
  ])(
    'when that of %s is put into a workload and filled in, then it passes with the defaults',
    (format, filled) => {
      const files = filled(run(`generate ${format}`, code).stdout);
      const result = check(`--${format} m.yaml --strict --complete`, code, files);
      expect(result).toMatchObject({ status: 0, statuses: { PORT: 'set', API: 'set', TOKEN: 'external' } });
      expect(run(`explain --${format} m.yaml --name PRICE`, code, files).stdout).toContain(
        'PRICE    $(A) $$ ${B} $  string  m.yaml',
      );
    },
  );
});
