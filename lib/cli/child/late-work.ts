// An async function that nothing awaits may call getters, or throw, after the import has ended.
import { Server } from 'node:net';
import { patch } from './patch';

const { setImmediate, setTimeout } = globalThis;

/** Waits while files are being read, for up to a second. */
export async function filesRead(): Promise<void> {
  const deadline = Date.now() + 1000;
  const isReading = (): boolean =>
    process.getActiveResourcesInfo().some((kind) => /^(?:FSReq|CloseReq)/.test(kind));
  do await new Promise((resolve) => setImmediate(resolve));
  while (isReading() && Date.now() < deadline);
}

/**
 * Starts to note the intervals and servers, which never end.
 * @returns A function that waits for all other work, and says whether that ended in time.
 */
export function trackWork(): (milliseconds: number) => Promise<boolean> {
  const endless: { unref(): unknown }[] = [];
  let isWaiting = false;
  function note(original: (...args: unknown[]) => unknown, args: unknown[]): unknown {
    const work = original(...args) as { unref(): unknown };
    if (isWaiting) work.unref();
    else endless.push(work);
    return work;
  }
  patch(globalThis, 'setInterval', note);
  patch(Server.prototype, 'listen', note);
  return (milliseconds) =>
    new Promise((resolve) => {
      isWaiting = true;
      for (const work of endless) work.unref();
      process.once('beforeExit', () => resolve(true));
      setTimeout(() => resolve(false), milliseconds).unref();
    });
}
