import { duration, group, host, integer, load, port, stringEnum, stringList } from 'envwise';
import { appSources } from 'envwise/node';

// Lowest first: the defaults below, queue.toml, the files of conf.d, the QUEUE_ variables.
const sources = appSources('queue', { configFiles: ['!queue.toml', 'conf.d'], section: null });

export const config = load(
  () => ({
    workers: integer('WORKERS', 2, { minValue: 1 }),
    topics: stringList('TOPICS', []),
    retryAfter: duration('RETRY_AFTER', 5000),
    logLevel: stringEnum('LOG_LEVEL', 'info', { enumValues: ['debug', 'info', 'warn'] }),
    broker: group('BROKER', () => ({ host: host('HOST'), port: port('PORT', 5672) })),
  }),
  { sources },
);
