import { createHmac } from 'node:crypto';
import { connection } from 'next/server';
import { mail } from '../config/mail';
import { getConfig } from '../config/server';
import { Site } from './site';

export default async function Page() {
  await connection();
  const { databaseUrl, signingKey } = getConfig();
  const signature = createHmac('sha256', signingKey.reveal()).update('hello').digest('hex');
  return (
    <main>
      <Site />
      <p>{`Data on ${new URL(databaseUrl).host}, mail through ${mail.server.host}`}</p>
      <p>{`Signed ${signature}`}</p>
    </main>
  );
}
