import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';

/** Changes the facts about the machine that defaults are commonly computed from. */
export function feignOtherMachine(): void {
  const { availableParallelism, cpus, hostname, homedir, tmpdir } = os;
  Object.assign(os, {
    availableParallelism: () => availableParallelism() * 2 + 7,
    cpus: () => [...cpus(), ...cpus(), ...cpus()],
    hostname: () => `other-${hostname()}`,
    homedir: () => `${homedir()}-other`,
    tmpdir: () => `${tmpdir()}-other`,
  });
  syncBuiltinESMExports();
}
