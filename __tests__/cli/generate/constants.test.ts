import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { parse } from 'dotenv';
import { buildSync, transformSync } from 'esbuild';
import ts from 'typescript';
import { commandIn, moduleOf } from '../run';

const written = ({ stdout }) =>
  Object.fromEntries(Object.entries(parse(stdout)).filter(([, value]) => value));
const entriesOf = ({ stdout }) =>
  Object.fromEntries(JSON.parse(stdout).settings.map((entry) => [entry.name, entry]));

// Each name that starts with NO_ has a default that is no constant. Every other default is 7.
const SOURCES = {
  'constants.ts': `export const SEVEN = 7; export default { port: 7, host: process.env.PATH };
    export const minutes = (count: number) => count * 1; export * from './more';
    export { CPUS as PASSED, Level } from './more'; export const shared = { n: 7 };`,
  'more.ts': `import os from 'node:os'; export const CPUS = os.cpus().length; export enum Level { Low = 6, High }
    export function double(n: number) { if (n < 0) return 0; return n * 2; }
    export namespace Net { export const PORT = 7; export const WORKERS = CPUS; }`,
  'local.ts': "import { PASSED, shared } from './constants'; shared.n = PASSED;",
  'helpers.ts': `import { integer } from 'envwise';
    export const num = (name: string, fallback?: number) => integer(name, fallback);
    export function deep(name: string, ...rest: [number]) {
      return num(name, ...rest);
    }
    export const byOptions = ({ name, fallback = 7 }: { name: string; fallback?: number }) => num(name, fallback);
    export const overridable = (name: string, fallback: number) => num(name, Number(process.env.X ?? fallback));`,
  'config.ts': `import os from 'node:os'; import { group, integer, load } from 'envwise';
    import defaults, { double, minutes, SEVEN as RENAMED } from './constants';
    import * as all from './constants';
    import './local';
    import { byOptions, deep, num, overridable } from './helpers';
    const cpus = os.cpus().length, TABLE = { T1: 7, T2: 7 } as const, ROWS = [{ name: 'R1', value: 7 }];
    const NESTED = { a: { b: 7, c: cpus } }, { a: { b } } = NESTED;
    integer('LITERAL', 3 + 4); integer('IMPORTED', RENAMED); integer('NAMESPACE', all.SEVEN);
    integer('MEMBER', defaults.port); integer('NO_MEMBER', defaults.host.length); integer('PART', NESTED.a.b);
    integer('DESTRUCTURED', b); integer('NO_PART', NESTED.a.c); integer('CALLED', minutes(7));
    integer('NO_CALLED', minutes(cpus)); integer('PASSED_ON', double(3.5)); integer('BUILT_IN', Math.max(1, 7));
    num('WRAPPED', 7); num('NO_WRAPPED', cpus); deep('DEEP', 7); deep('NO_DEEP', cpus);
    byOptions({ name: 'OWN_DEFAULT' }); byOptions({ name: 'NO_OPTIONS', fallback: cpus }); overridable('NO_INSIDE', 7);
    num(
      'LINES',
      7,
    );
    for (const [name, value] of Object.entries(TABLE)) integer(name, value);
    ROWS.forEach(({ name, value }) => num(name, value));
    [['NO_ROW', cpus] as const].map(([name, value]) => integer(name, value));
    const database = (port: number) => group('DB', () => integer('PORT', port));
    load(() => database(7));
    class Plain { static BASE = 7; own = 7; a = integer('STATIC', Plain.BASE); b = integer('FIELD', this.own); }
    new Plain();
    let moved = 7; moved += cpus; integer('NO_LET', moved);
    const merged = { n: 7 }; Object.assign(merged, { n: cpus }); integer('NO_MERGED', merged.n);
    const patched = { n: 7 }; const patch = (it: { n: number }) => { it.n = cpus; }; patch(patched); integer('NO_PATCHED', patched.n);
    const guarded = () => { try { os.userInfo(); return 7; } catch { return 8; } }; integer('NO_TRY', guarded());
    integer('NO_CLOCK', new Date().getFullYear()); integer('NO_RANDOM', Math.ceil(Math.random()));
    integer('NO_BARREL', all.PASSED); integer('ENUM', all.Level.High); integer('NO_ELSEWHERE', all.shared.n);
    integer('IN_NAMESPACE', all.Net.PORT); integer('NO_IN_NAMESPACE', all.Net.WORKERS);
    const FROZEN = Object.freeze({ n: 7, cpus }); integer('FROZEN', FROZEN.n); integer('NO_FROZEN', FROZEN.cpus);
    const MIXED = { MIXED: { value: 7, check: (n: number) => n }, NO_MIXED: { value: cpus } };
    Object.entries(MIXED).forEach(([name, { value }]) => integer(name, value));
    const nested = { db: { n: 7 } }, { db } = nested; db.n = cpus; integer('NO_ALIAS', nested.db.n);
    const rows = [{ n: 7 }]; rows.forEach((row) => (row.n = cpus)); integer('NO_EACH', rows[0].n);
    const returned = () => { try { os.userInfo(); return 7; } catch {} return 8; }; integer('NO_RETURNED', returned());
    const withDefault = (fallback: number) => (name: string) => integer(name, fallback);
    const seven = withDefault(7), many = withDefault(cpus);
    seven('CURRIED');
    many('NO_CURRIED');
    const tried = { n: 8 }; try { os.userInfo(); tried.n = 7; } catch {} integer('NO_TRIED', tried.n);
    class Base { n = 7; read() { return integer('NO_SUBCLASS', this.n); } }
    class Sub extends Base { n = cpus; } new Sub().read();
    class Held { n = 7; read() { return integer('NO_INSTANCE', this.n); } }
    const held = new Held(); held.n = cpus; held.read();
    if (process.env.LIVE) integer('NO_RIVAL', 80); else integer('NO_RIVAL', 7);`,
};
const KEPT =
  `LITERAL IMPORTED NAMESPACE MEMBER PART DESTRUCTURED CALLED PASSED_ON BUILT_IN WRAPPED DEEP OWN_DEFAULT
  LINES T1 T2 R1 DB_PORT STATIC FIELD ENUM IN_NAMESPACE FROZEN MIXED CURRIED`.split(/\s+/);

