import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/** What the guard holds back: nothing, changes to files, or processes and connections too. */
const LEVEL = { off: 0, files: 1, all: 2 } as const;
type Level = keyof typeof LEVEL;

const KEY = 'envwise.guard';
/** The level, and whether anything was refused. Worker threads share it. */
const shared =
  (getEnvironmentData(KEY) as Int32Array | undefined) ?? new Int32Array(new SharedArrayBuffer(8));
setEnvironmentData(KEY, shared);

export const guards = (level: Level): boolean => Atomics.load(shared, 0) >= LEVEL[level];

export function raiseGuard(level: Level): void {
  if (!guards(level)) Atomics.store(shared, 0, LEVEL[level]);
}

/** Whether a process or a connection must be held back. A yes is remembered. */
export function refuses(): boolean {
  if (guards('all')) Atomics.store(shared, 1, 1);
  return guards('all');
}

export const hasRefused = (): boolean => Atomics.load(shared, 1) === 1;
