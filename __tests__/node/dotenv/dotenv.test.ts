import os from 'node:os';
import path from 'node:path';
import { config, parse } from 'dotenv';
import fc from 'fast-check';
import { check, environment, load, string } from '../../../lib';
import { ConfigFileLoadError, ConfigFileNotFoundError, dotenvFile, loadDotenv } from '../../../lib/node';
import { parseDotenv } from '../../../lib/node/dotenv/parse';
import {
  directoryWith,
  everythingIn,
  fileWith,
  projectWith,
  runNode,
  SEED,
  thrownBy,
  useEmptyEnvironment,
} from '../../helpers';

useEmptyEnvironment();

let warn;
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined)));
afterEach(() => warn.mockRestore());

const checkFile = (content, name = 'A', options = {}) =>
  check(() => string(name), { sources: [dotenvFile(fileWith('.env', content), options)] });
const valuesOf = (text) =>
  Object.fromEntries([...parseDotenv(text, '.env').entries].map(([key, { value }]) => [key, value]));

describe.each(['\n', '\r\n', '\r'])('with %j line ends', (end) => {
  test.each([
    ['A=#zq7fff', 'DOTENV_CUT_VALUE', false],
    ['A=#363636', 'DOTENV_CUT_VALUE', false],
    ['A=#fff zq7 grey', 'DOTENV_CUT_VALUE', false],
    ['A=#zq7 # a channel', 'DOTENV_CUT_VALUE', false],
    ['A=#zq7, #random', 'DOTENV_CUT_VALUE', false],
    ['A=left#zq7 more', 'DOTENV_CUT_VALUE', false],
    ['A=left#zq7', 'DOTENV_CUT_VALUE', false],
    ['A="zq7\nB=1', 'DOTENV_UNCLOSED_QUOTE', false],
    ['A="zq7\nB="#fff"', 'DOTENV_UNCLOSED_QUOTE', false],
    ['A=“zq7”', 'DOTENV_CURLY_QUOTE', false],
    ['A=-----BEGIN KEY-----\nzq7/abc\nzq7abc==\n-----END KEY-----', 'DOTENV_UNQUOTED_MULTILINE', false],
    [`A=${'zq7x'.repeat(16)}\n${'zq7y'.repeat(16)}`, 'DOTENV_UNQUOTED_MULTILINE', false],
    [`A=${'zq7x'.repeat(16)}\nzq7abc==`, 'DOTENV_UNQUOTED_MULTILINE', false],
    ['A=zq7.example,\n  b.example', 'DOTENV_UNQUOTED_MULTILINE', false],
    ['A=zq7 \\\n  --more', 'DOTENV_UNQUOTED_MULTILINE', false],
    ['A="{"user":"zq7","tag":"x #1"}"', 'DOTENV_CUT_VALUE', false],
    ["A='zq7's #1'", 'DOTENV_CUT_VALUE', false],
    ["A='zq7','b'", 'DOTENV_TEXT_AFTER_QUOTE', false],
    ['export A="zq7";', 'DOTENV_TEXT_AFTER_QUOTE', false],
    ['A:\nB=zq7', 'DOTENV_MALFORMED_LINE', false],
    ['zq7 text\nA=1', 'DOTENV_MALFORMED_LINE', true],
    ['set B=zq7\nA=1', 'DOTENV_SET_PREFIX', true],
    ['FIRST=zq7\nA=1', 'DOTENV_REPEATED_KEY', true],
  ])('when a line is %j, then it is reported with its line and no value', (text, code, isReadable) => {
    const result = checkFile(`# note\nFIRST=1\n${text}\n`.replaceAll('\n', end));
    expect(result.warnings.map((warning) => [warning.code, warning.origin.line])).toEqual([[code, 3]]);
    expect(result.ok).toBe(isReadable);
    expect(everythingIn(result)).not.toContain('zq7');
  });

  test('when a file is ordinary, then it is quiet and the lines are right', () => {
    const text =
      'export B = 1 # note\nC="two\nlines # here"\nD=\nE= # note\nF=\'#fff\'#note\nG="{"a":1}"\nB=1\n\nA: x\n';
    const { warnings, settings } = checkFile(text.replaceAll('\n', end));
    expect(warnings).toEqual([]);
    expect(settings[0].origin).toMatchObject({ source: 'dotenv', key: 'A', line: 10 });
  });
});

