import { createHmac } from 'node:crypto';
import { getConfig } from '#lib/server/config.ts';

export function load() {
  const { databaseUrl, signingKey } = getConfig();
  const signature = createHmac('sha256', signingKey.reveal()).update('hello').digest('hex');
  return { database: new URL(databaseUrl).hostname, signature };
}
