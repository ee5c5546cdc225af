import path from 'node:path';
import fc from 'fast-check';
import { parse as parseYaml } from 'yaml';
import * as envwise from '../../../lib';
import { ConfigFileLoadError, ConfigFileNotFoundError, configFile } from '../../../lib/node';
import { Document } from '../../../lib/node/formats/document';
import { gin } from '../../../lib/node/formats/gin';
import { ini } from '../../../lib/node/formats/ini';
import { json } from '../../../lib/node/formats/json';
import { plainData } from '../../../lib/parsers/data/json';
import { directoryWith, everythingIn, fileWith, SEED } from '../../helpers';

const checkText = (format, text, getter = 'string', name = 'A') =>
  envwise.check(() => envwise[getter](name), { sources: [configFile(fileWith(`a.${format}`, text))] });
const treeOf = (format, text) =>
  plainData(format(new Document(text, __filename, { warn() {}, watch() {} } as never)));
const rows = (table) =>
  table.map(([format, text, wanted, getter, name]) => ({ format, text, wanted, getter, name }));

test.each(
  rows([
    ['TOML', '[db]\nhost = "x"', 'x', 'string', 'DB_HOST'],
    ['toml', 'a = 9007199254740993', 9007199254740993n, 'bigint'],
    ['toml', 'a = 2024-01-31T10:00:00', new Date('2024-01-31T09:00Z'), 'date'],
    ['toml', 'a = 2024-01-31', '2024-01-31'],
    ['toml', 'a = "2024-02-30" # 2024-04-31', '2024-02-30'],
    ['toml', 'a = "x"\nuntil-2024-02-30 = 2', 'x'],
    ['toml', '[[a]]\nb = 1', [{ b: 1 }], 'json'],
    ['yaml', 'a: no', 'no'],
    ['yaml', 'a: no', false, 'boolean'],
    [
      'yml',
      'a: [1.10, 007, 12345678901234567890, True]',
      ['1.10', '007', '12345678901234567890', 'True'],
      'stringList',
    ],
    ['yaml', 'a: 010', 10, 'integer'],
    ['yaml', 'a: [0x1F, 0o644]', [31, 420], 'integerList'],
    ['yaml', 'a: 0xFFFFFFFFFFFFFFFF', 2n ** 64n - 1n, 'bigint'],
    ['yaml', 'a: 0x1F', '0x1F'],
    ['yaml', 'a: [" x ", "it\'s", "\\t", ""]', [' x ', "it's", '\t', ''], 'json'],
    ['ini', 'a = ,', [], 'stringList'],
    ['ini', 'a = ,', ','],
    ['ini', "a = ('x', 'y,z')", ['x', 'y,z'], 'stringList'],
    ['ini', "a = ('x',)", ['x'], 'stringList'],
    ['ini', 'a = (640, 480)', [640, 480], 'integerList'],
    ['ini', 'a = (x, y)', '(x, y)'],
    ['ini', 'a = (x|y),(z)', ['(x|y)', '(z)'], 'stringList'],
    ['yaml', 'x: &x {b: 1, c: 1}\na:\n  c: 2\n  <<: *x', { b: 1, c: 2 }, 'json'],
    ['yaml', 'a: {__proto__: x}', 'x', 'string', 'A___PROTO__'],
    ['json', '{"a": 1.10}', '1.10'],
    ['json', '{"a": {"id": 9007199254740993}}', { id: 9007199254740993n }, 'json'],
    ['jsonc', '//\n{/**/"a": /*/ // */ "x"} // end', 'x'],
    ['jsonc', '/* c */ {"a": ["//x",], // c\n}', ['//x'], 'stringList'],
    ['ini', 'a=host=a;db=b#c ; note', 'host=a;db=b#c'],
    ['ini', 'a: #fff # note', '#fff'],
    ['ini', 'a = "x ; y" ; note', 'x ; y'],
    ['ini', "a = it's ; isn't", "it's"],
    ['ini', 'a = "C:\\dir\\" ; note', 'C:\\dir\\'],
    ['cfg', 'a =\n  x\n  # note\n  y>=1\nb = 1', ['x', 'y>=1'], 'stringList'],
    ['cnf', '[mysqld]\nskip-networking\n', true, 'boolean', 'MYSQLD_SKIP_NETWORKING'],
    ['conf', '[s]\nb = 1\n[DEFAULT]\na = x\nb = 2', { a: 'x', b: '1' }, 'json', 'S'],
    ['ini', '[DEFAULT]\na = x', 'x'],
    [
      'ini',
      '[a]\nx = 1\n  [[b]]\n  y = 2\n    [[[c]]]\n    z = 3\n  [[d]]\n  w = 4',
      { x: '1', b: { y: '2', c: { z: '3' } }, d: { w: '4' } },
      'json',
    ],
    ['ini', 'a = ["x", "y,z"]', ['x', 'y,z'], 'stringList'],
    ['ini', "a = 'x', 'C:\\new'", ['x', 'C:\\new'], 'stringList'],
    ['ini', "a = '''x\n[y]''' # note\nb = 1", 'x\n[y]'],
    ['ini', 'a[] = x\na[] = y', ['x', 'y'], 'stringList'],
    ['gin', 'import a.b\nfrom c import d\nModel.learning_rate = 1e-4', 1e-4, 'float', 'MODEL_LEARNING_RATE'],
    [
      'gin',
      "a = {\n 'b': (1, -2.5,), # note\n 'c': [None, True, 0x10],\n}",
      { b: [1, -2.5], c: [null, true, 16] },
      'json',
    ],
    ['gin', "a = ('x\\n' r'\\n'\n \"#\")", 'x\n\\n#'],
    ['gin', 'M = 1\nA:\n  b = %M\n  c = @x/y.Z()\nM = 2\nd = 3', { b: 2, c: '@x/y.Z()' }, 'json'],
    ['gin', 'train/Model.rate = 1', 1, 'integer', 'TRAIN_MODEL_RATE'],
  ]),
)('when $format is $text, then the value is right', ({ format, text, wanted, getter, name }) => {
  const { errors, value } = checkText(format, text, getter, name);
  expect(errors).toEqual([]);
  expect(value).toEqual(wanted);
});

