import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { spawnSync } from 'node:child_process';
import { commandIn, moduleOf } from './run';

const reportOf = (result) => ({ status: result.status, ...JSON.parse(result.stdout) });
const namesOf = (problems) => problems.map((problem) => problem.variable ?? problem.code);

describe('module kinds', () => {
  const envwise = commandIn(
    {
      'top.cjs': moduleOf("e.port('A'); e.url('B');"),
      'loads.cjs': moduleOf("e.load(() => e.port('A')); e.load(() => e.url('B'));"),
      'await.mjs':
        "import { port, url } from 'envwise'; port('A'); await new Promise((r) => setTimeout(r, 5)); url('B');",
      'typed.ts':
        "import { port, url } from 'envwise'; export const a: number = port('A'); export const b = url('B');",
    },
    ['jiti'],
  );

  test.each(['top.cjs', 'loads.cjs', 'await.mjs', 'typed.ts'])(
    'when %s has two bad settings, then both are listed',
    (file) => {
      const { status, stdout } = envwise(['check', file], { A: 'zq7marker' });
      expect(status).toBe(1);
      expect(stdout).toMatch(/A {2}invalid {2}environment.*\n.*B {2}missing/);
      expect(stdout).not.toContain('zq7');
      expect(envwise(['check', file], { A: '1', B: 'https://a.example' })).toMatchObject({
        status: 0,
        stdout: 'OK: 2 settings, 0 errors, 0 warnings.\n',
      });
    },
  );

  test('when TypeScript is beyond Node and jiti is missing, then one line has the command', () => {
    const result = commandIn({ 'a.ts': 'enum A { B }' })('check a.ts');
    expect(result.status).toBe(2);
    expect(result.stdout).toContain('run `npm install jiti`');
  });
});

describe('modules that misbehave', () => {
  const run = (code, env = {}) =>
    reportOf(commandIn({ 'a.cjs': moduleOf(code) })('check a.cjs --format json --timeout 3', env));

  test.each([
    "console.log('noise'); require('fs').writeSync(1, 'noise');",
    'setInterval(() => {}, 1000);',
    "require('net').createServer().listen(0, '127.0.0.1');",
    "process.on('exit', () => { for (;;); });",
  ])('when it runs %s, then the report is whole and clean', (code) => {
    const report = run(`e.url('A').hostname.toUpperCase(); ${code} e.port('B');`);
    expect([report.status, namesOf(report.errors), report.warnings]).toEqual([1, ['A', 'B'], []]);
  });

  test.each([
    'process.exit(0)',
    "throw new Error('boom')",
    'for (;;);',
    "process.kill(process.pid, 'SIGKILL')",
  ])(
    'when it runs %s after a failure, then that is reported, and that the list may be incomplete',
    (code) => {
      const report = run(`e.url('A'); ${code}`);
      expect([report.status, namesOf(report.errors), report.settings.length]).toEqual([1, ['A'], 1]);
      expect(report.warnings[0].message).toMatch(/may be incomplete/);
    },
  );

  test.each([
    ['process.exit(3)', /process\.exit\(3\)/],
    ["throw new Error('no ' + a)", /Error: no \*{4} \(a\.cjs:2\)/],
    ['for (;;);', /within 3 s/],
  ])("when it runs %s with good settings, then it can't load", (code, message) => {
    const report = run(`const a = e.string('A'); ${code}`, { A: 'zq7marker' });
    expect(report).toMatchObject({
      status: 2,
      ok: false,
      errors: [{ message: expect.stringMatching(message) }],
    });
  });

  test('when it awaits forever, then the command ends', () => {
    const envwise = commandIn({
      'a.mjs': "import { string } from 'envwise'; string('A', ''); await new Promise(() => {});",
    });
    expect(envwise('check a.mjs')).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('never comes'),
    });
  });

  test('when a module reads no setting, then it is never a pass, unless another module ran it', () => {
    const envwise = commandIn({
      'a.cjs': moduleOf("require('./b.cjs');"),
      'b.cjs': moduleOf("e.port('A', 1);"),
      'none.cjs': '',
    });
    expect(
      ['none.cjs', 'a.cjs none.cjs', 'a.cjs b.cjs'].map((args) => envwise(`check ${args}`).status),
    ).toEqual([2, 2, 0]);
  });
});

