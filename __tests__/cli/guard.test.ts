import { execFile } from 'node:child_process';
import dgram from 'node:dgram';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { promisify } from 'node:util';
import { commandIn, moduleOf } from './run';

const HEAD = `import * as e from 'envwise';
  import fs, { rmSync } from 'node:fs';
  import fsp from 'node:fs/promises';
  import cp from 'node:child_process';
  import { once } from 'node:events';
  import { promisify } from 'node:util';
  import assert from 'node:assert';\n`;

function snapshot(directory) {
  const names = fs.readdirSync(directory, { recursive: true }).sort();
  return names.map((name) => {
    const file = path.join(directory, name);
    const stats = fs.lstatSync(file);
    return [name, stats.mode, stats.mtimeMs, stats.isFile() && fs.readFileSync(file, 'utf8')];
  });
}

/** Runs a module beside some data, and says whether the data changed. */
function tried(code, args = 'check a.mjs', env = {}) {
  const envwise = commandIn({ 'a.mjs': HEAD + code, 'd/a': 'kept', 'd/sub/b': 'kept', 'tmp/.keep': '' });
  const before = snapshot(`${envwise.cwd}/d`);
  const result = envwise(args, { ...env, TMPDIR: `${envwise.cwd}/tmp` });
  expect(fs.readdirSync(`${envwise.cwd}/tmp`)).toEqual(['.keep']);
  return { ...result, isChanged: JSON.stringify(snapshot(`${envwise.cwd}/d`)) !== JSON.stringify(before) };
}

