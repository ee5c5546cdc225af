import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { directoryWith, ROOT, runNode } from '../helpers';
import { exampleProject, runExample } from './harness';

const project = exampleProject();

describe('the order', () => {
  const layers = {
    default: {},
    "the user's defaults": { files: { 'hello/config.toml': 'name = "Mine"' }, name: 'Mine' },
    'an app file': { env: { HELLO_SETTINGS: 'app.toml' }, name: 'AppFile' },
    'the implicit file': { files: { 'hello/config.json': '{ "name": "Implicit" }' }, name: 'Implicit' },
    'a --config file': { args: ['--config', 'named.toml'], name: 'Named' },
    'the environment': { env: { HELLO_NAME: 'Environment' }, name: 'Environment' },
    'a flag': { args: ['--name', 'Flag'], name: 'Flag' },
    '--set': { args: ['--set', 'name=Set'], name: 'Set' },
  };
  const pairs = Object.keys(layers).flatMap((low, index, all) =>
    all.slice(index + 1).map((high) => [high, low]),
  );

  test.each(pairs)('when %s meets %s, then the first wins', (highName, lowName) => {
    const [high, low] = [layers[highName], layers[lowName]];
    const cwd = directoryWith({
      'app.toml': '[hello]\nname = "AppFile"',
      'named.toml': 'name = "Named"',
      ...low.files,
      ...high.files,
    });
    const args = ['greet', ...(high.args ?? []), ...(low.args ?? [])];
    expect(runExample(project, cwd, args, { ...low.env, ...high.env })).toEqual({
      status: 0,
      stdout: `Hello ${high.name}!\n`,
      stderr: '',
    });
  });
});

test("when the example's commands in docs/commander.md are run, then they print what it shows", () => {
  const page = fs.readFileSync(path.join(ROOT, 'docs/commander.md'), 'utf8');
  const sessions = [...page.matchAll(/```console\n(\$ [^\n]*\bhello .*?)```/gs)].map(
    ([, session]) => session,
  );
  expect(sessions.length).toBeGreaterThan(4);
  for (const session of sessions) {
    const cwd = directoryWith();
    const env = { PATH: process.env.PATH, XDG_CONFIG_HOME: cwd, NODE: process.execPath, PROJECT: project };
    const transcript = session.match(/^\$ .*/gm).map((line) => {
      const script = `exec 2>&1; hello() { "$NODE" "$PROJECT/hello.mjs" "$@"; }; ${line.slice(2)}`;
      return `${line}\n${spawnSync('bash', ['--norc', '-c', script], { cwd, env, encoding: 'utf8' }).stdout}`;
    });
    expect(transcript.join('')).toBe(session);
  }
});

test('when settings are bad, then the process ends with status 1, every problem and no stack trace', () => {
  const { status, stdout, stderr } = runExample(
    project,
    directoryWith(),
    ['train', '--model-time-limit', 'hunter2'],
    { HELLO_STYLE: 'hunter2' },
  );
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^error: 2 problems.*\n {2}STYLE .*\n {2}MODEL_TIME_LIMIT .*\n$/);
  expect(stderr).not.toContain('hunter2');
});

test('when a template is piped back in, then it is read as TOML', () => {
  const cwd = directoryWith();
  const input = runExample(project, cwd, ['--dump-config', '--name', 'Piped']).stdout;
  const args = [path.join(project, 'hello.mjs'), 'greet', '--config', '/dev/stdin'];
  expect(runNode(args, { cwd, input })).toEqual({ status: 0, stdout: 'Hello Piped!\n', stderr: '' });
});

test('when twenty set commands run at once, then none is lost', async () => {
  const cwd = directoryWith({ 'hello/config.toml': '# mine\n' });
  const keys = Array.from({ length: 20 }, (_, index) => `table${index % 3}.key${index}`);
  const env = { XDG_CONFIG_HOME: cwd, APPDATA: cwd };
  await Promise.all(
    keys.map((key) =>
      promisify(execFile)(process.execPath, [path.join(project, 'hello.mjs'), 'defaults', 'set', key, key], {
        env,
      }),
    ),
  );
  const lines = runExample(project, cwd, ['defaults', 'show']).stdout.trim().split('\n');
  expect(lines.sort()).toEqual(keys.map((key) => `${key} = "${key}"`).sort());
  expect(fs.readdirSync(path.join(cwd, 'hello'))).toEqual(['config.toml']);
});

test('when the entry is loaded, then it loads no commander of its own', () => {
  const script = "require('envwise/commander'); console.log(Object.keys(require.cache).join('\\n'))";
  const { stdout } = runNode(['-e', script], { cwd: project });
  expect(stdout).toContain('commander.cjs');
  expect(stdout).not.toContain(path.join('node_modules', 'commander'));
});

test('when envwise check is given the program without its parse, then it sees the settings of every command', () => {
  const source = fs.readFileSync(path.join(project, 'hello.mjs'), 'utf8');
  fs.writeFileSync(path.join(project, 'program.mjs'), source.replace('program.parse();', ''));
  const bin = path.join(project, 'node_modules/envwise', require('../../package.json').bin.envwise);
  const env = { XDG_CONFIG_HOME: directoryWith(), HELLO_STYLE: 'x', HELLO_MODEL_TIME_LIMIT: 'x' };
  const { status, stdout, stderr } = runNode([bin, 'check', 'program.mjs'], { cwd: project, env });
  expect([status, stdout + stderr]).toEqual([
    1,
    expect.stringMatching(/STYLE +invalid[^]*MODEL_TIME_LIMIT +invalid/),
  ]);
});

describe('defaults set with standard input', () => {
  function piped(args, input) {
    const cwd = directoryWith();
    const env = { XDG_CONFIG_HOME: cwd, APPDATA: cwd };
    const result = runNode([path.join(project, 'hello.mjs'), 'defaults', 'set', ...args], { env, input });
    const file = path.join(cwd, 'hello/config.toml');
    return { ...result, text: fs.existsSync(file) && fs.readFileSync(file, 'utf8') };
  }

  test.each([
    [['token'], 's3cr3t\n', 'token = "s3cr3t"\n'],
    [['token', '-'], 'a\r\nb\r\n', 'token = "a\\nb"\n'],
    [['token'], Buffer.from('\ufeffé\r\n', 'utf16le'), 'token = "é"\n'],
    [['name', '-'], 'unread', 'name = "-"\n'],
  ])('when %j is given %j, then the file is %j', (args, input, text) => {
    expect(piped(args, input)).toEqual({ status: 0, stdout: '', stderr: '', text });
  });

  test.each([
    ['\n', "missing required argument 'value'"],
    [Buffer.from('caf\xe9', 'latin1'), 'not valid text'],
  ])('when it holds %j, then nothing is written', (input, message) => {
    expect(piped(['token'], input)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
      text: false,
    });
  });
});
