import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { openInChromium } from '../chromium.mjs';
import { assertEnded, assertOnlyPublic, filesIn, SECRETS } from './checks.mjs';
import { failToStart, run, viteFlags, whileServing } from './processes.mjs';

export const trials = {
  async 'builds once, and shows the values of each start in the browser, but no secret'(app) {
    assertEnded(await run(app, 'build'), 0);
    for (const host of ['staging.example', 'live.example']) {
      const visit = (url) => {
        const { html, logged } = openInChromium(url);
        assert.ok(html.includes(`<h1>20 at a time from ${host}<`), html);
        assert.deepEqual(logged, []);
      };
      // Each start gets a copy of the build, as a container does of its image.
      const copy = `${app}-${host}`;
      cpSync(app, copy, { recursive: true, verbatimSymlinks: true });
      await whileServing(copy, { ...SECRETS, PUBLIC_API_URL: `https://${host}` }, visit, viteFlags);
      assertOnlyPublic(filesIn(copy, 'dist'), host);
    }
  },

  async 'ends at the start for a missing variable'(app) {
    assertEnded(await failToStart(app, {}), 1, /missing .*PUBLIC_API_URL/);
  },
};
