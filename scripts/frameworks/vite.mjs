import assert from 'node:assert/strict';
import { openInChromium } from '../chromium.mjs';
import { assertChecked, assertEnded, assertOnlyPublic, filesIn, SECRETS } from './checks.mjs';
import { run, viteFlags, whileServing } from './processes.mjs';

const PUBLIC = { VITE_API_URL: 'https://api.example/v1' };

export const trials = {
  async 'fails the build for a missing variable, and for a bad one'(app) {
    assertEnded(await run(app, 'build'), 1, /missing .*VITE_API_URL/);
    assertEnded(await run(app, 'build', { ...PUBLIC, VITE_PAGE_SIZE: 'many' }), 1, /PAGE_SIZE +invalid/);
  },

  async 'builds with no secret, and shows the values in the browser'(app) {
    assertEnded(await run(app, 'build', { ...PUBLIC, VITE_PAGE_SIZE: '50' }), 0);
    const visit = (url) => {
      const { html, logged } = openInChromium(url);
      assert.match(html, /<h1>50 at a time from api\.example</);
      assert.deepEqual(logged, []);
    };
    await whileServing(app, SECRETS, visit, viteFlags);
  },

  async 'puts no secret in a client file, though the build has them'(app) {
    assertEnded(await run(app, 'build', { ...PUBLIC, ...SECRETS }), 0);
    assertOnlyPublic(filesIn(app, 'dist'), PUBLIC.VITE_API_URL);
  },

  'envwise check --strict reads import.meta.env': (app) => assertChecked(app, PUBLIC),
};
