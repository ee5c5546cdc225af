import { readFile } from 'node:fs/promises';
import { DbSettings, settings } from './settings.mjs';

/** Any async source fits here, such as the client of a secrets manager. */
async function fetchSecret(name: string): Promise<string | undefined> {
  const store: Record<string, string> = JSON.parse(await readFile('store.json', 'utf8'));
  return store[name];
}

await settings.$override({
  db: async () => DbSettings.load({ password: await fetchSecret('shop/db') }),
});

console.log(settings);
console.log(
  `Connecting to ${settings.db.url.host} with a password of ${settings.db.password.length} characters`,
);
