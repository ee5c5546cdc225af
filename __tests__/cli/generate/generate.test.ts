import fs from 'node:fs';
import path from 'node:path';
import { parse as parseDotenv } from 'dotenv';
import { parse as parseYaml } from 'yaml';
import * as getters from '../../../lib';
import { commandIn, moduleOf } from '../run';

const TEXTS = [
  'a|b',
  '$HOME ${X} $(Y) $$',
  'a #b',
  '#c',
  'it\'s "q"',
  'a\nb',
  'C:\\new\\',
  'no',
  '007',
  '*x* <b>',
  'a: b',
  'é\u2028\x85z',
];
const DESCRIPTION = 'Line | one\nINJECTED=1\rINJECTED2: <script>\u2028INJECTED3=1';
/** Getter, default as code, and options. */
const DEFAULTS = [
  ...TEXTS.map((text) => ['string', JSON.stringify(text), { description: DESCRIPTION }]),
  ['stringList', '["a,b", "", " c", "[d"]'],
  ['duration', '90000'],
  ['bytes', '1024000', { base: 1000 }],
  ['float', '1e-7'],
  ['bigint', '2n ** 70n'],
  ['date', 'new Date(5)'],
  ['url', 'new URL("https://a.example/#x")'],
  ['regex', '/a\\/b/i'],
  ['base64', 'Uint8Array.of(251, 255)'],
  ['json', '({ a: ["$", 1] })'],
] as [string, string, object?][];

const envwise = commandIn({
  'defaults.cjs': moduleOf(
    DEFAULTS.map(
      ([getter, code, options], i) => `e.${getter}('V${i}', ${code}, ${JSON.stringify(options ?? {})});`,
    ).join('\n'),
  ),
  'app.cjs': moduleOf(`require('envwise/dotenv');
    const key = e.string('KEY', 'zq7default', { secret: true });
    e.string('BUILT', 'x' + key); e.url('DB', new URL('postgres://u:zq7@db'));
    e.port('NEXT', e.port('PORT') + 1); e.string('LINK', e.url('SITE').origin); e.float('SEED', Math.random());
    e.integer('AGE', 0, { minValue: 18 }); e.boolean('DEBUG', false, { devOnly: true }); e.string('OWN', process.env.OWN ?? 'fixed');
    if (process.env.TOP) e.string('BRANCH');
    e.load(() => e.boolean('MAIL', false) && e.url('SMTP_URL'), { sources: [e.environment({ prefix: 'APP' })] });`),
  'crash.cjs': moduleOf("JSON.parse(e.string('A')); e.string('B');"),
  '.env': 'OWN=zq7file\nTOP=true',
  top: 'TOP=true\nKEY=zq7given',
});

const READERS = {
  env: (text) => parseDotenv(text),
  compose: (text) => mapValues(parseYaml(text).environment, (value) => value.replace(/\$(\$?)/g, '$1')),
  k8s: (text) =>
    Object.fromEntries(
      parseYaml(text).env.map(({ name, value }) => [
        name,
        value.replace(/\$\$|\$\(\w+\)/g, (found) => (found === '$$' ? '$' : '')),
      ]),
    ),
  helm: (text) => parseYaml(text, { version: '1.1' }).env,
  yaml: (text) =>
    Object.fromEntries(parseYaml(text).settings.map((entry) => [entry.name, entry.defaultText])),
  json: (text) =>
    Object.fromEntries(JSON.parse(text).settings.map((entry) => [entry.name, entry.defaultText])),
};
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

test.each(Object.keys(READERS))(
  'when defaults are written as %s, then they read back as the same values',
  (format) => {
    const env = READERS[format](envwise(`generate ${format} defaults.cjs`).stdout);
    // No quoting of these serves every reader of a .env file.
    const commented = format === 'env' ? ['V1', 'V4', 'V6'] : [];
    const names = DEFAULTS.map((_, index) => `V${index}`);
    expect(Object.keys(env)).toEqual(names.filter((name) => !commented.includes(name)));
    for (const name of commented) env[name] = TEXTS[names.indexOf(name)];
    const read = () =>
      DEFAULTS.map(([getter, , options], index) => getters[getter](`V${index}`, undefined, options));
    expect(getters.load(read, { sources: [getters.environment({ env })] })).toEqual(
      DEFAULTS.map(([, code]) => eval(code)),
    );
  },
);

test('when the format is markdown, then text stays inside its cell', () => {
  const { stdout } = envwise('generate markdown defaults.cjs');
  const rows = stdout.trim().split(/\r|\n/).slice(4);
  expect(rows.map((row) => row.replace(/\\./g, '').split('|').length)).toEqual(DEFAULTS.map(() => 7));
  expect(stdout).not.toMatch(/<script>|<b>|\*x\*/);
});

