import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });

/** Builds and packs envwise into a file, and gives its whole path. */
export function pack(tarball) {
  const directory = mkdtempSync(join(tmpdir(), 'envwise-'));
  try {
    npm(fileURLToPath(new URL('..', import.meta.url)), 'pack', '--pack-destination', directory);
    mkdirSync(dirname(tarball), { recursive: true });
    copyFileSync(join(directory, readdirSync(directory)[0]), tarball);
    return resolve(tarball);
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

/** Installs a project's locked dependencies, and the tarball beside them. */
export function installPacked(project, tarball) {
  npm(project, 'ci', '--ignore-scripts', '--prefer-offline', '--no-audit');
  npm(project, 'install', '--no-save', '--ignore-scripts', '--prefer-offline', '--no-audit', tarball);
}
