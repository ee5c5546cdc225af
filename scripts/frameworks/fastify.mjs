import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertEnded, SECRETS } from './checks.mjs';
import { failToStart, run, whileServing } from './processes.mjs';

export const trials = {
  async "vitest passes in a package, with the root's .env.test above the shell's variables"(app) {
    assertEnded(await run(app, 'test', { DATABASE_URL: SECRETS.DATABASE_URL }), 0, /Tests +3 passed/);
  },

  async 'vitest fails, and names the file, where .env.test is absent'(app) {
    rmSync(join(app, '.env.test'));
    assertEnded(await run(app, 'test'), 1, /\.env\.test.*does not exist/);
  },

  async 'listens with revealed options'(app) {
    await whileServing(app, SECRETS, async (url) => {
      assert.deepEqual(await (await fetch(url)).json(), { database: 'db.example' });
    });
  },

  async 'ends without reveal, with the error that the recipe quotes'(app) {
    const server = join(app, 'packages/api/src/server.ts');
    writeFileSync(server, readFileSync(server, 'utf8').replace('reveal(config.listen)', 'config.listen'));
    assertEnded(await failToStart(app, SECRETS), 1, /object is not extensible/);
  },
};
