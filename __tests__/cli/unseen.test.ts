import { commandIn, moduleOf } from './run';

const reportOf = (result) => ({ status: result.status, ...JSON.parse(result.stdout) });
const check = (code, args = '', env = {}, files = {}) =>
  reportOf(commandIn({ 'a.cjs': moduleOf(code), ...files })(`check a.cjs --format json ${args}`.trim(), env));
const places = (list) => list.map(({ name, file, line }) => `${name} ${file}:${line}`);
const sleep = 'await new Promise((resolve) => setTimeout(resolve, 50));';

describe('how a module ends', () => {
  test.each([
    "(async () => { e.port('P', 1); throw new Error('no'); })();",
    `(async () => { e.port('P', 1); ${sleep} throw new Error('no'); })();`,
    `(async () => { e.port('P', 1); ${sleep} throw new Error('no'); })().catch(() => process.exit(1));`,
    `(async () => { e.port('P', 1); ${sleep} throw new Error('no'); })().catch(() => { process.exitCode = 1; });`,
    "e.port('P', 1); process.exitCode = 1;",
    "process.on('unhandledRejection', () => process.exit(1)); e.port('P', 1); Promise.reject(1);",
  ])('when it runs %s, then it fails', (code) => {
    expect(check(code)).toMatchObject({ status: 2, errors: [{ code: 'MODULE_FAILED' }] });
  });

  test('when a getter follows a timer, then it is checked', () => {
    expect(check(`(async () => { ${sleep} e.url('LATE'); })();`).errors).toMatchObject([
      { variable: 'LATE' },
    ]);
  });

  test('when it exits with 0 once its work is done, then it passes', () => {
    expect(check("e.port('P', 1); setTimeout(() => process.exit(0), 50);", '--strict').status).toBe(0);
  });

  test('when work outlasts the wait, then the report says so, and passes', () => {
    const report = check("e.port('P', 1); setTimeout(() => {}, 1e6);", '--strict');
    expect(report).toMatchObject({ status: 0, unfinished: true });
  });
});

