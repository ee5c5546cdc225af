import { lazy, secret, urlString } from 'envwise';

export const getConfig = lazy(() => ({
  databaseUrl: urlString('DATABASE_URL'),
  signingKey: secret('SIGNING_KEY'),
}));