const byTsc = (module) => (code) =>
  ts.transpileModule(code, { compilerOptions: { module, target: 'es2022', esModuleInterop: true } })
    .outputText;
const byEsbuild = (code) => transformSync(code, { loader: 'ts', format: 'cjs' }).code;
const built = (compile, ending) =>
  Object.fromEntries(
    Object.entries(SOURCES).map(([name, code]) => [
      name.replace('.ts', ending),
      compile(code).replace(/(['"])(\.\/\w+)\1/g, `'$2${ending}'`),
    ]),
  );

test.each([
  ['config.ts', SOURCES],
  ['config.mjs', built(byTsc('es2022'), '.mjs')],
  ['config.cjs', built(byTsc('commonjs'), '.cjs')],
  ['config.js', built(byEsbuild, '.js')],
])(
  'when %s builds its defaults in all the usual ways, then just the constant ones are written',
  (file, files) => {
    const result = commandIn(files, ['jiti'])(`generate env ${file}`);
    expect(result.stderr).toBe('');
    expect(written(result)).toEqual(Object.fromEntries(KEPT.map((name) => [name, '7'])));
    expect(result.stdout.match(/set by the program/g)).toHaveLength(result.stdout.match(/^NO_/gm).length);
  },
);

test('when a default is a member of an enum, or comes through the paths of tsconfig.json, then it is written', () => {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'src/levels.ts': "export enum Level { Info = 'info', Warn = 'warn' }",
    'a.ts': `import { stringEnum } from 'envwise'; import { Level } from '@/levels';
      stringEnum('LEVEL', Level.Warn, { enumValues: Object.values(Level) });`,
  };
  expect(commandIn(files, ['jiti'])('generate env a.ts').stdout).toContain('one of info, warn\nLEVEL=warn');
});

test('when a default comes from JSON, or from a file that git ignores, then it is left out, but a built module is read', () => {
  const envwise = commandIn({
    '.gitignore': 'local.*\ndist\nnode_modules',
    'local.json': '{ "host": "zq7a" }',
    'local.cjs': "exports.host = 'zq7b';",
    'shared.cjs': "module.exports = { host: 'db' };",
    'a.cjs': moduleOf(`const local = require('./local.json'); const URL = process.env.UPSTREAM;
      e.host('A', local.host ?? 'localhost'); e.host('B', require('./local.cjs').host); e.host('C', require('./shared.cjs').host);
      e.string('TARGET', URL); e.host('D', require('./shared/dist/index.cjs').host);`),
    'shared/dist/index.cjs': "exports.host = 'built';",
    'dist/config.local.cjs': "exports.host = 'zq7d';",
    'dist/hosts.cjs': "exports.host = 'db';",
    'dist/a.cjs': moduleOf(
      "e.host('B', require('../local.cjs').host); e.host('C', require('./hosts.cjs').host); e.host('E', require('./config.local.cjs').host);",
    ),
  });
  execFileSync('git', ['init', '--quiet'], { cwd: envwise.cwd });
  expect(written(envwise('generate env a.cjs --set UPSTREAM=zq7c'))).toEqual({ C: 'db', D: 'built' });
  expect(written(envwise('generate env dist/a.cjs'))).toEqual({ C: 'db' });
});

test('when one option is computed, then the others and the default stay', () => {
  const code = `const most = require('node:os').cpus().length, shared = { minValue: 1, description: 'How many' };
    const count = (name, options) => e.integer(name, 1, { ...shared, ...options });
    count('A', { maxValue: most + 1, example: 2 }); e.integer('B', { description: \`Up to \${most}\`, minValue: 1 });`;
  const { A, B } = entriesOf(commandIn({ 'a.cjs': moduleOf(code) })('generate json a.cjs'));
  expect([A.default, A.description, A.example, A.rules]).toEqual([1, 'How many', 2, { minValue: 1 }]);
  expect([B.description, B.rules]).toEqual([undefined, { minValue: 1 }]);
});

test('when fields of settings classes have initialisers and schemas, then the constant ones are written', () => {
  const source = `import os from 'node:os'; import { duration } from 'envwise';
    import { BaseSettings, setting, v } from 'envwise/classes'; const PORT = 25;
    export class SmtpSettings extends BaseSettings {
      @setting.string() host = os.hostname();
      @setting.number() port = PORT;
      @setting(duration, { description: 'How long' }) wait = 5000;
      @setting(v.string().refine((text) => text !== os.hostname()).default('shop')) name!: string;
      @setting(v.string().default(os.hostname())) helo!: string;
    }
    export class CacheSettings extends BaseSettings { @setting.string() host = 'cache'; }
    export class OtherSettings extends CacheSettings { static prefix = 'QUEUE'; }`;
  const files = { 'a.ts': source };
  for (const [index, [target, experimentalDecorators]] of [
    ['es2020', true],
    ['es2022', true],
    ['es2022', false],
  ].entries()) {
    const compilerOptions = { module: 'commonjs', target, experimentalDecorators };
    const tsconfigRaw = { compilerOptions: { experimentalDecorators } };
    files[`tsc${index}.cjs`] = ts.transpileModule(source, { compilerOptions }).outputText;
    files[`esbuild${index}.cjs`] = transformSync(source, {
      loader: 'ts',
      format: 'cjs',
      target,
      tsconfigRaw,
    }).code;
  }
  const envwise = commandIn(files, ['jiti', 'zod']);
  for (const file of Object.keys(files))
    expect({ file, ...written(envwise(`generate env ${file}`)) }).toEqual({
      file,
      SMTP_PORT: '25',
      SMTP_WAIT: '5s',
      SMTP_NAME: 'shop',
      CACHE_HOST: 'cache',
      // There the parent is the result of a function, so the field could be that of SmtpSettings.
      QUEUE_HOST: file === 'tsc2.cjs' ? undefined : 'cache',
    });
});

test('when an enum is built from its members, or a loop counts through a table, then the defaults are written', () => {
  const source = `import os from 'node:os'; import { integer } from 'envwise';
    enum Mode { Read = 1, Write = 6, Both = Read | Write, Own = os.cpus().length, More = Own + 1 }
    integer('BOTH', Mode.Both); integer('NO_MORE', Mode.More);
    const ROWS = [{ name: 'ROW', value: 7 }];
    for (let i = 0; i < ROWS.length; i++) integer(ROWS[i].name, ROWS[i].value);
    for (let i = os.cpus().length; i > 0; i--) integer('NO_START', i);
    let n = 1; for (; n < 64; n++) if (n >= os.cpus().length) break;
    integer('NO_COUNT', n); integer('NO_ROW', [7, 8, 9][n % 3]);`;
  const envwise = commandIn({ 'a.ts': source }, ['jiti']);
  expect(written(envwise('generate env a.ts'))).toEqual({ BOTH: '7', ROW: '7' });
});

test('when esbuild has built a file that passes exports on, then their constants are written', () => {
  const built = (code) => transformSync(code, { format: 'cjs', platform: 'node' }).code;
  const envwise = commandIn({
    'k.js': built('export const P = 7;'),
    'all.js': built("export * from './k.js'; export const Q = 1;"),
    'a.js': built("import { port } from 'envwise'; import { P } from './all.js'; port('PORT', P);"),
  });
  expect(written(envwise('generate env a.js'))).toEqual({ PORT: '7' });
});

test.each([false, true])(
  'when a bundle holds envwise (minified: %s), then no computed part is written',
  (minify) => {
    const code = "const own = require('os').hostname(); e.string('HOST', own, { description: own });";
    const envwise = commandIn({ 'a.cjs': moduleOf(code) });
    const options = { entryPoints: ['a.cjs'], outfile: 'b.cjs', absWorkingDir: envwise.cwd };
    buildSync({ ...options, bundle: true, minify, platform: 'node' });
    const { HOST } = entriesOf(envwise('generate json b.cjs'));
    expect([HOST.hasDefault, HOST.default, HOST.description]).toEqual([true, undefined, undefined]);
  },
);

describe('how a default is spelled', () => {
  const envwise = commandIn({
    'a.cjs':
      moduleOf(`const stage = e.stringEnum('NODE_ENV', 'development', { enumValues: ['development', 'production'] });
      e.bytes('BODY', '50mb'); e.durationList('WAITS', ['90s', '2m']); e.stringList('TAGS', []);
      e.boolean('SECURE', stage === 'production', { description: 'In ' + stage }); e.port('PORT', 80);`),
  });
  const isCurrent = (format, text) => {
    fs.writeFileSync(`${envwise.cwd}/held`, text);
    return envwise(`generate ${format} a.cjs --output held --check`).status === 0;
  };

  test('when it is text, an empty list or that of NODE_ENV, then it is as given, nothing or a comment', () => {
    const { stdout } = envwise('generate env a.cjs');
    expect(parse(stdout)).toEqual({ BODY: '50mb', WAITS: '90s,2m', TAGS: '', SECURE: '', PORT: '80' });
    expect(stdout).toContain('\n# NODE_ENV=development\n');
    expect(envwise('generate k8s a.cjs').stdout).toMatch(/# - name: NODE_ENV[^]*name: SECURE\n +value: ""/);
  });

  test('when a file lacks only a condition that takes a further run to find, then it is not out of date', () => {
    const other = commandIn({ 'a.cjs': moduleOf("if (e.boolean('ON', true)) e.url('URL');") });
    const text = other('generate env a.cjs').stdout;
    expect(text).toContain('required when ON is true');
    fs.writeFileSync(`${other.cwd}/held`, text.replace(' when ON is true', ''));
    expect(other('generate env a.cjs --output held --check').status).toBe(0);
  });

  test('when a file has the defaults that the run found, then it is not out of date, and with another it is', () => {
    const { stdout } = envwise('generate env a.cjs');
    const held = stdout
      .replace('# NODE_ENV=', 'NODE_ENV=')
      .replace('50mb', '50MiB')
      .replace('TAGS=', "TAGS='[]'")
      .replace(/# boolean.*\n.*\nSECURE=/, '# In development\n# boolean; optional\nSECURE=false');
    const texts = [
      held,
      stdout.replace('SECURE=', 'SECURE=false'),
      held.replace('=false', '=true'),
      held.replace('=80', '=81'),
    ];
    expect(texts.map((text) => isCurrent('env', text))).toEqual([true, true, false, false]);
  });
});
