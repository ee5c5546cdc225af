// Tries the packed package on each runtime and tool that the docs name. Arguments pick trials by their names.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { installPacked, pack } from '../scripts/install-packed.mjs';
import { run } from './trial.mjs';

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
// The cases give local times in this zone.
Object.assign(process.env, { TZ: 'Europe/Amsterdam', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' });
rmSync('dist', { recursive: true, force: true });
installPacked('.', pack('dist/envwise.tgz'));
// The runtimes' packages put their binaries in place with an install script.
run('npm', ['rebuild', 'bun', 'deno']);

const wanted = new RegExp(process.argv.slice(2).join('|'), 'i');
for (const group of ['engines', 'bundlers', 'test-tools', 'old-peers', 'typescript']) {
  const { trials } = await import(`./${group}.mjs`);
  for (const [name, trial] of trials.filter(([title]) => wanted.test(title))) {
    try {
      await trial();
      console.log(`ok      ${name}`);
    } catch (error) {
      console.log(`FAILED  ${name}\n${`${error.message}\n${error.stdout ?? ''}`.slice(0, 4000)}`);
      process.exitCode = 1;
    }
  }
}
