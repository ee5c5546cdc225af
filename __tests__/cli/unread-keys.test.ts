import { commandIn, moduleOf } from './run';

const unreadIn = ({ stdout }) => stdout.match(/(?<=no getter reads )\w+/g) ?? [];
const dotenvOf = (names) => names.map((name) => `${name}=1\n`).join('');

test('when only another file reads a key, then check does not call it unread, as it does for a mere mention', () => {
  const read = ['RAW', 'HANDED', 'WRAPPED', 'JOB_LIMIT'];
  const mentioned = ['COMMENT', 'TEXT', 'EXAMPLE', 'TESTED', 'ASSIGNED'];
  const run = commandIn({
    'config.js': moduleOf("e.port('PORT', 80); exports.num = (name) => e.integer(name, 1);"),
    'read.js': 'exports.read = (name) => process.env[name];',
    'worker.js': `process.env.RAW; require('./read').read('HANDED'); require('./config').num('WRAPPED');
      log('TEXT'); process.env.ASSIGNED = 1; // process.env.COMMENT`,
    'jobs.js': moduleOf("e.group('JOB', () => e.integer('LIMIT'));"),
    'worker.test.js': 'process.env.TESTED',
    '.env.example': 'EXAMPLE=',
    'live.env': dotenvOf([...read, ...mentioned]),
  });
  expect(unreadIn(run('check config.js --dotenv live.env'))).toEqual(mentioned);
});

test('when a source puts a prefix on a getter, then the key without it is still unread', () => {
  const run = commandIn({
    'sources.js': moduleOf("e.useSources([e.environment({ prefix: 'APP' })]);"),
    'config.js': moduleOf("require('./sources'); e.port('PORT', 80);"),
    'live.env': 'PORT=1',
  });
  expect(unreadIn(run('check config.js --dotenv live.env'))).toEqual(['PORT']);
});

test('when others read a name, then check has neither a warning nor a note for it', () => {
  const run = commandIn({
    'package.json': '{ "envwise": { "ignore": ["OTEL_*"] } }',
    'config.js': moduleOf("e.port('PORT', 80); process.env.NODE_ENV; process.env.OTEL_A; process.env.DD_A;"),
    'live.env': dotenvOf(['OTEL_B', 'DD_B', 'TZ', 'NODE_NO_WARNINGS', 'NODE_NAME']),
  });
  const result = run('check config.js --dotenv live.env --ignore DD_*');
  expect(unreadIn(result)).toEqual(['NODE_NAME']);
  expect(result.stdout).not.toContain('note');
});
