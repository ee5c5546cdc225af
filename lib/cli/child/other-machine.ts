import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import v8 from 'node:v8';
import { changedText, changedTime, type Direction } from '../../survey/changed-values';
import { caller } from './caller';
import { patch } from './patch';

const TEXTS = ['hostname', 'homedir', 'tmpdir', 'release', 'version', 'machine'];

/** Changes the facts about the machine, and the clock, that defaults are computed from. */
export function feignOtherMachine(direction: Direction): void {
  const isUp = direction === 'up';
  const text = (fact: unknown): string => changedText(isUp ? String(fact) : changedText(String(fact)));
  const [cpu] = os.cpus();
  const processors = isUp ? 509 : 1;
  const memory = isUp ? 2 ** 44 : 2 ** 26;
  const facts: Record<string, (real: () => unknown) => unknown> = {
    ...Object.fromEntries(TEXTS.map((name) => [name, (real: () => unknown) => text(real())])),
    availableParallelism: () => processors,
    cpus: () => Array.from({ length: processors }, () => ({ ...cpu, model: text(cpu?.model) })),
    totalmem: () => memory,
    freemem: () => memory / 2,
    uptime: () => processors,
    loadavg: () => [processors, processors, processors],
    networkInterfaces: () => ({
      other: [{ address: '192.0.2.1', family: 'IPv4', internal: false, mac: '' }],
    }),
    userInfo: () => ({
      username: text('user'),
      homedir: text('/user'),
      shell: text('/sh'),
      uid: 60_509,
      gid: 60_509,
    }),
  };
  for (const [name, fact] of Object.entries(facts)) patch(os, name, fact);
  for (const name of ['getuid', 'getgid', 'geteuid', 'getegid']) patch(process, name, () => 60_509);
  for (const name of ['constrainedMemory', 'availableMemory']) patch(process, name, () => memory);
  patch(v8, 'getHeapStatistics', (real) => ({ ...(real() as object), heap_size_limit: memory }));
  if (isUp) for (const stream of [process.stdin, process.stdout, process.stderr]) stream.isTTY = true;

  // A package finds its binary by these, so only the project's own code is told otherwise.
  const platform = ['win32', 'darwin', 'linux'].filter((name) => name !== process.platform)[isUp ? 0 : 1];
  const arch = process.arch === 'x64' ? 'arm64' : 'x64';
  const isProject = (): boolean => caller().owner === 'project';
  for (const [name, other] of Object.entries({ platform, arch, type: text(os.type()) }))
    patch(os, name, (real) => (isProject() ? other : real()));
  for (const [name, other] of Object.entries({ platform, arch, version: text(process.version), ppid: 1 })) {
    const real: unknown = Reflect.get(process, name);
    Reflect.defineProperty(process, name, { get: () => (isProject() ? other : real), configurable: true });
  }

  const { now } = Date;
  Date.now = () => Math.round(changedTime(now(), direction));
  globalThis.Date = new Proxy(Date, {
    construct: (target, args, subclass) =>
      Reflect.construct(target, args.length > 0 ? args : [Date.now()], subclass) as object,
  });
  syncBuiltinESMExports();
}
