// A process that is held back seems to succeed. It prints a stand-in, so that what is built from its output shows that.
import childProcess, { ChildProcess } from 'node:child_process';
import { Readable, Writable } from 'node:stream';
import { STAND_IN } from '../../../parsers/string';
import { callBack, patch } from '../patch';
import { refuses } from './level';

function outputFor(args: readonly unknown[], text: string): string | Buffer {
  const encoding = args.map((arg) => (arg as { encoding?: unknown } | undefined)?.encoding).find(Boolean);
  return encoding && encoding !== 'buffer' ? text : Buffer.from(text);
}

function feignProcess(child: ChildProcess): number {
  const streamOf = (text: string): Readable => Readable.from([Buffer.from(text)], { objectMode: false });
  const stdin = new Writable({ write: (_chunk, _encoding, done) => done() });
  const [stdout, stderr] = [streamOf(STAND_IN), streamOf('')];
  const send = (...args: unknown[]): boolean => (callBack(args), true);
  // With the handle of a process that never started, `kill` would signal our whole process group.
  Object.assign(child, { _handle: null, stdin, stdout, stderr, stdio: [stdin, stdout, stderr], send });
  child.disconnect = () => undefined;
  process.nextTick(() => child.emit('spawn'));
  setImmediate(() => {
    Object.assign(child, { exitCode: 0 });
    child.emit('exit', 0, null);
    child.emit('close', 0, null);
  });
  return 0;
}

/** Starts and signals no process, while the whole guard is up. */
export function guardProcesses(): void {
  // `spawn`, `exec`, `execFile`, `fork` and `cluster` all end here.
  patch(ChildProcess.prototype, 'spawn', (original, args, child) =>
    refuses() ? feignProcess(child as ChildProcess) : original(...args),
  );
  for (const name of ['execSync', 'execFileSync'])
    patch(childProcess, name, (original, args) =>
      refuses() ? outputFor(args, STAND_IN) : original(...args),
    );
  patch(childProcess, 'spawnSync', (original, args) => {
    if (!refuses()) return original(...args);
    const [stdout, stderr] = [outputFor(args, STAND_IN), outputFor(args, '')];
    return { pid: 0, output: [null, stdout, stderr], stdout, stderr, status: 0, signal: null };
  });
  patch(process, 'execve', (original, args) => (refuses() ? process.exit() : original(...args)));
  patch(process, 'kill', (original, args) => (args[0] !== process.pid && refuses()) || original(...args));
}
