// The files that are cited are those of github.com/compose-spec/compose-go.
import { everythingIn } from '../../helpers';
import { composeOf, findingsOf, service, valuesOf } from './manifests';
import { check, run } from './run';

const one = (body, files = {}, options = {}) =>
  composeOf({ 'compose.yaml': service(body), ...files }, options);

// dotenv/parser.go
describe('the lines of an env file', () => {
  test('when names have brackets, other letters or a colon, then all are read', () => {
    const deployment = one('env_file: a.env', { 'a.env': 'hosts[0]=x\nA: 1\nGRÖSSE=2\na.b-c = 3' });
    expect(valuesOf(deployment)).toEqual({ 'hosts[0]': 'x', A: '1', GRÖSSE: '2', 'a.b-c': '3' });
    expect(findingsOf(deployment)).toEqual([]);
  });

  test("when a line of the project's .env is refused, then only what refers to it has no value", () => {
    const deployment = one('environment: [A=$GOOD, B=$BAD]', { '.env': 'BAD=${\nno good\nGOOD=g' });
    expect(valuesOf(deployment)).toEqual({ A: 'g', B: '!' });
    expect(deployment.errors.map(({ origin }) => origin.line)).toEqual([1, 2]);
  });

  test.each([
    ['has bytes that are no text', Buffer.from('A=\xe9\nB=b', 'latin1')],
    ['is in curly quotes', 'A=“a”\nB=b'],
  ])('when a value %s, then that costs its own setting alone', (_, text) => {
    const files = { 'c.yaml': service('env_file: a.env'), 'a.env': text };
    const { statuses } = check('--compose c.yaml', "e.string('A'); e.string('B');", files);
    expect(statuses).toEqual({ A: 'invalid', B: 'set' });
  });
});

// template/template.go gives an empty text for a name that nothing sets.
describe('a dollar sign in a value', () => {
  test.each(['pa$word', '"pa$word"', 'Pa$WORD', '$word', 'x!$WORD', '$2b$10$Word9'])(
    'when a value is %s, then a warning says that it is cut, and shows no part of it',
    (text) => {
      const files = { '.env': `T=${text}\nUNUSED=${text}` };
      const deployment = one('environment: [TOKEN=$T]', files);
      expect(findingsOf(deployment)).toEqual(['warning VALUE_CUT TOKEN']);
      expect(everythingIn(deployment.warnings)).not.toMatch(/word/i);
      expect(findingsOf(one('env_file: a.env', { 'a.env': `TOKEN=${text}` }))).toEqual([
        'warning VALUE_CUT TOKEN',
      ]);
    },
  );

  test.each([
    "'pa$word'",
    'pa$$word',
    '"pa\\$word"',
    '$HOST',
    'http://$HOST:$PORT/a',
    'a${suffix}',
    'pa$known',
    '5$',
  ])('when a value is %s, then it is meant so', (text) => {
    expect(findingsOf(one('env_file: a.env', { 'a.env': `A=${text}`, '.env': 'known=k' }))).toEqual([]);
  });

  test.each(['http_proxy', 'HTTP_PROXY'])(
    'when %s passes on its name in lower case, then nothing warns',
    (name) => {
      expect(findingsOf(one(`environment: [${name}=$http_proxy]`))).toEqual([]);
    },
  );

  test('when environment overrides the value that is cut, then nothing warns', () => {
    expect(findingsOf(one('env_file: a.env\nenvironment: [A=a]', { 'a.env': 'A=pa$word' }))).toEqual([]);
  });
});

// DecodeMapstructure in types/mapping.go
describe('an item of environment', () => {
  test.each([
    ['KEY="abc"', '"abc"', ['warning QUOTES_KEPT KEY']],
    ["KEY='abc'", "'abc'", ['warning QUOTES_KEPT KEY']],
    ['KEY=""', '""', ['warning QUOTES_KEPT KEY']],
    ['"KEY=abc"', 'abc', []],
    [`'KEY="abc"'`, '"abc"', []],
    ['KEY="a","b"', '"a","b"', []],
    ['KEY = 8080', '!', ['error INVALID KEY']],
  ])('when it is %s, then it gives %s and %p', (item, value, findings) => {
    const deployment = one(`environment:\n  - ${item}`);
    expect([valuesOf(deployment), findingsOf(deployment)]).toEqual([{ KEY: value }, findings]);
  });
});