const laughs = (line) => Array.from({ length: 30 }, (_, index) => line(index + 1, index)).join('\n');

test.each(
  rows([
    ['toml', 'b = 1\na = zq7', /a\.toml:2:5: invalid TOML/],
    ['toml', 'a = 2024-02-30', /a\.toml:1:5: .*date/],
    ['toml', 'a = [\n  2024-02-29,\n  2023-02-29T10:00:00Z]', /a\.toml:3:3: .*date/],
    ['toml', 'a = 1.10', /quote it/],
    ['toml', `a = ${'['.repeat(5000)}${']'.repeat(5000)}`, /100 levels/],
    ['toml', `${'a.'.repeat(5000)}a = 1`, /100 levels/],
    ['yaml', 'b: 1\na: "zq7', /a\.yaml:2:\d+: invalid YAML/],
    ['yaml', 'a: !zq7', /unknown tag/],
    ['yaml', 'a: *zq7', /no finished anchor/],
    ['yaml', 'a: &x [*x]', /no finished anchor/],
    ['yaml', 'a: 1\n---\na: 2', /several YAML documents/],
    ['yaml', 'a: zq7\na: 2', /:2: the key a is set twice, here and on line 1/],
    ['yaml', '- zq7', /must hold a table/],
    ['yaml', `a: ${'['.repeat(20000)}${']'.repeat(20000)}`, /100 levels/],
    ['yaml', Array.from({ length: 1500 }, (_, i) => `${' '.repeat(i)}a:\n`).join('') + 'b: 1', /100 levels/],
    ['yaml', `a:\n${'- '.repeat(20000)}x\nb: 1`, /100 levels/],
    ['yaml', `l0: &l0 x\n${laughs((n, m) => `l${n}: &l${n} [*l${m}, *l${m}]`)}`, /aliases grow past/],
    ['json', '{\n // zq7\n}', /a\.json:2:2: JSON allows no comment/],
    ['json', '{"a": "zq7",\n}', /a\.json:1:12: JSON allows no trailing comma/],
    ['json', '{"a": zq7}', /:1:7: invalid JSON: expected a value/],
    ['json', '{"a": 1.5', /file ends/],
    ['json', '['.repeat(101), /100 levels/],
    ['json', `{"a": "${'x'.repeat(2 ** 20 + 1)}"}`, /1 MiB/],
    ['jsonc', '{} /*/', /comment is not closed/],
    ['jsonc', '{} /* zq7', /comment is not closed/],
    ['ini', '[zq7\n', /a\.ini:1:1: expected a section header/],
    ['ini', 'a = 1\nzq7 and more', /:2:1: expected key = value/],
    ['ini', 'a = "zq7', /:1:5: a quote is not closed/],
    ['ini', '[[a]]', /no section around it/],
    ['ini', 'a = zq7\na = 2', /set twice/],
    ['gin', 'a = zq7', /a\.gin:1:5: expected a Python literal/],
    ['gin', "a = ['zq7',\n", /:1:5: a bracket is not closed/],
    ['gin', 'a = 1 + 2', /end of the line/],
    ['gin', 'a = %gin.REQUIRED', /A is missing/],
    ['gin', 'A.rate = 1', /A is missing/],
    ['gin', 'a = %b\nb = %a', /cycle: b -> a -> b/],
    ['gin', `l0 = 1\n${laughs((n, m) => `l${n} = [%l${m}, %l${m}]`)}`, /macros grow past/],
    ['gin', "include 'a.gin'", /includes form a cycle/],
    ['txt', 'a = 1', /tells no format/],
  ]),
)(
  'when $format is bad ($#), then the error names the cause and quotes nothing',
  ({ format, text, wanted }) => {
    const { errors } = checkText(format, text);
    expect(errors[0].message).toMatch(wanted);
    expect(everythingIn(errors)).not.toContain('zq7');
  },
);