describe('.env files', () => {
  const envwise = commandIn({
    'a.cjs': moduleOf(
      "e.port('PORT', { deprecatedAliases: ['OLD'] }); e.load(() => e.boolean('MAIL', false) && e.url('SMTP'));",
    ),
    'own.cjs': moduleOf("require('envwise/dotenv'); e.port('PORT');"),
    'plain.cjs': moduleOf("require('dotenv/config'); e.port('PORT');"),
    'source.cjs': moduleOf(
      "e.load(() => e.port('PORT'), { sources: [require('envwise/node').dotenvFile('.env')] });",
    ),
    '.env': 'PORT=1',
    good: 'PORT=2\nSMTP=',
    bad: '\nPORT=x',
    odd: 'OLD=1\nPROT=1\nCOLOR=#fff\n',
    'we,ird\x1b[31m': 'oops',
    latin: Buffer.from('A=\xe9', 'latin1'),
  });

  test('when files are given, then later ones win, and the environment wins over them', () => {
    expect(envwise('check a.cjs --dotenv bad --dotenv good --strict').status).toBe(0);
    expect(envwise('check a.cjs --dotenv good --dotenv bad').stdout).toContain('bad:2');
    expect(envwise('check a.cjs --dotenv bad', { PORT: '1' }).status).toBe(0);
    expect(envwise('check a.cjs --dotenv bad', { OLD: '1' }).status).toBe(0);
    expect(envwise('check a.cjs --dotenv good', { PORT: '' }).status).toBe(0);
  });

  test.each(['own.cjs', 'plain.cjs', 'source.cjs'])(
    'when %s is isolated, then only the given files count',
    (file) => {
      expect(envwise(`check ${file}`).status).toBe(0);
      expect(envwise(`check ${file} --isolated`, { PORT: '1' }).stdout).toMatch(/PORT {2}missing/);
      expect(envwise(`check ${file} --isolated --dotenv good`, { PORT: 'x' }).status).toBe(0);
    },
  );

  test('when there are only warnings, then --strict fails', () => {
    const report = reportOf(envwise('check a.cjs --dotenv odd --format json'));
    expect(report).toMatchObject({ status: 0, ok: true });
    expect(report.warnings.map(({ code }) => code)).toEqual([
      'DOTENV_CUT_VALUE',
      'DEPRECATED_NAME',
      'UNKNOWN_KEY',
      'UNKNOWN_KEY',
    ]);
    expect(report.warnings[2].message).toContain('Did you mean PORT?');
    expect(envwise('check a.cjs --dotenv odd --strict').status).toBe(1);
  });

  test('when no module is given, then the files are checked alone', () => {
    expect(
      ['good --strict', 'odd --strict', 'latin', 'latin --encoding latin1', 'absent'].map(
        (args) => envwise(`check --dotenv ${args}`).status,
      ),
    ).toEqual([0, 1, 1, 0, 2]);
  });

  test('when the format is github, then annotations have file and line, and text is escaped', () => {
    expect(envwise('check a.cjs --dotenv bad --format github').stdout).toMatch(
      /^::error file=bad,line=2,title=PORT::PORT is invalid/,
    );
    expect(envwise('check a.cjs --format github').stdout).toMatch(
      /^::error file=a\.cjs,line=2,title=PORT::PORT is missing/,
    );
    expect(envwise(['check', '--format=github', '--dotenv', 'we,ird\x1b[31m']).stdout).toMatch(
      /^::warning file=we%2Cird\\u001b\[31m,line=1,/,
    );
  });
});

describe('usage', () => {
  const files = { 'src/config.js': moduleOf("e.port('A', 1);"), 'other.js': '' };

  test('when package.json lists modules, then they are the default', () => {
    expect(
      commandIn({ ...files, 'package.json': '{"envwise":{"modules":["src/config.js"]}}' })('check').status,
    ).toBe(0);
  });

  test.each([
    ['check', /envwise check src\/config\.js\n/],
    ['chekc', /Did you mean check/],
    ['check --stict', /Did you mean --strict/],
    ['check --dotenv', /needs a value/],
    ['check absent.js', /does not exist/],
    ['check other.js --format xml', /text, json, github/],
    ['check other.js --timeout soon', /--timeout/],
  ])('when the command is %s, then it is bad usage', (args, message) => {
    expect(commandIn(files)(args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  test('when asked for help or the version, then it prints them', () => {
    const envwise = commandIn(files);
    expect(envwise('--version').stdout).toBe(`${require('../../package.json').version}\n`);
    for (const args of ['--help', 'get --help'])
      expect(envwise(args)).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
  });

  test('when stdout is a terminal, then there is colour unless NO_COLOR is set', () => {
    const { cwd } = commandIn(files);
    const command = [process.execPath, 'node_modules/envwise/dist/cli.cjs', 'check', 'src/config.js'];
    const inTerminal = (env) =>
      spawnSync('python3', ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', ...command], {
        cwd,
        env: { PATH: process.env.PATH, ...env },
        encoding: 'utf8',
      }).stdout;
    expect(inTerminal({})).toContain('\x1b[32mOK');
    expect(inTerminal({ NO_COLOR: '1' })).toMatch(/^OK/);
    expect(inTerminal({ FORCE_COLOR: '0' })).toMatch(/^OK/);
  });

  test("when a flag's value looks like -h, then it is the value", () => {
    const envwise = commandIn(files);
    expect(['-h', '-V'].map((text) => envwise(`get string F --default ${text}`).stdout)).toEqual([
      '-h\n',
      '-V\n',
    ]);
    expect(envwise('get string F --default a -h').stdout).toMatch(/^Usage: envwise get/);
  });

  test.each([
    ['get secret S --default a', 0],
    ['check absent.js', 2],
  ])('when nobody reads stderr, then %s still ends with %i', (args, status) => {
    const script =
      'import os, subprocess, sys; r, w = os.pipe(); os.close(r); sys.exit(subprocess.call(sys.argv[1:], stderr=w))';
    const command = [process.execPath, 'node_modules/envwise/dist/cli.cjs', ...args.split(' ')];
    expect(spawnSync('python3', ['-c', script, ...command], { cwd: commandIn(files).cwd }).status).toBe(
      status,
    );
  });
});

describe('work that the import does not wait for', () => {
  const later = (code) =>
    moduleOf(
      `e.port('P', 1); (async () => { await require('node:fs/promises').readFile('package.json'); ${code} })();`,
    );
  const run = commandIn({
    'reads.cjs': later(`e.string('LATE');`),
    'throws.cjs': later(`throw new Error('no database');`),
    'hangs.cjs': moduleOf(`
      setInterval(() => require('node:fs').appendFileSync('beats', '.'), 50); process.kill(process.ppid);`),
    'waits.mjs': `import './hangs.cjs'; await new Promise(() => {});`,
  });

  test('when a getter follows the reading of a file, then it is checked', () => {
    expect(run('check reads.cjs')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/LATE +missing/),
    });
  });

  test('when that work throws, then the module fails', () => {
    expect(run('check throws.cjs')).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/no database/),
    });
  });

  test('when the command is killed, then the module ends too', async () => {
    run('check waits.mjs');
    const beats = () => fs.readFileSync(`${run.cwd}/beats`, 'utf8');
    let before;
    do {
      await sleep(300);
      before = beats();
      await sleep(300);
    } while (beats() !== before);
    expect(before).not.toBe('');
  });
});

