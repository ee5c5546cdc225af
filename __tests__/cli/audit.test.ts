import { execFileSync } from 'node:child_process';
import { commandIn } from './run';

const auditOf = (run, args = '') => JSON.parse(run(`audit --format json ${args}`.trim()).stdout);
const namesIn = ({ reads }) => [...new Set(reads.map(({ name }) => name))];
const notesIn = ({ notes }) => notes.map(({ message }) => message);

describe('reads', () => {
  const READS = [
    'process.env.X',
    "process.env['X']",
    'process?.env?.[`X`]',
    'globalThis.process.env.X',
    "require('node:process').env.X",
    '(process.env as any).X',
    "const { X = 'a', ...rest } = process.env",
    'const { X: renamed } = process.env',
    'const { env: { X } } = process',
    'const { env } = process; env.X',
    'const all = { ...process.env }; all.X',
    'const all = options.env ?? process.env; all.X',
    "const all = typeof process === 'object' ? process.env : {}; all.X",
    'function f(all = process.env) { return all.X; }',
    'function f({ X } = process.env) {}',
    "import { env as all } from 'node:process'; all.X",
    "import { shared } from './shared-env'; shared.X",
    "import { env } from '$env/dynamic/private'; env.X",
    "'X' in process.env",
    'import.meta.env.X',
    'Bun.env.X',
    "Deno.env.get('X')",
    "configService.get<string>('X')",
    "class A { constructor(private c: ConfigService) {} f() { this.c.getOrThrow('X'); } }",
    "app.get(ConfigService).get('X')",
    'other = process.env.X',
    'const config = { X: process.env.X }; config.X',
    "const read = (key) => process.env[key]; read('X')",
    "for (const key of ['X']) process.env[key]",
  ];
  const OTHERS = [
    "process.env.X = 'a'; process.env.X ??= 'a'; delete process.env.X",
    "// process.env.X\n'process.env.X'; `process.env.X`; /process.env.X/",
    'function f(env) { return env.X; }',
    'const process = { env: { X: 1 } }; process.env.X',
    "process.env.hasOwnProperty('a'); request.env.X",
    "configService.get('database.host'); cache.get('X')",
  ];
  const cases = [...READS, ...OTHERS];
  let reads;
  beforeAll(() => {
    const files = Object.fromEntries(cases.map((code, index) => [`${index}.ts`, `\n${code}`]));
    ({ reads } = auditOf(commandIn({ ...files, 'shared-env.ts': 'export const shared = process.env;' })));
  });

  test.each(cases)('when the code is %s, then it counts only if it reads', (code) => {
    const file = `${cases.indexOf(code)}.ts`;
    const expected = READS.includes(code)
      ? [{ name: 'X', file, line: 2, covered: false, ignored: false }]
      : [];
    expect(reads.filter((read) => read.file === file)).toEqual(expected);
  });
});

test('when a key is computed or a file is broken, then that is said and the rest is listed', () => {
  const run = commandIn({
    'a.jsx': '<p>{process.env.A}</p>;\nprocess.env[pick()];\nschema.parse(process.env);',
    'broken.js': "const token = 'hunter2' +;",
  });
  expect(run('audit')).toEqual({
    status: 0,
    stderr: '',
    stdout: `A  no getter  a.jsx:1
note  a.jsx:2: the key is computed, so it may read other names.
note  a.jsx:3: all variables are handed on, so it may read other names.
note  broken.js can't be parsed or is minified, and was skipped.
1 raw read of 1 name in 2 files: 1 without a getter, 0 covered, 0 ignored.
`,
  });
});

describe('files', () => {
  const paths = {
    APP: 'src/app.mts',
    SRC_BUILD: 'src/build/run.js',
    DIST: 'dist/app.js',
    DOT: '.config/tool.js',
    LOCAL: 'local.js',
    SPEC: 'src/app.spec.ts',
    TEST: 'test/app.js',
    YARN: '.yarn/releases/yarn.cjs',
  };
  const files = Object.fromEntries(
    Object.entries(paths).map(([name, path]) => [path, `process.env.${name}`]),
  );

  test('when there is no git, then build output, dot folders and tests are left out, unless they are named', () => {
    const run = commandIn(files);
    expect(namesIn(auditOf(run))).toEqual(['APP', 'LOCAL', 'SRC_BUILD']);
    expect(namesIn(auditOf(run, 'dist src/app.spec.ts'))).toEqual(['DIST', 'SPEC']);
  });

  test('when there is git, then what it ignores is left out, and so are tests and dependencies', () => {
    const run = commandIn({ ...files, '.gitignore': 'local.js\ndist\n' });
    execFileSync('git', ['init', '--quiet'], { cwd: run.cwd, env: { PATH: process.env.PATH } });
    expect(namesIn(auditOf(run))).toEqual(['APP', 'DOT', 'SRC_BUILD']);
  });

  test('when all that there is was left out, then that is said', () => {
    expect(auditOf(commandIn({ 'build/app.js': 'process.env.A' })).notes).toMatchObject([
      { code: 'NO_FILES' },
    ]);
  });

  test.each(['\n', '\r\n', '\r'])('when lines end in %j, then a read has its line', (end) => {
    const { reads } = auditOf(commandIn({ 'a.js': `\ufeff// a${end}${end}process.env.A;${end}` }));
    expect(reads).toMatchObject([{ line: 3 }]);
  });

  test("when a file only hands a name to another file's helper, then it is read", () => {
    const run = commandIn({
      'a.js': "require('./need').need('HANDED');",
      'need.js': 'exports.need = (name) => process.env[name];',
    });
    expect(namesIn(auditOf(run))).toEqual(['HANDED']);
  });

  test('when a path does not exist, then it is bad usage', () => {
    expect(commandIn({})('audit scr')).toMatchObject({ status: 2, stderr: 'envwise: scr does not exist.\n' });
  });
});

