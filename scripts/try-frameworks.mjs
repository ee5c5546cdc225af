// Tries the packed package in a copy of each framework's example. Arguments pick apps.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { installPacked, pack } from './install-packed.mjs';

const APPS = ['next', 'vite', 'nest', 'sveltekit', 'one-image', 'fastify'];
const LEFT_BY_USE = /^(node_modules|dist|build|\.next|\.svelte-kit|\.env(?!\.test$).*)$/;

const wanted = process.argv.length > 2 ? process.argv.slice(2) : APPS;
if (wanted.some((name) => !APPS.includes(name))) {
  console.error(`The apps are ${APPS.join(', ')}.`);
  process.exit(2);
}

// Outside the repository, an app can't lean on a package that only we have installed.
const scratch = mkdtempSync(join(tmpdir(), 'envwise-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));
const tarball = pack(join(scratch, 'envwise.tgz'));

for (const name of wanted) {
  const app = join(scratch, name);
  const filter = (path) => !LEFT_BY_USE.test(basename(path));
  cpSync(new URL(`../examples/${name}`, import.meta.url), app, { recursive: true, filter });
  installPacked(app, tarball);
  const { trials } = await import(`./frameworks/${name}.mjs`);
  for (const [title, trial] of Object.entries(trials)) {
    try {
      await trial(app);
      console.log(`ok      ${name}: ${title}`);
    } catch (error) {
      console.log(`FAILED  ${name}: ${title}\n${error.stack}`);
      process.exitCode = 1;
    }
  }
}
