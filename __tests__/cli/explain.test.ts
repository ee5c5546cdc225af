import { commandIn, moduleOf } from './run';

const envwise = commandIn({
  'a.cjs': moduleOf(`e.port('PORT'); e.duration('WAIT', 5000); e.string('TEXT');
    const token = e.string('GITHUB_TOKEN'); e.string('HEADER', 'Bearer ' + token);
    e.secret('S'); e.url('DB'); e.json('J'); e.string('CONN');`),
  one: 'PORT=1',
  two: 'PORT=2',
});
const env = {
  PORT: '3',
  TEXT: 'a\x1b[2Jb',
  GITHUB_TOKEN: 'zq7a',
  S: 'zq7b',
  DB: 'redis://:zq7c@cache/0?password=zq7d&db=1',
  J: '{"user":"u","apiKey":"zq7e"}',
  CONN: 'Server=x;Password=zq7f;',
};

test('when a value is overridden, then the table shows the winner and the losers', () => {
  const { status, stdout } = envwise('explain a.cjs --dotenv one --dotenv two', env);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^PORT +3 +port +environment +two:1; one:1$/m);
  expect(stdout).toMatch(/^WAIT +5s +duration +default$/m);
});

test('when values are or hold credentials, then they are masked, and control characters are escaped', () => {
  const { stdout } = envwise('explain a.cjs', env);
  expect(stdout).not.toContain('zq7');
  expect(stdout).toContain('redis://:****@cache/0?password=****&db=1');
  expect(stdout).toContain('a\\u001b[2Jb');
});

test('when a name is given, then only that setting is shown and judged', () => {
  expect(envwise('explain a.cjs --name wait')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^SETTING.*\nWAIT.*\n$/),
  });
  expect(envwise('explain a.cjs --name PORT', { PORT: 'zq7' })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('(invalid)'),
  });
  expect(envwise('explain a.cjs --name PROT')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean PORT'),
  });
});