test.each([...Object.keys(READERS), 'markdown'])(
  'when the format is %s, then it has no secret and ignores the environment',
  (format) => {
    const { status, stdout } = envwise(`generate ${format} app.cjs`);
    expect(status).toBe(0);
    expect(stdout).not.toMatch(/zq7|stand-in/);
    expect(stdout).toContain('APP_MAIL is true');
    expect(
      envwise(`generate ${format} app.cjs`, { OWN: 'x', TOP: '1', APP_MAIL: '1', PORT: '5' }).stdout,
    ).toBe(stdout);
  },
);

test("when a default is computed or wouldn't read back, then no value is written", () => {
  const { stdout } = envwise('generate env app.cjs');
  expect(parseDotenv(stdout)).toMatchObject({
    NEXT: '',
    LINK: '',
    SEED: '',
    AGE: '',
    OWN: '',
    APP_SMTP_URL: '',
  });
  expect(stdout).toContain('# url; required when APP_MAIL is true\nAPP_SMTP_URL=');
});

test('when --dotenv picks a branch and --skip-dev is on, then the list follows', () => {
  const { stdout } = envwise('generate env app.cjs --dotenv top --skip-dev');
  expect(stdout).toContain('BRANCH=');
  expect(stdout).not.toMatch(/DEBUG|zq7/);
});

test('when the format is k8s, then a secret is a secretKeyRef', () => {
  expect(parseYaml(envwise('generate k8s app.cjs').stdout).env[0]).toEqual({
    name: 'KEY',
    valueFrom: { secretKeyRef: { name: 'app-secrets', key: 'KEY', optional: true } },
  });
});

test('when --check compares with the output file, then only drift fails', () => {
  const file = path.join(envwise.cwd, 'out');
  const check = () => envwise('generate env app.cjs --output out --check').status;
  expect(check()).toBe(1);
  expect(envwise('generate env app.cjs --output out')).toMatchObject({ status: 0, stdout: '' });
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll('\n', '\r\n'));
  expect(check()).toBe(0);
  fs.appendFileSync(file, 'EXTRA=1');
  expect(check()).toBe(1);
  expect(envwise('generate env app.cjs --check').status).toBe(2);
});

test('when the module crashes, then no incomplete file is written', () => {
  expect(envwise('generate env crash.cjs --output never')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--dotenv'),
  });
  expect(fs.existsSync(path.join(envwise.cwd, 'never'))).toBe(false);
});

describe('defaults that are not the same everywhere', () => {
  const run = commandIn({
    'stage.cjs': moduleOf(`e.load(() => {
      const isLive = e.stringEnum('STAGE', 'dev', { enumValues: ['dev', 'live'] }) === 'live';
      return [e.string('DB', isLive ? undefined : 'localhost'), e.boolean('SECURE', isLive), e.string('Q', "it's")];
    });`),
    'machine.cjs': moduleOf(`const os = require('node:os');
      e.string('A', __dirname + '/cache'); e.string('B', os.hostname()); e.integer('C', os.cpus().length);
      e.string('D', os.homedir()); e.string('E', '/var/cache');`),
    'fallback.cjs': moduleOf(`e.string('REFRESH', e.string('JWT_SECRET'));`),
    '.env': 'JWT_SECRET=zq7marker',
  });

  test('when a default depends on an enum, then it is not pinned, and the condition is told', () => {
    const { stdout } = run('generate env stage.cjs');
    expect(parseDotenv(stdout)).toEqual({ STAGE: 'dev', DB: '', SECURE: '', Q: "it's" });
    expect(stdout).toContain('required when STAGE is live');
    expect(stdout).toContain(`Q="it's"`);
  });

  test('when a default comes from the machine, then it is not written', () => {
    const { stdout } = run('generate env machine.cjs');
    expect(parseDotenv(stdout)).toEqual({ A: '', B: '', C: '', D: '', E: '/var/cache' });
  });

  test.each(['generate k8s', 'check --format json'])(
    'when a default is a credential, then %s hides it',
    (args) => {
      const { stdout } = run(`${args} fallback.cjs --dotenv .env`);
      expect(stdout).toContain('REFRESH');
      expect(stdout).not.toContain('zq7');
    },
  );

  test.each(['.env', 'stage.cjs'])('when the output is %s, then it is left alone', (file) => {
    const before = fs.readFileSync(path.join(run.cwd, file), 'utf8');
    expect(run(`generate env stage.cjs --output ${file}`).status).toBe(2);
    expect(fs.readFileSync(path.join(run.cwd, file), 'utf8')).toBe(before);
  });
});