test('when getters stand in groups, wrappers and classes, then their whole names are covered', () => {
  const covered = [
    ...['PLAIN', 'OLD', 'DB_HOST', 'DB_POOL_SIZE', 'REDIS_URL', 'WRAPPED', 'QUEUE_LIMIT', 'EU_BUCKET'],
    ...['US_ZONE', 'METHOD', 'SMTP_FROM_EMAIL', 'SMTP_RETRIES', 'MAIL_FROM', 'JOB_NAME', 'VITE_SITE'],
  ];
  const others = ['HOST', 'URL', 'LIMIT', 'MENTIONED', 'SMTP_PLAIN', 'SITE', 'NOT_OURS', 'TENANTS'];
  const run = commandIn({
    'app/index.js': [...covered, ...others].map((name) => `process.env.${name};`).join('\n'),
    'helpers.ts': `import { integer as whole, urlString } from 'envwise';
      export const num = (name: string, fallback: number) => whole(name, fallback);
      export const redis = () => ({ url: urlString('URL') });`,
    'config.ts': `import * as e from 'envwise';
      import { num, redis } from './helpers';
      e.string('PLAIN', 'MENTIONED', { aliases: ['OLD'] });
      e.group('DB', () => [e.host('HOST'), e.group('POOL', () => e.integer('SIZE'))]);
      e.group('REDIS', redis);
      num('WRAPPED', 1);
      e.group('QUEUE', () => num('LIMIT', 1));
      const bucket = (region) => e.string(\`\${region}_BUCKET\`);
      bucket('EU');
      const zone = (region) => e.group(region, () => e.string('ZONE'));
      zone('US');
      e.group(pick(), () => e.string('TENANTS'));
      class Config { a = this.read('METHOD'); read(name) { return e.string(name); } }
      string('NOT_OURS');`,
    'public.ts': `import { environment, load, string } from 'envwise';
      load(() => string('SITE'), { sources: [environment({ prefix: 'VITE' })] });`,
    'classes.ts': `import { alias, BaseSettings, setting } from 'envwise/classes';
      class Shared extends BaseSettings { @setting.number() retries = 3; }
      class SmtpSettings extends Shared { @setting.string() @alias('MAIL_FROM') fromEmail!: string; plain = 1; }
      class Other extends BaseSettings { static prefix = 'JOB'; @setting(v.string()) name!: string; }`,
  });
  expect(auditOf(run, 'app').uncovered).toEqual(others.sort());
});

test('when the code and the example differ, then both ways are told, with near names', () => {
  const run = commandIn({
    'app.js':
      "process.env.DATABASE_URL; process.env.DEBUG; process.env.NODE_ENV; require('envwise').port('PORT');",
    '.env.sample': 'DATABSE_URL=postgres://app:hunter2@db\n# DEBUG=1\nTZ=UTC\nOLD=1\n',
  });
  expect(notesIn(auditOf(run))).toEqual([
    '.env.sample lacks DATABASE_URL. It has DATABSE_URL: is one a misspelling?',
    '.env.sample lacks PORT.',
    '.env.sample:1: no code reads DATABSE_URL. It reads DATABASE_URL: is one a misspelling?',
    '.env.sample:4: no code reads OLD.',
  ]);
});

test('when it is strict, then a name without a getter fails, unless others read it', () => {
  const run = commandIn({
    'package.json': '{ "envwise": { "ignore": ["OTEL_*"] } }',
    'next.config.js': 'const env = { inlined: 1 }; module.exports = { env };',
    'app.js': `process.env.OTEL_NAME; process.env.NODE_ENV; process.env.inlined; import.meta.env.MODE;
      process.env.NODE_NAME;`,
  });
  expect(run('audit --strict --format github')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^::error file=app.js,line=2,title=NODE_NAME::No getter checks NODE_NAME.\n5 raw/,
    ),
  });
  expect(run('audit --strict --ignore NODE_NAM').status).toBe(1);
  expect(run('audit --strict --ignore A --ignore *_NAME').status).toBe(0);
});

test('when a script in bin has no ending, then it is read if it is for Node', () => {
  const run = commandIn({
    'bin/www': '#!/usr/bin/env node\nprocess.env.A',
    'bin/deploy': '#!/bin/sh\nprocess.env.B',
  });
  expect([namesIn(auditOf(run)), namesIn(auditOf(run, 'bin/www'))]).toEqual([['A'], ['A']]);
});

test.each(['app.env = process.env; app.env.A;', 'class K { env = process.env; }'])(
  'when the variables are stored, as in %s, then a note says so',
  (code) =>
    expect(notesIn(auditOf(commandIn({ 'a.js': code })))).toEqual([expect.stringContaining('handed on')]),
);

test('when a large file is minified, then it is named and skipped', () => {
  const found = auditOf(
    commandIn({
      'a.js': `process.env.A; '${'x'.repeat(200_000)}'`,
      'public/main.js': 'process.env.B;'.repeat(10_000),
    }),
  );
  expect([namesIn(found), notesIn(found)]).toEqual([
    ['A'],
    [expect.stringMatching(/^public.main.js .*minified/)],
  ]);
});

test('when no file was read, then --strict fails and init writes nothing', () => {
  const run = commandIn({ 'dist/a.js': 'process.env.A' });
  const commands = ['audit', 'audit --strict', 'init --output config.js', 'init dist --output config.js'];
  expect(commands.map((command) => run(command).status)).toEqual([0, 2, 2, 0]);
});