describe('variables', () => {
  test.each(["require('envwise/dotenv');", "require('dotenv').config();", 'process.loadEnvFile();'])(
    'when an empty variable hides the value that %s would load, then it is missing',
    (load) => {
      const report = check(
        `${load} e.url('DB_URL');`,
        '--dotenv .env',
        { DB_URL: '' },
        { '.env': 'DB_URL=pg://a/b' },
      );
      expect(report).toMatchObject({ status: 1, errors: [{ variable: 'DB_URL' }] });
    },
  );

  test.each(["require('dotenv').config({ path: 'vars' });", "process.loadEnvFile('vars');"])(
    'when an isolated module runs %s, then it gets nothing',
    (load) => {
      const run = (args) => check(`${load} e.port('P');`, args, {}, { vars: 'P=1' }).status;
      expect([run(''), run('--isolated')]).toEqual([0, 1]);
    },
  );

  test.each([
    "if (process.env.NODE_ENV === 'production') e.url('DB');",
    "if (e.string('NODE_ENV', 'development') === 'production') e.url('DB');",
  ])('when --isolated hides NODE_ENV from %s, then it warns, and --set gives it', (code) => {
    const run = (args, env = { NODE_ENV: 'production' }) => check(`e.port('P', 1); ${code}`, args, env);
    expect(run('--isolated')).toMatchObject({ status: 0, warnings: [{ code: 'NODE_ENV_HIDDEN' }] });
    expect(run('--isolated', {}).warnings).toEqual([]);
    expect(run('--isolated --set NODE_ENV=production')).toMatchObject({ status: 1, warnings: [] });
  });

  test('when a module does not look for NODE_ENV, then there is no warning', () => {
    const envwise = commandIn({ 'a.ts': "import { port } from 'envwise'; port('P', 1);" }, ['jiti']);
    expect(envwise('check a.ts --isolated --strict', { NODE_ENV: 'production' }).status).toBe(0);
  });

  test('when --set is given, then it beats the environment and every file, and the last one wins', () => {
    const envwise = commandIn({
      'a.cjs': moduleOf(
        "require('envwise/node').loadDotenv('own', { override: true }); e.string('A'); e.string('B');",
      ),
      own: 'A=own',
      given: 'A=given\nB=${A}!',
    });
    const { stdout } = envwise('explain a.cjs --dotenv given --expand --set A=first --set A=x=y', {
      A: 'real',
    });
    expect(stdout).toMatch(/^A +x=y +string +--set .*\nB +x=y! /m);
    expect(envwise('check a.cjs --dotenv given --set B=', { B: 'real' }).stdout).toMatch(/B +missing/);
    expect(envwise('check a.cjs --set zq7')).toMatchObject({
      status: 2,
      stderr: 'envwise: --set takes NAME=VALUE.\n',
    });
  });

  test('when a given file has very many keys, then getters, process.env and loadEnvFile all work', () => {
    const big = Array.from({ length: 40_000 }, (_, index) => `K${index}=1`).join('\n');
    const code =
      "process.loadEnvFile(); e.port('K39999'); e.port('OWN'); if (process.env.K39998 !== '1') throw 1;";
    expect(check(code, '--dotenv big', {}, { big, '.env': 'OWN=1' })).toMatchObject({
      status: 0,
      errors: [],
    });
  });

  test('when the given files are past the limit of keys, then they are refused', () => {
    const big = Array.from({ length: 100_001 }, (_, index) => `K${index}=1`).join('\n');
    expect(check('', '--dotenv big', {}, { big }).errors[0].message).toContain('100,000 keys');
  });

  test('when an isolated module sets a variable before its getter, then the getter sees it', () => {
    expect(check("process.env.P ??= '1'; e.port('P');", '--isolated', { P: 'x' }).status).toBe(0);
  });

  test.each([
    ["e.port('P', 1); process.env.A;", 'A=1'],
    ["e.port('P', 1); process.env['ab'.toUpperCase()];", 'AB=1'],
    ["e.port('P', 1); exports.later = () => [process.env.A, e.url('B')];", 'A=1\nB=x'],
    ["e.url('U');", 'H=db\nU=pg://${H}/a', '--expand'],
    ["e.port('P');", 'N=80\nP=$N', '--expand-all'],
    [
      "e.load(() => e.port('P'), { sources: [e.environment({ env: { N_P: process.env.N_P }, prefix: 'N' })] });",
      'N_P=1',
    ],
    [
      "e.load(() => e.port('P'), { sources: [e.environment({ env: { ...process.env }, prefix: 'V' })] });",
      'V_P=1',
    ],
  ])('when %s uses the keys of a file, then --strict fails only on another', (code, text, flag = '') => {
    const { warnings } = check(code, `--dotenv given --isolated ${flag}`, {}, { given: `${text}\nSTRAY=1` });
    expect(warnings.map(({ origin }) => origin.key)).toEqual(['STRAY']);
  });
});

describe('exports to call', () => {
  const envwise = commandIn(
    {
      'a.ts': `import { port } from 'envwise'; export async function getConfig() { ${sleep} return port('A'); }`,
      'a.cjs': moduleOf(
        "module.exports = { get: () => e.port('A'), Config: class { a = e.port('A'); }, n: 1 };",
      ),
      'a.mjs': "import { port } from 'envwise'; export default () => port('A');",
    },
    ['jiti'],
  );

  test.each(['a.ts:getConfig', 'a.cjs:get', 'a.cjs:Config', 'a.mjs:default'])(
    'when %s is named, then it is called and awaited',
    (module) => {
      expect(envwise(`check ${module}`)).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(/A +missing/),
      });
    },
  );

  test('when an export is named, then explain and generate call it too', () => {
    expect(envwise('explain a.cjs:get', { A: '7' }).stdout).toMatch(/^A +7/m);
    expect(envwise('generate env a.cjs:get').stdout).toContain('\nA=\n');
  });

  test('when it is no function, then the module fails', () => {
    expect(envwise('check a.cjs:n')).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('no function named n'),
    });
  });
});