describe('changes to files', () => {
  const EVERY_CHANGE = `
    const calls = [
      ['writeFile', 'd/a', 'x'], ['appendFile', 'd/a', 'x'], ['writeFile', new URL('d/new', import.meta.url), 'x'],
      ['writeFile', Buffer.from('d/a'), 'x'], ['readFile', 'd/a', { flag: 'w+' }], ['truncate', 'd/a'],
      ['mkdir', 'd/made'], ['mkdtemp', 'd/t'], ['copyFile', 'a.mjs', 'd/a'], ['cp', 'd/sub', 'd/copy', { recursive: true }],
      ['symlink', 'a', 'd/link'], ['link', 'd/a', 'd/hard'], ['writeFile', 'd/link', 'x'], ['writeFile', 'd/hard', 'x'],
      ['chmod', 'd/a', 0o600], ['utimes', 'd/a', 1, 1], ['rename', 'd/a', 'd/moved'], ['unlink', 'd/a'],
      ['open', 'd/a', fs.constants.O_WRONLY | fs.constants.O_TRUNC], ['rmdir', 'd/sub'], ['rm', 'd', { recursive: true }],
    ];
    for (const [name, ...args] of calls) {
      fs[name + 'Sync'](...args);
      await promisify(fs[name])(...args);
      await (await fsp[name](...args))?.close?.();
    }
    rmSync('d/sub/b');
    await once(fs.createWriteStream('d/sub/b').end('x'), 'close');
    const opened = await fsp.open('d/sub/b', 'r+');
    await opened.write('x');
    await opened.close();
    e.port('END', 1);`;

  test.each([
    ['a stand-in', "e.integer('KEEP');", 'check a.mjs', 1],
    ['a stand-in in a load', "e.load(() => e.integer('KEEP'));", 'explain a.mjs', 1],
    ['--isolated', '', 'check a.mjs --isolated', 0],
    ['--set', '', 'check a.mjs --set END=2', 0],
    ['generate', '', 'generate env a.mjs', 0],
  ])('when the module runs on %s, then each change is dropped and it goes on', (_, start, args, status) => {
    const result = tried(start + EVERY_CHANGE, args);
    expect(result).toMatchObject({ status, isChanged: false });
    expect(result.stdout + result.stderr).not.toMatch(/stopped/);
    expect(result.stdout).toMatch(/END|[12] settings?/);
  });

  test('when Node is asked for a report or a heap snapshot, then no real file is written', () => {
    const code = `e.port('P', 1); process.chdir('d');
      for (const args of [['a'], [], [new Error('x')]]) JSON.parse(fs.readFileSync(process.report.writeReport(...args)));
      (await import('node:v8')).writeHeapSnapshot('a');`;
    expect(tried(code, 'check a.mjs --isolated')).toMatchObject({ status: 0, isChanged: false });
  });

  test('when a file was opened before the stand-in, then it is not written after it', () => {
    const result = tried(`
      const [fd, handle] = [fs.openSync('d/a', 'r+'), await fsp.open('d/a', 'r+')];
      const stream = fs.createWriteStream('d/a', { flags: 'a' });
      await once(stream, 'ready');
      e.integer('KEEP');
      fs.writeSync(fd, 'x'); fs.writeFileSync(fd, 'x'); fs.ftruncateSync(fd); fs.fchmodSync(fd, 0o600);
      await handle.write('x'); await handle.writeFile('x'); await handle.truncate(); await fsp.writeFile(handle, 'x');
      await once(stream.end('x'), 'close');
      await once(handle.createWriteStream().end('x'), 'close');`);
    expect(result).toMatchObject({ isChanged: false, stdout: expect.stringContaining('0 warnings') });
  });

  test('when the module reads back what it wrote, then it finds that', () => {
    const code = `fs.mkdirSync('d/logs'); fs.writeFileSync('d/logs/x.tmp', '1'); fs.renameSync('d/logs/x.tmp', 'd/logs/x');
      fs.appendFileSync('d/a', '!');
      assert.deepEqual([fs.readdirSync('d/logs'), fs.readFileSync('d/logs/x', 'utf8')], [['x'], '1']);
      assert.equal(await fsp.readFile('d/a', 'utf8'), 'kept!');
      e.port('P', 1);`;
    expect(tried(code, 'check a.mjs --isolated')).toMatchObject({ status: 0, isChanged: false });
  });

  test('when a worker thread changes a file, then that is dropped too', () => {
    const code = `import { Worker } from 'node:worker_threads';
      await once(new Worker("require('fs').rmSync('d/a')", { eval: true }), 'exit'); e.port('P', 1);`;
    expect(tried(code, 'check a.mjs --isolated')).toMatchObject({ status: 0, isChanged: false });
    expect(tried(code)).toMatchObject({ status: 0, isChanged: true });
  });

  test('when a bad value has a default, then that is its stand-in', () => {
    const code = `const c = e.load(() => ({ dry: e.boolean('DRY_RUN', true) })); if (!c.dry) e.url('WET');`;
    expect(tried(code, 'check a.mjs', { DRY_RUN: 'ture' }).stdout).toContain('1 setting, 1 error');
  });

  test.each([
    "e.load(() => e.boolean('WIPE', false) && [e.url('U'), rmSync('d/a')]);",
    "if (e.boolean('WIPE', false)) [rmSync('d/a'), cp.execSync('rm d/a'), e.url('U')];",
  ])('when a branch is forced in %s, then it changes nothing', (code) => {
    expect(tried(code, 'check a.mjs --complete')).toMatchObject({ status: 0, isChanged: false });
  });

  test('when a plain check has good values, then the module makes its folder and starts its process', () => {
    const code = `e.port('P', 1); fs.mkdirSync('d/logs'); cp.execSync('test -d d/logs');`;
    expect(tried(code)).toMatchObject({ status: 0, isChanged: true });
  });
});

test('when a stand-in was given, then no process starts, and the module goes on', () => {
  const result = tried(`import cluster from 'node:cluster'; import { execSync } from 'node:child_process';
    if (cluster.isWorker) rmSync('d/a');
    e.integer('KEEP');
    execSync('rm d/a').toString(); cp.execFileSync('rm', ['d/a']); cp.spawnSync('rm', ['d/a']).stdout.toString();
    await promisify(cp.exec)('rm d/a'); await promisify(cp.execFile)('rm', ['d/a']);
    await once(cp.spawn('rm', ['d/a']), 'close');
    cluster.setupPrimary({ exec: 'a.mjs' }); await once(cluster.fork(), 'exit');
    cp.fork('a.mjs').kill();`);
  expect(result).toMatchObject({ isChanged: false, stdout: expect.stringContaining('1 error, 0 warnings') });
});

