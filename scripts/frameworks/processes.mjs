// Runs an app's npm scripts, and ends all that they start.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const LIMIT_MS = 600_000;
// Nothing else is inherited, so an app has only the settings that a trial gives it.
const BASE_ENV = {
  PATH: process.env.PATH,
  HOME: process.env.HOME,
  NO_COLOR: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  npm_config_update_notifier: 'false',
};

const running = new Set();
// Before their directory is removed.
process.prependListener('exit', () => running.forEach((job) => job.stop()));

function launch(app, script, env, args = []) {
  // A process group of its own lets one signal reach npm, its shell and the server.
  const options = {
    cwd: app,
    env: { ...BASE_ENV, ...env },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  };
  const child = spawn('npm', ['run', '--silent', script, '--', ...args], options);
  const job = {
    output: '',
    stop() {
      try {
        process.kill(-child.pid, 'SIGKILL');
      } catch (error) {
        if (error.code !== 'ESRCH') throw error;
      }
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (job.output += text));
  const timer = setTimeout(job.stop, LIMIT_MS);
  running.add(job);
  job.ended = once(child, 'close').then(([status]) => {
    clearTimeout(timer);
    running.delete(job);
    return { status, output: job.output };
  });
  return job;
}

/** Runs a script to its end, and gives its status and all that it printed. */
export const run = (app, script, env = {}) => launch(app, script, env).ended;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}

export const viteFlags = (host, port) => ['--host', host, '--port', port, '--strictPort'];

/** Each server takes its address in its own way: Next by HOSTNAME, most by HOST, Vite by the flags that `argsFor` gives. */
async function start(app, env, argsFor, script = 'start') {
  const [host, port] = ['127.0.0.1', await freePort()];
  const job = launch(app, script, { ...env, HOST: host, HOSTNAME: host, PORT: port }, argsFor?.(host, port));
  const url = `http://${host}:${port}/`;
  while (running.has(job)) {
    if (await fetch(url).catch(() => undefined)) return { job, url };
    await sleep(200);
  }
  return { job };
}

/** Starts the app, calls `visit` with its URL, and ends it. Gives what it printed. */
export async function whileServing(app, env, visit, argsFor, script) {
  const { job, url } = await start(app, env, argsFor, script);
  if (!url) throw new Error(`The server ended:\n${job.output}`);
  try {
    await visit(url);
  } finally {
    job.stop();
  }
  return (await job.ended).output;
}

/** Starts an app that should end by itself. If it answers and then stays, it is killed, and its status is null. */
export async function failToStart(app, env) {
  const { job } = await start(app, env);
  await Promise.race([job.ended, sleep(10_000, undefined, { ref: false })]);
  if (running.has(job)) job.stop();
  return job.ended;
}