describe('the scan', () => {
  const envwise = commandIn(
    {
      'main.ts': [
        "import { group, json, port as p, string } from 'envwise';",
        "import * as env from 'envwise/node'; import './more.mjs'; import './old.cjs'; import 'dep';",
        "const db = () => string('HOST', 'h'); group('DB', db); p('PORT', 1);",
        "export const later = () => [string('HOST'), group('A_', () => group('B', () => p('PORT')))];",
        "class C { a = json<{ a: Array<1> }>(`DATA`); b = env.path('DIR'); }",
        "// string('COMMENT') process.env.COMMENT",
        "const text = \"string('TEXT')\", pattern = /string('PATTERN')/, z = { string(_: string) {} }; z.string('ZOD');",
        "const { ONE, TWO: two, PORT } = process.env; process.env['THREE']; `${process.env?.FOUR}`; process.env.SET = '1';",
      ].join('\r\n'),
      'barrel.mjs': "export * from 'envwise';",
      'more.mjs': "import { url } from './barrel.mjs';\nexport const f = () => url(\n'ESM');",
      'old.cjs':
        "const { url: u } = require('envwise'), w = require('envwise');\nexports.f = () => [u('CJS'), (0, w.url)('BUILT'), u('A' + 1)];",
      'node_modules/dep/index.js': "exports.f = () => require('envwise').url('DEP') + process.env.DEP;",
      'unloaded.cjs': moduleOf("e.url('UNLOADED');"),
    },
    ['jiti'],
  );

  test('when calls are not reached, or variables have no getter, then they are notes with their places', () => {
    const report = reportOf(envwise('check main.ts --strict --format json'));
    expect(report.status).toBe(0);
    expect(places(report.notReached)).toEqual([
      ...['HOST main.ts:4', 'A_B_PORT main.ts:4', 'DATA main.ts:5', 'DIR main.ts:5'],
      ...['ESM more.mjs:2', 'CJS old.cjs:2', 'BUILT old.cjs:2'],
    ]);
    expect(places(report.unchecked)).toEqual(
      ['ONE', 'TWO', 'THREE', 'FOUR'].map((name) => `${name} main.ts:8`),
    );
  });

  test('when the format is text or github, then the notes are in it', () => {
    expect(envwise('check old.cjs main.ts').stdout).toContain(
      'note     old.cjs:2: the getter for CJS was not reached.',
    );
    expect(envwise('check main.ts --format github').stdout).toContain(
      '::notice file=main.ts,line=8,title=ONE::',
    );
  });

  test.each([
    ["e.load(() => e.boolean('ON', false) && e.group('G', () => e.url('U')));", 0],
    [
      "if (e.boolean('ON', false) && e.stringEnum('M', 'a', { enumValues: ['a', 'b'] }) === 'b') e.url('U');",
      0,
    ],
    [
      "const c = e.load(() => ({ a: e.boolean('A', false), b: e.boolean('B', false) })); if (c.a && c.b) e.url('U');",
      0,
    ],
    ["const on = e.boolean('ON', false); exports.handler = () => on && e.url('U');", 1],
    ["if (e.port('P', 1) === 2) e.url('U');", 0],
    ["if (e.port('P', 1) === Date.now()) e.url('U');", 1],
    ["e.string('U', 'a'); exports.handler = () => e.url('U');", 1],
  ])('when --complete meets %s, then the status is %i', (code, status) => {
    const report = check(code, '--complete');
    expect([report.status, report.notReached.length > 0]).toEqual([status, true]);
    expect(report.errors).toMatchObject(status ? [{ code: 'NOT_REACHED', variable: 'U' }] : []);
  });

  test('when getters are in a lazy that allows missing ones, then they are reached, and missing', () => {
    const report = check("exports.config = e.lazy(() => e.url('U'), { allowMissing: true });", '--complete');
    expect(report).toMatchObject({ status: 1, errors: [{ code: 'ENV_VARIABLE_MISSING' }], notReached: [] });
  });
});