test("any text gives dotenv's values", () => {
  const pieces = [
    'A',
    'B',
    'export ',
    '=',
    '=',
    ':',
    ' ',
    '\n',
    '\n',
    '"',
    "'",
    '`',
    '\\',
    '\\n',
    '#',
    'x',
    '\u2028',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' }), (parts) => {
      expect(valuesOf(parts.join(''))).toEqual(parse(parts.join(''), { fast: true }));
    }),
    { ...SEED, numRuns: 5000 },
  );
});

test('when the end of wrapped base64 looks like a key, then no message shows it', () => {
  const sources = [dotenvFile(fileWith('.env', 'A=abc\nzq7marker==\n'))];
  const { warnings } = check(() => string('A'), { sources, unknownKeys: 'warn' });
  expect(warnings.map((warning) => warning.origin.line)).toEqual([2]);
  expect(everythingIn(warnings)).not.toContain('zq7');
});

test.each(['COLOR= #363636', 'COLOR = #fff'])(
  'when a line is %s, then its value is cut, and no comment',
  (line) => {
    expect(checkFile(line, 'COLOR').errors.map(({ code }) => code)).toEqual(['ENV_VARIABLE_INVALID']);
  },
);

test('when .env is a folder that nobody named, then envwise/dotenv goes on as dotenv/config does', () => {
  const cwd = projectWith({ '.env/pyvenv.cfg': '' });
  expect(runNode(['-r', 'envwise/dotenv', '-p', '1'], { cwd })).toEqual({
    status: 0,
    stdout: '1\n',
    stderr: '',
  });
});

test.each(['#your key here', '#add a key', '#32 characters', '## a note', '# note'])(
  'when a line is API_KEY=%s, then the value is empty and the rest is a comment',
  (note) => {
    const { errors, warnings } = checkFile(`API_KEY=${note}`, 'API_KEY');
    expect([errors.map(({ code }) => code), warnings]).toEqual([['ENV_VARIABLE_MISSING'], []]);
  },
);

test.each([
  [String.raw`"C:\repos\new"`, true],
  [String.raw`"c:\\repos\\new"`, true],
  [String.raw`"\\nas\share"`, true],
  [String.raw`".\node_modules"`, true],
  [String.raw`"%APPDATA%\npm"`, true],
  [String.raw`"src\main\notes"`, true],
  [String.raw`"CORP\robert"`, true],
  [String.raw`"--out D:\new"`, true],
  [String.raw`"C:\data"`, false],
  [String.raw`'C:\repos\new'`, false],
  [String.raw`C:\repos\new`, false],
  [String.raw`"Plan B:\nwait.\nThen go\r\nhome"`, false],
  [String.raw`"-----BEGIN KEY-----\nabc/+x\nMII=\n-----END KEY-----\n"`, false],
])("when a value is %s, then it is dotenv's, and a warning of a broken path is %s", (written, isBroken) => {
  const { entries, warnings } = parseDotenv(`A=${written}`, '.env');
  expect(entries.get('A').value).toBe(parse(`A=${written}`).A);
  expect(warnings.map(({ code }) => code)).toEqual(isBroken ? ['DOTENV_WINDOWS_PATH'] : []);
});

describe("a line that loses to the system's own variable", () => {
  const { platform } = process;
  afterEach(() => Object.defineProperty(process, 'platform', { value: platform }));

  test.each([
    ['win32', 'USERNAME', 'zq7', 1],
    ['win32', 'USERNAME', 'bot', 0],
    ['win32', 'USER', 'zq7', 0],
    ['linux', 'USER', 'zq7', 1],
    ['linux', 'USERNAME', 'zq7', 0],
    ['linux', 'HOSTNAME', '0.0.0.0', 0],
    ['linux', 'DB_USER', 'zq7', 0],
  ])('when %s has %s=%s, then that wins, with %i warnings', (system, name, value, count) => {
    Object.defineProperty(process, 'platform', { value: system });
    process.env[name] = value;
    const file = fileWith('.env', `${name}=bot`);
    const result = check(() => string(name), { sources: [dotenvFile(file), environment()] });
    loadDotenv(file);
    expect([result.value, process.env[name]]).toEqual([value, value]);
    expect(result.warnings.map(({ code }) => code)).toEqual(Array(count).fill('DOTENV_SYSTEM_VARIABLE'));
    expect(warn).toHaveBeenCalledTimes(count);
    expect(everythingIn([result.warnings, warn.mock.calls])).not.toContain('zq7');
  });

  test('when the file stands above the environment, or that has a prefix, then nothing is lost', () => {
    process.env.PATH = 'real';
    const file = dotenvFile(fileWith('.env', 'PATH=own'));
    for (const sources of [
      [environment(), file],
      [file, environment({ prefix: 'APP' })],
    ])
      expect(check(() => string('PATH'), { sources })).toMatchObject({ value: 'own', warnings: [] });
  });
});

