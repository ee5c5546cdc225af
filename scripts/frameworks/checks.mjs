// The secrets that the apps get, and the assertions that their trials share.
import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './processes.mjs';

/** Each secret holds this text, so one search finds any of them. */
export const MARK = 'hush7c41e9';
export const SECRETS = {
  DATABASE_URL: `postgres://shop:${MARK}-db@db.example/shop`,
  SIGNING_KEY: `${MARK}-key`,
};
/** What an app shows to prove that it has the real key. */
export const SIGNATURE = createHmac('sha256', SECRETS.SIGNING_KEY).update('hello').digest('hex');

export function assertNoSecret(text, place) {
  assert.ok(!text.includes(MARK), `A secret is in ${place}.`);
}

export function assertEnded({ status, output }, expectedStatus, expectedOutput = /^/) {
  assert.equal(status, expectedStatus, `The status was ${status}, not ${expectedStatus}:\n${output}`);
  assert.match(output, expectedOutput);
  assertNoSecret(output, 'the output');
}

export const filesIn = (...directory) =>
  readdirSync(join(...directory), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

/** Finding the public value shows that these are the files where values end up. */
export function assertOnlyPublic(files, publicValue) {
  const texts = files.map((file) => readFileSync(file, 'utf8'));
  texts.forEach((text, index) => assertNoSecret(text, files[index]));
  assert.ok(
    texts.some((text) => text.includes(publicValue)),
    'No client file has the public value.',
  );
}

/** The app's `envwise check --strict` passes with `env`, and fails without any one of its variables. */
export async function assertChecked(app, env) {
  assertEnded(await run(app, 'check', env), 0, /^OK: .* 0 warnings/m);
  for (const name of Object.keys(env))
    assertEnded(
      await run(app, 'check', { ...env, [name]: undefined }),
      1,
      new RegExp(`^error .*${name}`, 'm'),
    );
}
