import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });

/** Installs a project's locked dependencies, and beside them envwise as `npm pack` makes it. */
export function installPacked(project) {
  const directory = mkdtempSync(join(tmpdir(), 'envwise-'));
  try {
    npm(fileURLToPath(new URL('..', import.meta.url)), 'pack', '--pack-destination', directory);
    npm(project, 'ci', '--ignore-scripts');
    npm(project, 'install', '--no-save', '--ignore-scripts', join(directory, readdirSync(directory)[0]));
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}