test('when a TypeScript module imports through the paths of tsconfig.json, then jiti follows them', () => {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'src/name.ts': `export const name: string = 'A';`,
    'config.ts': `import { port } from 'envwise'; import { name } from '@/name'; port(name, 1);`,
  };
  expect(commandIn(files, ['jiti'])('check config.ts').stdout).toMatch(/^OK: 1 setting/);
});

test('when tsconfig.json extends a file that is not there yet, then the module is checked', () => {
  const files = {
    'tsconfig.json': '{ "extends": "./.svelte-kit/tsconfig.json" }',
    'config.ts': "import { port } from 'envwise'; port('A', 1);",
  };
  expect(commandIn(files, ['jiti'])('check config.ts').stdout).toMatch(/^OK: 1 setting/);
});

test.each(['program.parse()', 'program.exitOverride().parse()', 'program.parseAsync()'])(
  'when a program with bad settings calls %s on import, then they are listed',
  (parse) => {
    const code = `const program = new (require('commander').Command)('app').action(() => {});
      require('envwise/commander').addSettings(program, () => [e.string('NAME'), e.port('PORT', 1)]); ${parse};`;
    const envwise = commandIn({ 'a.cjs': moduleOf(code) }, ['commander']);
    const { status, stdout } = envwise('check a.cjs', { APP_PORT: 'x' });
    expect(stdout).toMatch(/NAME +missing.*\n.*PORT +invalid/);
    expect(status).toBe(1);
  },
);