test.each(['toml', 'yaml', 'json', 'jsonc', 'ini', 'gin'])(
  'when a %s file is empty, then it sets nothing',
  (format) => {
    expect(checkText(format, '\n').errors.map((error) => error.code)).toEqual(['ENV_VARIABLE_MISSING']);
  },
);

test('when gin includes a file, then later bindings replace and origins name the right file', () => {
  const directory = directoryWith({
    'a.gin': "include 'sub/b.gin'\nb = 3",
    'sub/b.gin': '\na = 1\nb = 2',
    'c.gin': "\ninclude 'no.gin'",
  });
  const read = (name) =>
    envwise.check(() => [envwise.integer('A'), envwise.integer('B')], {
      sources: [configFile(path.join(directory, name))],
    });
  const { value, settings } = read('a.gin');
  expect(value).toEqual([1, 3]);
  expect(settings[0].origin).toEqual({
    source: 'file',
    key: 'a',
    file: path.join(directory, 'sub/b.gin'),
    line: 2,
  });
  expect(read('c.gin').errors[0]).toBeInstanceOf(ConfigFileNotFoundError);
  expect(read('c.gin').errors[0].message).toMatch(/c\.gin:2: it includes no\.gin/);
});

describe('properties', () => {
  const key = fc.stringMatching(/^[a-z][a-z0-9]{0,6}$/);

  test('any sections of plain and quoted values read back from INI', () => {
    const value = fc.oneof(
      fc.stringMatching(/^[a-z][a-z=:;#/%]*$/),
      fc.stringMatching(/^[a-z ;#=']*$/).map((text) => `"${text}"`),
    );
    fc.assert(
      fc.property(
        fc.dictionary(key, fc.dictionary(key, value)),
        fc.constantFrom('=', ' = ', ': '),
        (tree, sign) => {
          const text = Object.entries(tree)
            .flatMap(([name, table]) => [
              `[${name}]`,
              ...Object.entries(table).map(([k, v]) => `${k}${sign}${v} ; note`),
            ])
            .join('\n');
          expect(treeOf(ini, text)).toEqual(JSON.parse(JSON.stringify(tree).replaceAll('\\"', '')));
        },
      ),
      SEED,
    );
  });

  test('any JSON value reads back from JSON, and from gin as a Python literal', () => {
    const python = (value) => {
      if (Array.isArray(value)) return `[${value.map(python).join(',\n')}]`;
      if (value && typeof value === 'object')
        return `{${Object.entries(value)
          .map(([k, v]) => `${python(k)}: ${python(v)},`)
          .join(' # note\n')}}`;
      return value === null
        ? 'None'
        : value === true
          ? 'True'
          : value === false
            ? 'False'
            : JSON.stringify(value);
    };
    const values = fc
      .json({ stringUnit: 'binary' })
      .filter((text) => !/\d{16}/.test(text.replace(/\.\d+/g, '')))
      .map((text) => JSON.parse(text));
    fc.assert(
      fc.property(values, (a) => {
        expect(treeOf(gin, `a = ${python(a)}`)).toEqual({ a });
        expect(treeOf(json, JSON.stringify({ a }, null, 1))).toEqual({ a });
      }),
      SEED,
    );
  });

  test.each([
    ['ini', ini],
    ['gin', gin],
    ['json', json],
  ])('any text gives the %s reader a tree or our error', (_name, format) => {
    const pieces = [...'ab1.=:[](){},;#%@"\'\\ \n\n', '"""', 'DEFAULT', 'None', '0x', '__proto__'];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 20, size: 'max' }), (parts) => {
        try {
          treeOf(format, parts.join(''));
        } catch (error) {
          expect(error).toBeInstanceOf(ConfigFileLoadError);
        }
      }),
      { ...SEED, numRuns: 3000 },
    );
  });
});

