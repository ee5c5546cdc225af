import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openInChromium } from '../chromium.mjs';
import * as checks from './checks.mjs';
import { failToStart, run, whileServing } from './processes.mjs';

const { assertChecked, assertEnded, assertNoSecret, assertOnlyPublic, filesIn, MARK, SIGNATURE } = checks;
const PUBLIC = { NEXT_PUBLIC_SITE: 'Corner Shop' };
const SECRETS = { ...checks.SECRETS, SMTP_URL: `smtp://shop:${MARK}-mail@mail.example` };

/** The mistake that the warning in the browser is for. */
const BARE_GETTERS = `'use client';
import { string } from 'envwise';
export default function Page() {
  return <p suppressHydrationWarning>{string('NEXT_PUBLIC_SITE', 'fallback') + string('NEXT_PUBLIC_MORE', '!')}</p>;
}`;

/** The scripts, and the pages that were rendered by the build. */
const clientFiles = (app) => [
  ...filesIn(app, '.next/static'),
  ...filesIn(app, '.next/server').filter((file) => /\.(html|rsc|body)$/.test(file)),
];

export const trials = {
  async 'fails the build for a missing public variable'(app) {
    assertEnded(await run(app, 'build'), 1, /missing .*NEXT_PUBLIC_SITE/);
  },

  async 'builds with no secret, and warns only of the setting that is read at import'(app) {
    assertEnded(await run(app, 'build', PUBLIC), 0, /stand-ins take the place of SMTP_URL\./);
  },

  async 'starts with the secrets, and shows the public value of the build after hydration'(app) {
    const output = await whileServing(app, { ...SECRETS, NEXT_PUBLIC_SITE: 'Too late' }, async (url) => {
      assertNoSecret(await (await fetch(url)).text(), 'the page');
      const { html, logged } = openInChromium(url);
      assert.match(html, /<h1>Corner Shop, says the browser</);
      assert.match(html, /<p>Data on db\.example, mail through mail\.example</);
      assert.match(html, new RegExp(`<p>Signed ${SIGNATURE}<`));
      assert.deepEqual(logged, []);
    });
    assert.doesNotMatch(output, /envwise/);
    assertNoSecret(output, 'the output');
  },

  async 'ends at the start for a bad value, and for one that the build let pass'(app) {
    assertEnded(await failToStart(app, { ...SECRETS, DATABASE_URL: MARK }), 1, /DATABASE_URL +invalid/);
    assertEnded(await failToStart(app, { ...SECRETS, SMTP_URL: undefined }), 1, /SMTP_URL +missing/);
  },

  'envwise check --strict sees all three modules': (app) => assertChecked(app, { ...PUBLIC, ...SECRETS }),

  async 'puts no secret in a client file, though the build has them'(app) {
    // The next trial's page comes along, to spare a third build.
    mkdirSync(join(app, 'app/bare'));
    writeFileSync(join(app, 'app/bare/page.tsx'), BARE_GETTERS);
    assertEnded(await run(app, 'build', { ...PUBLIC, ...SECRETS }), 0);
    assertOnlyPublic(clientFiles(app), PUBLIC.NEXT_PUBLIC_SITE);
  },

  async 'warns once of bare getters in a client component'(app) {
    await whileServing(app, SECRETS, (url) => {
      const { logged } = openInChromium(`${url}bare`);
      assert.equal(logged.length, 1, logged.join('\n'));
      assert.match(logged[0], /envwise: .*process\.env/);
    });
  },
};