test('when a key is __proto__, then it is only a name', () => {
  expect(checkFile('__proto__=x', '__proto__').value).toBe('x');
});

test('when a file is absent, then it is skipped unless required', () => {
  const file = path.join(directoryWith(), '.env');
  expect(load(() => string('A', 'd'), { sources: [dotenvFile(file)] })).toBe('d');
  expect(() => load(() => 1, { sources: [dotenvFile(`!${file}`)] })).toThrow(ConfigFileNotFoundError);
  expect(check(() => 1, { sources: [dotenvFile(`!${file}`)] }).errors[0].code).toBe('CONFIG_FILE_NOT_FOUND');
});

describe('expand', () => {
  const expanded = (text) => checkFile(text, 'A', { expand: true });

  test.each([
    ['B=x\nA=${B}/${B}', 'x/x'],
    ['A=${B}\nB=later', 'later'],
    ['A=${REAL}', '${B}'],
    ['B=\nA=${B:-${C:-deep}}!', 'deep!'],
    ['B=x\nA=${B:-${UNSET}}}', 'x}'],
    ['A=${A:-build}', 'build'],
    ['A=one\nA=${A}:two', 'one:two'],
    ['A=$2y$10$abc\\$REAL', '$2y$10$abc\\$REAL'],
    ["A='${REAL}'", '${REAL}'],
    ['A=\\${REAL}', '${REAL}'],
  ])('when the file is %j, then the value is %j', (text, value) => {
    process.env.REAL = '${B}';
    expect(expanded(text)).toMatchObject({ value, warnings: [] });
  });

  test.each([
    ['A=${NOPE}', /refers to NOPE/],
    ['A=${B}\nB=${A}', /cycle: A -> B -> A/],
    ['A=${B-x}', /is not \$\{NAME\}/],
    ['B=cut#here\nA=${B}', /through B, the value is cut/],
    [
      `${Array.from({ length: 40 }, (_, i) => `V${i + 1}=\${V${i}}\${V${i}}`).join('\n')}\nV0=x\nA=\${V40}`,
      /1 MiB/,
    ],
    [
      `${Array.from({ length: 200 }, (_, i) => `V${i + 1}=\${V${i}}`).join('\n')}\nV0=x\nA=\${V200}`,
      /100 levels/,
    ],
  ])('when a reference is bad (%#), then the error names why', (text, message) => {
    expect(expanded(text).errors[0].message).toMatch(message);
  });

  test.each([
    ['A=web-$BUILD-eu', 'web-7-eu'],
    ['B=x\nA="$B/${B}.$BUILD"', 'x/x.7'],
    ['A=${NOPE:-$BUILD}', '7'],
    ['A=one\nA=$A:two', 'one:two'],
    ['A=\\$BUILD \\${BUILD} \\$5', '$BUILD ${BUILD} $5'],
    ['A=$5 and $ and 5$', '$5 and $ and 5$'],
    ["A='$BUILD'", '$BUILD'],
  ])('when all references are expanded and the file is %j, then the value is %j', (text, value) => {
    process.env.BUILD = '7';
    expect(checkFile(text, 'A', { expand: 'all' })).toMatchObject({ value, warnings: [] });
  });

  test.each([
    [true, 'A=web-$BUILD-eu', 'web-$BUILD-eu', 'UNEXPANDED_REFERENCE', /:1: A: \$BUILD .*expand: 'all'/],
    [true, 'B=$C\nC=${A}\nA=${B}', '$C', 'UNEXPANDED_REFERENCE', /:1: B: \$C /],
    ['all', 'A=pa$zq7', 'pa', 'UNSET_REFERENCE', /:1: A: a \$NAME in it is not set/],
    [true, 'A=C:\\zq7\\${BUILD}', 'C:\\zq7${BUILD}', 'ESCAPED_REFERENCE', /write \//],
    [true, 'A=${BUILD}\\${BUILD}', '7${BUILD}', 'ESCAPED_REFERENCE', /write \//],
    ['all', 'A=.\\zq7\\$BUILD', '.\\zq7$BUILD', 'ESCAPED_REFERENCE', /write \//],
  ])(
    'when expand is %s and the file is %j, then the value is %j, with %s',
    (expand, text, value, code, said) => {
      process.env.BUILD = '7';
      const result = checkFile(text, 'A', { expand });
      expect(result).toMatchObject({ value, warnings: [{ code, message: expect.stringMatching(said) }] });
      expect(everythingIn(result.warnings)).not.toContain('zq7');
    },
  );

  test('when a $NAME that stays text would close a cycle, then no value fails', () => {
    loadDotenv(fileWith('.env', 'A=${B}\nB=$C\nC=${A}!'), { expand: true });
    expect(process.env).toEqual({ A: '$C', B: '$C', C: '$C!' });
  });

  test('when it is off, then references are text', () => expect(checkFile('B=1\nA=${B}').value).toBe('${B}'));

  test("when a value refers to its own name, then it takes the earlier file's, else the environment's", () => {
    const [earlier, later] = ['OUT=dist', 'OUT=${OUT:-build}/x'].map((text) =>
      dotenvFile(fileWith('.env', text), { expand: true }),
    );
    process.env.OUT = 'real';
    expect(load(() => string('OUT'), { sources: [earlier, later] })).toBe('dist/x');
    expect(load(() => string('OUT'), { sources: [later] })).toBe('real/x');
  });

  test('when a later source overrides a name, then references follow it', () => {
    process.env.HOST = 'real';
    const sources = [dotenvFile(fileWith('.env', 'HOST=file\nA=//${HOST}'), { expand: true }), environment()];
    expect(load(() => string('A'), { sources })).toBe('//real');
  });
});

describe('loadDotenv', () => {
  const files = () => [
    fileWith('.env', 'A=first\nB=first\nC=first'),
    fileWith('.env.local', 'B=second\nD=${A}'),
  ];

  test('when there are several files, then later ones win and the environment wins over all', () => {
    process.env.A = 'real';
    loadDotenv(files(), { expand: true });
    expect(process.env).toEqual({ A: 'real', B: 'second', C: 'first', D: 'real' });
  });

  test('when override is on, then the files win', () => {
    process.env.A = 'real';
    loadDotenv(files(), { override: true, expand: true });
    expect(process.env).toMatchObject({ A: 'first', D: 'first' });
  });

  test.each([
    [{ DOTENV_PATH: 'a', DOTENV_CONFIG_PATH: 'b' }, 'a'],
    [{ DOTENV_CONFIG_PATH: 'b' }, 'b'],
    [{ DOTENV_PATH: '', DOTENV_CONFIG_PATH: 'b' }, 'default'],
    [{ DOTENV_PATH: 'absent' }, undefined],
    [{ DOTENV_PATH: os.devNull }, undefined],
    [{ A: 'real', DOTENV_OVERRIDE: 'anything' }, 'default'],
    [{ A: 'real', DOTENV_CONFIG_OVERRIDE: '1' }, 'default'],
    [{ A: 'real', DOTENV_OVERRIDE: 'Off', DOTENV_CONFIG_OVERRIDE: '1' }, 'real'],
    [{ A: 'real', DOTENV_OVERRIDE: '' }, 'real'],
    [{ DOTENV_PATH: 'old', DOTENV_ENCODING: 'latin1' }, 'é'],
    [{ DOTENV_PATH: 'old', DOTENV_CONFIG_ENCODING: 'binary' }, 'é'],
    [{ DOTENV_ENCODING: 'utf8' }, 'default'],
  ])('when the environment is %j, then A is %s, as with dotenv', (env, wanted) => {
    const before = process.cwd();
    process.chdir(
      directoryWith({ '.env': 'A=default', a: 'A=a', b: 'A=b', old: Buffer.from('A=é', 'latin1') }),
    );
    try {
      for (const run of [() => loadDotenv(), () => config({ quiet: true })]) {
        process.env = { ...env };
        run();
        expect(process.env.A).toBe(wanted);
      }
    } finally {
      process.chdir(before);
    }
  });

  test("when arguments are given, then they win over dotenv's variables", () => {
    process.env = { A: 'real', DOTENV_PATH: 'other', DOTENV_OVERRIDE: 'true', DOTENV_ENCODING: 'latin1' };
    loadDotenv(fileWith('.env', 'A=file\nB=é'), { override: false, encoding: 'utf8' });
    expect(process.env).toMatchObject({ A: 'real', B: 'é' });
  });

  test('when references grow past a limit, then nothing is set', () => {
    const text = `A=${'x'.repeat(2 ** 19)}\nB=\${A}\${A}\${A}`;
    expect(() => loadDotenv(fileWith('.env', text), { expand: true })).toThrow(/:2: .*1 MiB/);
    expect(process.env).toEqual({});
  });

  test('when a value came from a file, then its origin holds until it is changed', () => {
    loadDotenv(fileWith('.env', '\nA=x'));
    expect(check(() => string('A')).settings[0].origin).toMatchObject({ source: 'dotenv', line: 2 });
    process.env.A = 'y';
    expect(check(() => string('A')).settings[0].origin).toEqual({ source: 'environment', key: 'A' });
  });

  test("when a value is cut or a reference unknown, then it warns and sets dotenv's value", () => {
    loadDotenv(fileWith('.env', 'A=left#right\nB=${NOPE}'), { expand: true });
    expect(process.env).toEqual({ A: 'left', B: '${NOPE}' });
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringMatching(/\.env:1: A: .*cut/),
      expect.stringMatching(/\.env:2: B: .*NOPE/),
    ]);
  });

  test('when a file has as many keys as any file may, then all are set', () => {
    loadDotenv(fileWith('.env', Array.from({ length: 100_000 }, (_, i) => `K${i}=1`).join('\n')));
    expect(Object.keys(process.env)).toHaveLength(100_000);
  });

  test('when a bad reference follows a token that slipped onto its own line, then the token is not shown', () => {
    loadDotenv(fileWith('.env', 'TOKEN=\nc2VjcmV0cGFzcw=${NOPE}'), { expand: true });
    expect(warn.mock.calls.flat()).toEqual([expect.stringMatching(/\.env:2: it refers to NOPE/)]);
  });

  test('when a value is past the limit, then nothing is set', () => {
    const error = thrownBy(() => loadDotenv(fileWith('.env', `A=1\nB=${'x'.repeat(2 ** 20 + 1)}`)));
    expect(error).toBeInstanceOf(ConfigFileLoadError);
    expect(error.message).toMatch(/:2: .*1 MiB/);
    expect(process.env).toEqual({});
  });
});

test('when a password only looks like a reference, then the error does not show that piece', () => {
  const { errors } = checkFile('A=Xy${zq7Fq}z', 'A', { expand: true });
  expect(errors[0].message).toMatch(/not set/);
  expect(everythingIn(errors)).not.toContain('zq7');
});

test('when a token has slipped onto a line of its own, then its warning gives only the line', () => {
  const sources = [dotenvFile(fileWith('.env', 'TOKEN=\nc2VjcmV0cGFzcw=#x'))];
  const { warnings } = check(() => 1, { sources });
  expect(warnings).toMatchObject([{ code: 'DOTENV_CUT_VALUE', origin: { line: 2 } }]);
  expect(JSON.stringify(warnings)).not.toContain('c2Vj');
});

test.each([
  ['QUJDREVG==NEXT=${', 'it holds a ${'],
  ['QUJDREVG=\nQUJDREVG==', 'set again'],
])('when base64 has slipped into %j, then no warning shows it', (text, reason) => {
  loadDotenv(fileWith('.env', text), { expand: true });
  const printed = warn.mock.calls.join();
  expect(printed).toContain(reason);
  expect(printed).not.toContain(text.split('=')[0]);
});
