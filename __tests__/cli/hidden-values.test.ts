import fc from 'fast-check';
import { SEED } from '../helpers';
import { commandIn, moduleOf } from './run';

const envwise = commandIn({
  'shown.cjs': moduleOf(`e.integer('MAX_TOKENS'); e.duration('WEBHOOK_TIME_WINDOW'); e.boolean('USE_AUTH');
    e.stringEnum('AUTH', { enumValues: ['basic'] }); e.secret('S'); e.string('NAME');
    e.custom('TOKENS', { parse: Number });`),
  'hidden.cjs': moduleOf(
    `e.secret('KEY', { minLength: 32 }); e.string('OTHER'); e.string('HEADERS'); e.string('GIT');`,
  ),
  'choices.cjs': moduleOf(`e.secret('DB_PASSWORD', 'postgres');
    e.stringEnum('DIALECT', 'postgres', { enumValues: ['postgres', 'mysql'] });`),
  'crash.cjs':
    moduleOf(`const keys = e.stringList('API_KEYS'); const { UNREAD, LIST, GONE, LINK } = process.env;
    delete process.env.GONE;
    throw new Error(['latest', keys[1], UNREAD, LIST.split(',')[1], GONE, '(' + new URL(LINK).password + ')', __dirname].join(' '));`),
  'planted.cjs': moduleOf(`const a = e.secret('A').reveal(); const token = e.string('API_TOKEN');
    e.string('BUILT', 'x' + a + token); e.string('AROUND'); e.json('J'); e.url('DB'); e.stringList('L');
    if (process.env.UNREAD) throw new Error([a, token, process.env.UNREAD].join());`),
});

test('when a number, a boolean or an enum is named like a credential, then explain shows it', () => {
  const env = { MAX_TOKENS: '4096', WEBHOOK_TIME_WINDOW: '1d', USE_AUTH: 'yes', AUTH: 'basic', TOKENS: '12' };
  const { stdout } = envwise('explain shown.cjs', { ...env, S: 'app', NAME: 'happy-shop' });
  const values = stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(/ +/)[1]);
  expect(values).toEqual(['4096', '1d', 'true', 'basic', '****', 'happy-shop', '12']);
});

test('when a value holds a refused secret, a header or a token for a user, then explain hides it', () => {
  const { stdout } = envwise('explain hidden.cjs', {
    KEY: 'zq7a',
    OTHER: 'xzq7ax',
    HEADERS: 'Authorization=Basic zq7b',
    GIT: 'https://zq7c:x-oauth-basic@example.org',
  });
  expect(stdout).not.toContain('zq7');
  expect(stdout).toMatch(/Authorization=\*{4} .*\n.*@example\.org/);
});

test("when a secret's default is also a choice, then generate writes the choice", () => {
  const { stdout } = envwise('generate env choices.cjs');
  expect(stdout).toContain('one of postgres, mysql');
  expect(stdout).toContain('DIALECT=postgres');
});

test('when a module crashes, then its message holds no variable and no item of one, and the rest is kept', () => {
  const { stdout } = envwise('check crash.cjs', {
    API_KEYS: 'zq7a,zq7b',
    UNREAD: 'zq7c',
    LIST: 'zq7-first,zq7-second',
    GONE: 'zq7-deleted',
    LINK: 'redis://a:zq7d@cache',
    STAGE: 'test',
    PWD: envwise.cwd,
  });
  expect(stdout).toContain(`Error: latest **** **** **** **** (****) ${envwise.cwd} (crash.cjs:4)`);
});

test('a planted secret shows in no output of the command', () => {
  const noise = fc.array(fc.constantFrom(...'a1 "\\@:/#%,;&=é\n')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(noise, noise, (before, after) => {
      const [a, token, unread, other] = [1, 2, 3, 4].map((n) => `${before}zq7marker${n}${after}`);
      const env = {
        ...{ A: a, API_TOKEN: token, AROUND: `<${a}>` },
        J: JSON.stringify({ list: [token], clientSecret: other }),
        DB: `postgres://app:${encodeURIComponent(other)}@db/x?sig=${encodeURIComponent(other)}`,
        L: `a,${encodeURIComponent(a)}`,
      };
      const runs = [
        'explain planted.cjs --name AROUND --name J --name DB --name L --name BUILT',
        'check planted.cjs --format json',
      ];
      const outputs = [
        ...runs.map((args) => envwise(args, env)),
        envwise(runs[1], { ...env, UNREAD: unread }),
      ];
      for (const { stdout, stderr } of outputs) expect(stdout + stderr).toContain('****');
      expect(JSON.stringify(outputs)).not.toContain('zq7');
    }),
    { ...SEED, numRuns: 8, endOnFailure: true },
  );
});
