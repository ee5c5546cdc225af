import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const chromium = process.env.CHROMIUM ?? 'chromium';

/** Opens a page in headless Chromium. Gives its HTML once its scripts have run, and its lines on the console. */
export function openInChromium(url) {
  const profile = mkdtempSync(join(tmpdir(), 'envwise-'));
  const flags = [
    ...['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync'],
    ...['--disable-background-networking', '--disable-component-update'],
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...[`--user-data-dir=${profile}`, '--enable-logging=stderr', '--virtual-time-budget=10000', '--dump-dom'],
  ];
  const options = { encoding: 'utf8', timeout: 300_000 };
  const { error, status, stdout, stderr } = spawnSync(chromium, [...flags, url], options);
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  if (status !== 0) throw error ?? new Error(`Chromium failed:\n${stderr}`);
  return { html: stdout, logged: stderr.split('\n').filter((line) => line.includes(':CONSOLE')) };
}
