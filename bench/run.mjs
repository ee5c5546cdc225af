// Installs the packed package beside its peers, and runs the benchmarks: all, or those named.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { installPacked, pack } from '../scripts/install-packed.mjs';

const here = fileURLToPath(new URL('.', import.meta.url));
installPacked(here, pack(`${here}dist/envwise.tgz`));
console.log(
  `Node ${process.version}, ${process.platform} ${process.arch}, ${cpus().length} x ${cpus()[0].model}`,
);
for (const name of process.argv.length > 2
  ? process.argv.slice(2)
  : ['start', 'profile', 'growth', 'command']) {
  execFileSync(process.execPath, [`${name}.mjs`], { cwd: here, stdio: 'inherit' });
}
