import { expect, test } from 'vitest';
import { config } from '../src/config.ts';

test("has the root's .env.test, and the key for tests", () => {
  expect(config.database).toBe('postgres://localhost/test');
  expect(config.signingKey.reveal()).toBe('only-for-tests');
});
