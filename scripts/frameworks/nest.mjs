import assert from 'node:assert/strict';
import { assertChecked, assertEnded, assertNoSecret, MARK, SECRETS, SIGNATURE } from './checks.mjs';
import { failToStart, run, whileServing } from './processes.mjs';

const ENV = { ...SECRETS, HOME_URL: 'https://shop.example/home' };
const jsonAt = async (url) => (await fetch(url)).json();

export const trials = {
  async 'builds with no secret'(app) {
    assertEnded(await run(app, 'build'), 0);
  },

  async 'starts with the secrets, and ConfigService has the URLs and the key whole'(app) {
    const expected = { greeting: 'hello', home: ENV.HOME_URL, database: 'db.example', signature: SIGNATURE };
    const output = await whileServing(app, ENV, async (url) => assert.deepEqual(await jsonAt(url), expected));
    assertNoSecret(output, 'the output');
  },

  async 'ConfigService.set changes a nested value'(app) {
    await whileServing(app, ENV, async (url) => {
      await fetch(`${url}greeting/ahoy`, { method: 'PUT' });
      assert.equal((await jsonAt(url)).greeting, 'ahoy');
    });
  },

  async 'ends at the start for a bad value'(app) {
    assertEnded(await failToStart(app, { ...ENV, DATABASE_URL: MARK }), 1, /DATABASE_URL +invalid/);
  },

  'envwise check --strict sees the lazy settings': (app) => assertChecked(app, ENV),
};
