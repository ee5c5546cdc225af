import { check, values } from 'envwise';
import { expect, test, vi } from 'vitest';
import { readSettings } from '../src/settings.ts';

test('refuses a bad port', () => {
  const sources = [values({ DATABASE_URL: 'postgres://db/shop', PORT: 'http' })];
  expect(check(readSettings, { sources }).errors).toMatchObject([{ variable: 'PORT' }]);
});

test('loads a module again with another variable', async () => {
  vi.stubEnv('PORT', '8080');
  vi.resetModules();
  const { config } = await import('../src/config.ts');
  expect(config.listen.port).toBe(8080);
});
