import 'envwise/dotenv';
import {
  boolean,
  bytes,
  duration,
  email,
  group,
  load,
  port,
  secret,
  stringEnum,
  urlString,
  webOriginList,
} from 'envwise';

export const config = load(() => ({
  port: port('PORT', 3000, { description: 'Where the shop listens' }),
  logLevel: stringEnum('LOG_LEVEL', 'info', { enumValues: ['debug', 'info', 'warn'] }),
  database: urlString('DATABASE_URL', {
    acceptedProtocols: ['postgres', 'postgresql'],
    example: 'postgres://shop@db/shop',
  }),
  origins: webOriginList('CORS_ORIGINS', [], { description: 'Sites that may call the API' }),
  uploadLimit: bytes('UPLOAD_LIMIT', 8 * 1024 * 1024),
  session: group('SESSION', () => ({
    secret: secret('SECRET', { minLength: 16, description: 'Signs the session cookie' }),
    lifetime: duration('LIFETIME', 30 * 60_000),
  })),
  mail: boolean('MAIL', false, { description: 'Send order confirmations' })
    ? { server: urlString('SMTP_URL'), from: email('MAIL_FROM') }
    : undefined,
}));
