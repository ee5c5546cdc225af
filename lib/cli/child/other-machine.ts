import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { state } from '../../base/state';

/**
 * Changes what defaults are commonly computed from: the stand-ins, and facts about the machine. A default that
 * differs from that of an ordinary run is one that `generate` must not write.
 */
export function alterInputs(): void {
  state.alterStandIn = (standIn, type) =>
    /^(?:integer|float|port|duration|bytes)$/.test(type) ? Number(standIn) * 2 + 7 : standIn;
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
