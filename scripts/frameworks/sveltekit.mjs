import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertChecked, assertEnded, assertNoSecret, MARK, SECRETS, SIGNATURE } from './checks.mjs';
import { failToStart, run, viteFlags, whileServing } from './processes.mjs';

async function assertPage(url) {
  const html = await (await fetch(url)).text();
  assert.ok(html.includes(`Data on db.example, signed ${SIGNATURE}`), html);
  assertNoSecret(html, 'the page');
}

export const trials = {
  'envwise check --strict sees the settings, before any build': (app) => assertChecked(app, SECRETS),

  async 'builds with no secret, and starts with them'(app) {
    assertEnded(await run(app, 'build'), 0);
    assertNoSecret(await whileServing(app, SECRETS, assertPage), 'the output');
  },

  async 'ends at the start for a bad value'(app) {
    assertEnded(await failToStart(app, { ...SECRETS, DATABASE_URL: MARK }), 1, /DATABASE_URL +invalid/);
  },

  async 'reads .env in development'(app) {
    const lines = Object.entries(SECRETS).map((pair) => pair.join('='));
    writeFileSync(join(app, '.env'), lines.join('\n'));
    await whileServing(app, {}, assertPage, viteFlags, 'dev');
    rmSync(join(app, '.env'));
  },
};
