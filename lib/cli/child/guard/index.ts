// A guard against accidents, for a module that runs on values which aren't this machine's. It is no sandbox.
// The patches are made before the module loads, since it may keep a function from before the guard rises.
import { syncBuiltinESMExports } from 'node:module';
import threads, { getEnvironmentData, setEnvironmentData, type WorkerOptions } from 'node:worker_threads';
import { guardFiles } from './files';
import { guardNetwork } from './network';
import { guardProcesses } from './processes';
import { Scratch } from './scratch';

const SCRATCH = 'envwise.scratch';

/** A worker thread has a copy of Node's modules to itself, so it first runs this program, which guards those. */
function guardWorkers(): void {
  threads.Worker = new Proxy(threads.Worker, {
    construct(target, [file, options]: [unknown, WorkerOptions?], subclass) {
      const execArgv = [...(options?.execArgv ?? process.execArgv), '--require', __filename];
      return Reflect.construct(target, [file, { ...options, execArgv }], subclass) as object;
    },
  });
}

/** Readies the guard in this thread. It does nothing until it is raised. */
export function installGuard(scratch = getEnvironmentData(SCRATCH) as string): void {
  setEnvironmentData(SCRATCH, scratch);
  guardFiles(new Scratch(scratch));
  guardProcesses();
  guardNetwork();
  guardWorkers();
  syncBuiltinESMExports();
}