describe('the items of env_file', () => {
  // WithServicesEnvironmentResolved in types/project.go
  test("when a file has references, then the project's .env answers, then environment, then earlier lines", () => {
    const files = { '.env': 'A=project', 'a.env': 'A=line\nB=line\nC=line\nALL=$A $B $C' };
    expect(valuesOf(one('env_file: a.env\nenvironment: [A=own, B=own]', files)).ALL).toBe('project own line');
  });

  // envFileIndexer in override/uncity.go
  test('when a later file lists a path again, then that keeps its place and takes the later required', () => {
    const files = { 'a.env': 'X=a', 'b.env': 'X=b' };
    const again = (first, second) =>
      one(`env_file: ${first}`, { ...files, 'compose.2.yaml': service(`env_file: ${second}`) });
    expect(valuesOf(again('[a.env, b.env]', 'a.env'))).toEqual({ X: 'b' });
    expect(findingsOf(again('no.env', '[{ path: no.env, required: false }]'))).toEqual([]);
    expect(findingsOf(again('[{ path: no.env, required: false }]', 'no.env'))).toEqual(['error INVALID']);
  });

  // dotenv/format.go. Docker Compose adds raw, in its cmd/compose/compose.go.
  test('when the format is unknown, then that is an error, and the settings are still checked', () => {
    const deployment = one('env_file: [{ path: a.env, format: json }]', { 'a.env': 'A=a' });
    expect([valuesOf(deployment), findingsOf(deployment)]).toEqual([{ A: 'a' }, ['error INVALID']]);
  });
});

// withNamePrecedenceLoad in cli/options.go, and projectName in loader/loader.go
describe('COMPOSE_PROJECT_NAME', () => {
  test.each([
    ['name: shop', '', 'shop'],
    ['name: My.Shop-${STAGE}', 'STAGE=test', 'myshop-test'],
    ['name: shop', 'COMPOSE_PROJECT_NAME=other', 'other'],
    ['name: shop-${STAGE}', '', '?'],
    ['', '', '?'],
  ])('when the file has %p and .env has %p, then it is %s', (name, dotenv, value) => {
    const text = `${name}\n${service('environment: { A: "${COMPOSE_PROJECT_NAME:-none}", B: $COMPOSE_PROJECT_NAME }')}`;
    const deployment = composeOf({ 'compose.yaml': text, '.env': dotenv }, { requiresRefs: true });
    expect([valuesOf(deployment), findingsOf(deployment)]).toEqual([{ A: value, B: value }, []]);
  });
});

// WithEnvFiles in cli/options.go, and dotenv/env.go
describe('--compose-env', () => {
  test("when it is given, then its files answer in order, and the project's .env is not read", () => {
    const files = { '.env': 'A=own\nC=own', 'a.env': 'A=a\nB=a', 'b.env': 'B=${A}b' };
    const body = 'env_file: ./.env\nenvironment: [X=$B, Y=$C]';
    expect(valuesOf(one(body, files, { composeEnv: ['a.env', 'b.env'] }))).toEqual({
      A: 'a',
      B: 'ab',
      X: 'ab',
      Y: '?',
    });
  });

  test('when it stands in for the env_file, then only a name that nothing uses is unread', () => {
    const files = {
      'c.yaml': `${service('env_file: .env\nports: ["${OUTER}:80"] # $OLD\nenvironment: ["STALE=${STALE}"]')}  db:\n    environment:\n      - DB_ROOT\n`,
      'sample.env': 'OUTER=1\nDB_ROOT=r\nCOMPOSE_PROFILES=a\nHOST=h\nAPI=http://${HOST}\nOLD=1',
    };
    const args = '--compose c.yaml --service web --compose-env sample.env';
    const { errors, report } = check(args, "e.url('API');", files);
    expect([errors, report.warnings.map(({ origin }) => origin.key)]).toEqual([[], ['OLD', 'STALE']]);
  });

  test.each([
    ['--compose-env c.yaml', 'goes with --compose'],
    ['--compose c.yaml --compose-env no.env', 'does not exist'],
    ['--require-refs', 'goes with --k8s or --compose'],
  ])('when the arguments are %s, then that is bad usage', (args, words) => {
    const result = run(`check ${args}`, "e.port('P', 1);", { 'c.yaml': service('') });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  });
});

test('when env_file names the .env beside a sample, then the sample stands in for that too', () => {
  const files = { 'compose/a.yaml': service('env_file: ../.env'), '.env.example': 'A=a' };
  expect(valuesOf(composeOf(files, { composeEnv: ['.env.example'] }))).toEqual({ A: 'a' });
});

// override/uncity.go compares the paths as they are written.
test('when a later file spells the path of an env_file otherwise, then that is read last', () => {
  const [base, later] = [service('env_file: [a.env, b.env]'), service('env_file: [./a.env]')];
  const files = { 'compose.yaml': base, 'compose.b.yaml': later, 'a.env': 'X=a', 'b.env': 'X=b' };
  expect(valuesOf(composeOf(files))).toEqual({ X: 'a' });
});