describe('connections', () => {
  let seen = [];
  const server = http.createServer((request, response) => (seen.push(request.url), response.end('s3')));
  const udp = dgram.createSocket('udp4', () => seen.push('udp'));
  server.on('connection', () => seen.push('connection'));
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await new Promise((resolve) => udp.bind(0, '127.0.0.1', resolve));
  });
  afterAll(() => [server.close(), udp.close()]);
  beforeEach(() => void (seen = []));

  async function run(code, ...args) {
    const ports = `const [port, udp] = [${server.address().port}, ${udp.address().port}], url = 'http://127.0.0.1:' + port;`;
    const { cwd } = commandIn({ 'a.mjs': HEAD + ports + code, 'b.cjs': moduleOf('') });
    const command = ['node_modules/envwise/dist/cli.cjs', ...args];
    return promisify(execFile)(process.execPath, command, { cwd, env: {} }).catch((error) => error);
  }

  test('when a stand-in was given, then none is opened', async () => {
    const { stdout } = await run(
      `e.integer('KEEP');
      const [net, tls, http, http2, dgram] = await Promise.all(['net', 'tls', 'http', 'http2', 'dgram'].map((name) => import(name)));
      await assert.rejects(fetch(url));
      for (const open of [() => net.connect(port, '127.0.0.1'), () => tls.connect(port, '127.0.0.1'), () => http.get(url), () => http2.connect(url)])
        await once(open(), 'error');
      await new Promise((resolve) => dgram.createSocket('udp4').send('x', udp, '127.0.0.1', resolve));
      net.connect(port, '127.0.0.1');
      await new Promise((resolve) => setTimeout(resolve, 20));
      e.port('END');`,
      'check',
      'a.mjs',
    );
    expect([seen, stdout]).toEqual([[], expect.stringContaining('2 errors, 0 warnings')]);
  });

  test('when one was open before the stand-in, then nothing more is sent over it', async () => {
    const code = `await (await fetch(url + '/before')).text(); await new Promise((resolve) => setTimeout(resolve, 20));
      e.integer('KEEP'); await fetch(url + '/after');`;
    await run(code, 'check', 'a.mjs');
    expect(seen).toEqual(['connection', '/before']);
  });

  test.each([
    [['check', 'a.mjs'], /^OK: 3/],
    [['generate', 'env', 'a.mjs'], /PORT=3000[^]*FROM=\n/],
  ])('when a secrets manager is awaited under %s, then it is asked once', async (args, expected) => {
    const code = `e.string('REGION', 'eu'); const got = await (await fetch(url)).text();
      e.port('PORT', 3000); e.string('FROM', got);`;
    expect((await run(code, ...args)).stdout).toMatch(expected);
    expect(seen).toEqual(['connection', '/']);
  });

  test('when an isolated main() is refused its connection, then that is a note', async () => {
    const code = `e.port('P', 1); (async () => { await new Promise((resolve) => setTimeout(resolve, 50)); await fetch(url); })();`;
    const { stdout } = await run(code, 'check', 'a.mjs', '--isolated', '--strict');
    expect([seen, stdout]).toEqual([[], expect.stringMatching(/^note .* not seen to its end.*\nOK/)]);
  });
});

test('when a guarded module copies a folder, then it can read the copy, which is not made', () => {
  const envwise = commandIn({
    'a.cjs': moduleOf(`const fs = require('node:fs'); fs.cpSync('seed', 'copy', { recursive: true });
      fs.readFileSync('copy/inner/file'); e.port('P', 1);`),
    'seed/inner/file': 'a',
  });
  expect(envwise('check a.cjs --isolated').stdout).toMatch(/^OK/);
  expect(fs.existsSync(path.join(envwise.cwd, 'copy'))).toBe(false);
});