describe('errors that follow from others', () => {
  test.each([
    "e.url(e.string('REGION').toUpperCase() + '_URL');",
    "e.load(() => e.group(e.string('REGION'), () => e.url('URL')));",
    "e.load(() => e.port('P', 1), { sources: [require('envwise/node').configFile('!' + e.string('REGION') + '.json')] });",
  ])('when %s builds on a stand-in, then the report does not name that', (code) => {
    const report = check(code);
    expect(report).toMatchObject({
      status: 1,
      errors: [{ variable: 'REGION' }],
      warnings: [{ code: 'INCOMPLETE' }],
    });
    expect(JSON.stringify(report)).not.toMatch(/stand.?in/i);
  });

  test.each([
    "e.load(() => e.stringEnum('A', { enumValues: ['s3', 'disk'] }) === 's3' && e.url('B'));",
    "if (!e.boolean('A')) e.url('B');",
    "e.url('SHARD_' + e.integer('A'));",
  ])('when %s fails only on a stand-in, then that error says so, and no other', (code) => {
    const { errors } = check(`${code} e.url('APART');`);
    expect(
      errors.map(
        ({ message }) => message.endsWith('may only follow from the error in A.') || /may only/.test(message),
      ),
    ).toEqual([false, true, false]);
  });
});

describe('modules of frameworks', () => {
  const THROWS = { 'node_modules/server-only/index.js': "throw new Error('client');" };
  const files = {
    'a.ts': "import 'server-only'; import { port } from 'envwise'; port('P', 1);",
    'a.mjs': "import 'server-only'; import { port } from 'envwise'; port('P', 1);",
    'a.cjs': moduleOf("require('server-only'); e.port('P', 1);"),
  };

  test.each([
    ['installed', THROWS],
    ['not installed', {}],
  ])('when server-only is %s, then a module that imports it is checked', (_, more) => {
    expect(commandIn({ ...files, ...more }, ['jiti'])('check a.ts a.mjs a.cjs').stdout).toMatch(/^OK/);
  });

  test.each(["import './b.mjs';", "await import('./' + 'b.mjs');", "export * from 'shared';"])(
    'when server-only is reached by %s, then the module is checked',
    (code) => {
      const envwise = commandIn({
        'a.mjs': code,
        'b.mjs': files['a.mjs'],
        'node_modules/shared/package.json': '{ "main": "index.mjs" }',
        'node_modules/shared/index.mjs': files['a.mjs'],
      });
      expect(envwise('check a.mjs').stdout).toMatch(/^OK/);
    },
  );

  test('when TypeScript imports CommonJS as a default, then it gets what a compiler or Node would give', () => {
    const envwise = commandIn(
      {
        'node_modules/compiled/index.js': 'exports.__esModule = true; exports.default = () => 1;',
        'assigned.ts': 'export = { run() {} };',
        'a.ts': `import dotenv from 'dotenv'; import compiled from 'compiled'; import assigned from './assigned';
          import { port } from 'envwise'; dotenv.parse(''); compiled(); compiled.default(); assigned.run(); port('P', 1);`,
      },
      ['jiti'],
    );
    expect(envwise('check a.ts').stdout).toMatch(/^OK/);
  });

  test('when TypeScript imports a variable that changes, then it sees the change, and keeps its lines', () => {
    const envwise = commandIn(
      {
        'count.ts': 'export let n = 0; export const add = () => n++;',
        'a.ts':
          "import { port } from 'envwise'; import { add, n } from './count';\nif (!n) add();\n\nif (n) port('P');",
      },
      ['jiti'],
    );
    expect(envwise('check a.ts --format github').stdout).toMatch(/^::error file=a.ts,line=4,title=P::/);
  });

  test("when Node can't find a package's exports in its text, as under Yarn PnP, then TypeScript imports them", () => {
    const envwise = commandIn(
      {
        'node_modules/hidden/index.js': "Object.assign(exports, require('envwise'));",
        'a.ts': "import { port } from 'hidden'; port('P', 1);",
      },
      ['jiti'],
    );
    expect(envwise('check a.ts').stdout).toMatch(/^OK/);
  });
});

test('when a function that is handed to groups is not reached, then its names have their prefixes', () => {
  const code = `e.port('P', 1); const db = () => ({ host: e.host('HOST') });
    function cache() { return e.url('URL'); }
    exports.get = () => [e.group('MAIN', db), e.group('A', () => e.group('COPY_', db)), e.group('CACHE', () => cache())];`;
  const report = check(code, '--strict --dotenv given', {}, { given: 'MAIN_HOST=a' });
  expect(places(report.notReached)).toEqual([
    'MAIN_HOST a.cjs:2',
    'A_COPY_HOST a.cjs:2',
    'CACHE_URL a.cjs:3',
  ]);
  expect(report.status).toBe(0);
});