test.each([
  ['toml', '```toml\na = 1\n```', /:1:1: .*Markdown code fence/],
  ['json', '```json\n{}\n```', /:1:1: .*Markdown code fence/],
  ['toml', 'b = 1\na =\u00a01', /:2:4: .*no-break/],
  ['yaml', 'b: 1\na:\u00a01\nc: 1', /:2:1: .*no-break/],
  ['json', '{ \u201ca\u201d: 1 }', /curly quotes/],
  ['gin', 'a = \u2018x\u2019', /curly quotes/],
  ['ini', '<<<<<<< HEAD\na = 1', /merge conflict/],
  ['json', Buffer.from('{"a": "\x95\x5c"}', 'latin1'), /:1: .*not valid text/],
  ['cjs', Buffer.from('\ufeffexports.a = 1', 'utf16le'), /Save it as UTF-8/],
  ['yaml', 'a:', /set but empty/],
  ['json', '{"a": null}', /set but empty/],
  ['json', '{"a": 80.0}', /Leave out the \.0/],
])('when a %s file is %j, then the error names the cause', (format, text, wanted) => {
  expect(checkText(format, text, 'port').errors[0].message).toMatch(wanted);
});

test('when a module is in a code page that Node would misread, then it is refused', () => {
  const file = fileWith('a.cjs', Buffer.from('exports.a = "caf\xe9"', 'latin1'));
  const sources = [configFile(file, { encoding: 'windows-1252' })];
  expect(() => envwise.load(() => envwise.string('A'), { sources })).toThrow(/Save it as UTF-8/);
});

test.each([
  ['ini', 'a = x\n b = zq7', 'INDENTED_KEY'],
  ['ini', 'a = x\nMIIEvQIBADANBgkqhkiG9w0BAQEFAzq7', 'UNKNOWN_KEY'],
  ['yaml', 'a: x\nb: {password:zq7}', 'UNKNOWN_KEY'],
])('when a %s file is %j, then one warning says %s and quotes no value', (format, text, code) => {
  const { warnings } = checkText(format, text);
  expect(warnings.map((warning) => warning.code)).toEqual([code]);
  expect(everythingIn(warnings)).not.toContain('zq7');
});

test.each([
  ['json', '{"$schema": "s", "a": "x"}', 'string', 'A', 'x'],
  ['yaml', 'x-shared: &s x\na: *s', 'string', 'A', 'x'],
  ['gin', 'MACRO = "x"\na = %MACRO', 'string', 'A', 'x'],
  ['ini', '[remote "origin"]\nurl = x', 'string', 'REMOTE_ORIGIN_URL', 'x'],
  ['yaml', 'a: {zip: 01234}', 'json', 'A', { zip: '01234' }],
])('when a %s file is %j, then it is read without a warning', (format, text, getter, name, value) => {
  expect(checkText(format, text, getter, name)).toMatchObject({ value, warnings: [] });
});

test('when a module gives a promise, then it is an error of that file', () => {
  const [error] = checkText('cjs', 'module.exports = async () => ({})').errors;
  expect(error).toBeInstanceOf(ConfigFileLoadError);
  expect(error.message).toMatch(/must be synchronous/);
});

test("when an unknown key's section has a colon, then the warning still names the key", () => {
  const { warnings } = checkText('ini', 'a = x\n[program:web]\ncommand = run');
  expect(warnings[0].message).toContain('program:web.command');
});

test.each(['(x, y)', "('x', None)", "{'x', 'y'}", "(('x', 1), ('y', 2))", "('x', 'y'"])(
  'when an INI value is %s, then a list getter refuses it',
  (text) => {
    expect(checkText('ini', `a = ${text}`, 'stringList').errors[0].message).toMatch(/in brackets/);
  },
);

test('when a module holds a real U+FFFD, then it is text, and a bad byte is still refused', () => {
  expect(checkText('cjs', 'exports.a = "\ufffd"').value).toBe('\ufffd');
  const { errors } = checkText('cjs', Buffer.from('exports.a = "\xe9"', 'latin1'));
  expect(errors[0].message).toMatch(/not valid text/);
});

describe('YAML with comments, blank lines and escapes', () => {
  test.each([
    'a:\n\n  # one\n\n  "k\\t": &x "it\'s\\n"\n# two\n\n  l: [*x, "b\n\n    c", !!str "\\x31"]\n',
    'a:\n  - |+\n    # text\n\n# comment\n\n  - "\\u00e9\\ud83d\\ude00 \\\n    z" # end\n\n  # last',
    '# head\n\n---\n\n# more\na: {\n\n  # in flow\n  ? "\\"" : "\\\\",\n\n  b: !!int\n\n    "1\\x32" }\n',
  ])('when it is %j, then the values are those of the yaml package', (text) => {
    expect(checkText('yaml', text, 'json').value).toEqual(parseYaml(text).a);
  });

  test.each([
    ['a bad escape', '# c\n\n\nb: "\\t"\na: "\\q"', 5],
    ['a key over two lines', '# c\n\n\n"a\n  b": 1', 4],
    ['a repeated key', 'a: "\\t"\n\n  # c\n\n"\\x61": 2', 5],
  ])('when it has %s, then the error has its line', (_, text, line) => {
    expect(checkText('yaml', text).errors).toMatchObject([{ line }]);
  });
});
