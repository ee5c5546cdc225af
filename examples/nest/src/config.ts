import { host, lazy, port, reveal, secret, string, url, urlString } from 'envwise';

const settings = lazy(() => ({
  http: { host: host('HOST', '127.0.0.1'), port: port('PORT', 3000) },
  site: { greeting: string('GREETING', 'hello'), home: url('HOME_URL') },
  databaseUrl: urlString('DATABASE_URL'),
  signingKey: secret('SIGNING_KEY'),
}));

export const configuration = () => reveal(settings());
export type Config = ReturnType<typeof configuration>;
