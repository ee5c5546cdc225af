import { host, port, secret, urlString } from 'envwise';

export const readSettings = () => ({
  listen: { host: host('HOST', '127.0.0.1'), port: port('PORT', 3000) },
  database: urlString('DATABASE_URL'),
  signingKey: secret('SIGNING_KEY', { testDefault: 'only-for-tests' }),
});
