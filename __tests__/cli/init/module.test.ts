import fs from 'node:fs';
import path from 'node:path';
import { ROOT, runNode } from '../../helpers';
import { commandIn } from '../run';

const APP = {
  'src/app.js': `
    const port = process.env.PORT || 3000;
    const key = process.env.JWT_SECRET || 'fallback-hunter2';
    const cache = process.env.REDIS_URL || 'redis://app:url-hunter2@cache';
    use(process.env.API_URL, process.env.BASE_URL, process.env.SOCKET_PORT, process.env.NODE_ENV);
    use(parseInt(process.env.TIMEOUT), process.env.NEXT_PUBLIC_SITE, import.meta.env.VITE_SITE);
    use(process.env['odd-name'] || "it's \\\\ \\n \${x} */", process.env.LIST?.split(',') ?? []);`,
  '.env.example': `# ---------
# Where the API is,
# and it's "quoted" \\ */
API_URL=https://sample.example
BASE_URL=/shop # The site's path
SOCKET_PORT=/run/app.sock
TIMEOUT=30s

# Signs tokens. Locally: sample-hunter2
JWT_SECRET=sample-hunter2
# OLD_TOKEN=commented-hunter2
PACKAGE_PORT=81
`.replaceAll('\n', '\r\n'),
  '.env': 'REAL_NAME=real-hunter2',
};

test('when there are reads and an example, then the module has their types and descriptions, and no credential', () => {
  const { status, stdout, stderr } = commandIn(APP)('init');
  expect(status).toBe(0);
  expect(stdout + stderr).not.toMatch(/hunter2|REAL_NAME|sample\.example/);
  expect(stdout).toMatchSnapshot();
  expect(stderr).toMatch(
    /Left out.*: NODE_ENV\.\nLeft out.*frameworks.md.*: NEXT_PUBLIC_SITE, VITE_SITE\.\n/,
  );
  expect(stderr).toMatch(/11 settings, 3 of them to review\.\nNext, .*envwise check/);
});

test('when the app and a script each insist on a name, then only that of the app is required, with its place', () => {
  const { stdout } = commandIn({
    'app.js': 'assert(process.env.A)',
    'scripts/seed.js': 'assert(process.env.B)',
  })('init');
  expect(stdout).toContain("A: string('A'), // app.js:1 insists on it\n");
  expect(stdout).toMatch(/Review: scripts.seed.js:1 .*\n +B: string\('B', { isOptional: true }\)/);
});

test.each([
  ['config.js', 'commonjs'],
  ['config.js', 'module'],
  ['new/config.mjs', 'commonjs'],
  ['config.cjs', 'module'],
])('when the output is %s in a %s package, then it runs, and its text stays text', (file, type) => {
  const run = commandIn({ ...APP, 'package.json': JSON.stringify({ type }) });
  expect(run(['init', '--output', file])).toMatchObject({ status: 0, stdout: '' });
  const program = `import('./${file}').then(({ config }) => console.log(JSON.stringify([config['odd-name'], config.JWT_SECRET, config.PORT])))`;
  const { stdout } = runNode(['-e', program], { cwd: run.cwd, env: { JWT_SECRET: 'key\n' } });
  expect(JSON.parse(stdout)).toEqual(["it's \\ \n ${x} */", 'key\n', 3000]);
});

test('when the output is TypeScript, then it compiles strictly, check runs it, and audit finds it', () => {
  const typed = `import { config } from './config';
    export const values: [number, string | undefined, readonly string[]] = [config.PORT, config.JWT_SECRET, config.LIST];`;
  const run = commandIn({ ...APP, 'typed.ts': typed }, ['jiti'], { types: true });
  run('init --output config.ts');
  const tsc = [path.join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--noEmit', '--skipLibCheck'];
  expect(runNode([...tsc, '--module', 'nodenext', 'typed.ts'], { cwd: run.cwd })).toMatchObject({
    stdout: '',
  });
  expect(run('check config.ts')).toMatchObject({ status: 0, stdout: expect.stringContaining('11 settings') });
  expect(run('audit --strict --ignore *_SITE').status).toBe(0);
}, 60_000);

test.each([
  ['--output src/app.js', 'src/app.js exists'],
  ['--output settings.js', 'in place of settings/index.js'],
  ['--output config.json', '--output needs a .ts'],
  ['--example .env', '.env may hold real values'],
  ['--example absent.env', 'absent.env does not exist'],
  ['.env', '.env is neither'],
])('when it is given %s, then it refuses and changes nothing', (args, message) => {
  const run = commandIn({ ...APP, 'settings/index.js': '' });
  expect(run(`init ${args}`)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(fs.readFileSync(path.join(run.cwd, 'src/app.js'), 'utf8')).toBe(APP['src/app.js']);
});

test.each(['bin/backfill.js', 'drizzle.config.ts'])(
  'when only %s insists on a name, then it stays optional',
  (file) => {
    expect(commandIn({ [file]: 'assert(process.env.A)' })('init').stdout).toMatch(
      /Review.*\n.*isOptional: true/,
    );
  },
);

test.each(['Object.assign(process.env, secrets);', 'for (const key in all) process.env[key] = all[key];'])(
  'when the app sets variables, as in %s, then the module as a whole is to be reviewed',
  (code) => {
    const { stdout, stderr } = commandIn({ 'a.js': `${code}\nuse(process.env.A);` })('init');
    expect(stdout).toMatch(/Review: a.js:1 sets variables.*\nexports.config/);
    expect(stderr).toContain('read the Review comments');
  },
);

test.each([
  "switch (process.env.MAIL_PORT) { case '465': }",
  "['465'].includes(process.env.MAIL_PORT)",
  "const isTls = (port) => port === '465'; isTls(process.env.MAIL_PORT)",
])('when a port may be compared as text, as in %s, then it stays a string', (code) => {
  expect(commandIn({ 'a.js': code })('init').stdout).toContain("string('MAIL_PORT'");
});

test('when a module of the same name has another ending, then init writes nothing beside it', () => {
  expect(commandIn({ 'config.js': 'process.env.A' })('init --output config.ts').status).toBe(2);
});

test('when a file exports the variables, then that is no write to them', () => {
  expect(commandIn({ 'a.js': 'exports.env = process.env; process.env.A' })('init').stdout).not.toContain(
    'Review',
  );
});
