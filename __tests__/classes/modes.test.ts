import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { projectWith, ROOT, runNode } from '../helpers';

const SOURCE = fs.readFileSync(path.join(__dirname, 'fixtures/settings.ts'), 'utf8');
const TSC = require.resolve('typescript/bin/tsc');
const OPTIONS = { strict: true, target: 'es2022', module: 'node16', types: ['node'], skipLibCheck: true };
const env = {
  SMTP_FROM_EMAIL: 'smtp@example.com',
  SMTP_PASSWORD: 'hunter2',
  SMTP_TLS: 'false',
  OUT_FROM_EMAIL: 'out@example.com',
  OUT_TIMEOUT: '2s',
};
const EXPECTED = {
  settings: {
    relay: { host: 'localhost', port: 587, fromEmail: 'out@example.com', tls: true, timeout: 2000 },
    smtp: { host: 'localhost', port: 25, fromEmail: 'smtp@example.com', password: '****', tls: false },
  },
  address: 'fallback:25',
  password: 'hunter2',
  pushed: 'smtp@example.com',
};

function succeed(args, cwd) {
  const result = runNode(args, { cwd, env });
  if (result.status !== 0) throw new Error(result.stdout + result.stderr);
  return result.stdout;
}
const report = (cwd) => succeed(['-p', 'require("./out/settings.js").report()'], cwd);

const COMPILERS = {
  tsc(cwd) {
    succeed([TSC, '--outDir', 'out'], cwd);
    return report(cwd);
  },
  esbuild(cwd) {
    const options = { bundle: true, packages: 'external', platform: 'node', target: 'node26' };
    buildSync({ ...options, absWorkingDir: cwd, entryPoints: ['settings.ts'], outdir: 'out' });
    return report(cwd);
  },
  'ts-jest'(cwd) {
    const config = { transform: { '\\.ts$': require.resolve('ts-jest') }, cacheDirectory: `${cwd}/cache` };
    const body = 'require("fs").writeFileSync("report.json", require("./settings").report())';
    fs.writeFileSync(path.join(cwd, 'settings.test.js'), `test('loads', () => ${body});`);
    succeed([require.resolve('jest/bin/jest'), '-i', '--config', JSON.stringify(config)], cwd);
    return fs.readFileSync(path.join(cwd, 'report.json'), 'utf8');
  },
};

const MODES = Object.keys(COMPILERS).flatMap((compiler) =>
  [false, true].flatMap((legacy) => [false, true].map((define) => [compiler, legacy, define])),
);

test.each(MODES)(
  'when %s compiles with experimentalDecorators %s and useDefineForClassFields %s, then the classes load',
  (compiler, experimentalDecorators, useDefineForClassFields) => {
    const modes = { experimentalDecorators, useDefineForClassFields, isolatedModules: true };
    const tsconfig = JSON.stringify({ compilerOptions: { ...OPTIONS, ...modes }, files: ['settings.ts'] });
    const cwd = projectWith({ 'settings.ts': SOURCE, 'tsconfig.json': tsconfig }, ['zod', '@types/node']);
    expect(JSON.parse(COMPILERS[compiler](cwd))).toEqual(EXPECTED);
  },
);

describe('zod', () => {
  test('when it is not installed, then classes without v compile with every declaration checked, and run', () => {
    const cwd = projectWith({
      'main.mts': `import { BaseSettings, setting } from 'envwise/classes';
        class AppSettings extends BaseSettings { @setting.object() table: object = { a: 1 }; }
        console.log(AppSettings.load());`,
    });
    succeed([TSC, '--strict', '--target', 'es2022', '--module', 'node16', 'main.mts'], cwd);
    expect(succeed(['main.mjs'], cwd)).toBe('AppSettings { table: { a: 1 } }\n');
  });

  test('when it is not installed and v is used, then the error has the install command', () => {
    const { stderr } = runNode(['-e', 'require("envwise/classes").v.string()'], { cwd: projectWith() });
    expect(stderr).toContain('npm install zod');
  });

  test('when it is installed, then only the use of v loads it', () => {
    const script = `const { v } = require('envwise/classes');
      const isLoaded = () => Object.keys(require.cache).some((file) => /node_modules.zod/.test(file));
      console.log(isLoaded(), v.boolean().parse('no'), isLoaded());`;
    expect(succeed(['-e', script], projectWith({}, ['zod']))).toBe('false false true\n');
  });
});

test('when the example runs, then it takes its secret from the async source and prints it masked', () => {
  const cwd = projectWith();
  fs.cpSync(path.join(ROOT, 'examples/classes'), cwd, { recursive: true });
  fs.mkdirSync(path.join(cwd, 'node_modules/@types'));
  fs.symlinkSync(path.join(ROOT, 'node_modules/@types/node'), path.join(cwd, 'node_modules/@types/node'));
  succeed([TSC], cwd);
  const shown = /```text\n([^`]*)```/.exec(fs.readFileSync(path.join(cwd, 'README.md'), 'utf8'))[1];
  expect(succeed(['dist/main.mjs'], cwd)).toBe(shown);
});
