import { check, string } from '../../../lib';
import { configFile, dotenvFile } from '../../../lib/node';
import { fileWith, projectWith, runNode } from '../../helpers';

const times = (count, line, between = '\n') => Array.from({ length: count }, (_, i) => line(i)).join(between);
const ones = (count) => times(count, () => 1, ',');
const read = (name, text) =>
  check(() => string('A'), {
    sources: [(name === '.env' ? dotenvFile : configFile)(fileWith(name, text))],
    unknownKeys: 'ignore',
  });

/** Each gives a file with `a` and so many keys and items in all. */
const OF_SIZE = {
  '.env': (count) => `A=x\n${times(count - 1, (i) => `K${i}=1`)}`,
  'a.json': (count) => `{"a": "x", "v": [${ones(count - 2)}]}`,
  'a.jsonc': (count) => `{"a": "x", /* , */ "v": [${ones(count - 2)},]}`,
  'a.yaml': (count) => `a: x\nv: [${ones(count - 2)},]`,
  'a.toml': (count) => `a = "x" # =\nv = [${ones(count - 2)},]`,
  'a.ini': (count) => `a = x\n${times(count - 1, (i) => `k${i} = 1`)}`,
  'a.gin': (count) => `a = 'x'\nv = [${ones(count - 2)}]`,
  'a.cjs': (count) => `module.exports = { a: 'x', v: [${ones(count - 2)}] }`,
};

test.each(Object.entries(OF_SIZE))(
  'when %s has 100,000 keys and items, then it loads, and with one more it is refused',
  (name, text) => {
    expect(read(name, text(100_000)).value).toBe('x');
    expect(read(name, text(100_001)).errors[0].message).toContain('limit of 100,000 keys and items');
  },
);

test.each([
  ['.env', (key) => `A=x\nbb${key}=1`],
  ['a.json', (key) => `{"a": "x", "b": [{"${key}": 1}]}`],
  ['a.yaml', (key) => `a: x\nb:\n  ${key}: 1`],
  ['a.toml', (key) => `a = "x"\nb.${key} = 1`],
  ['a.ini', (key) => `a = x\n[b]\n${key} = 1`],
  ['a.gin', (key) => `a = 'x'\nb.${key} = 1`],
])('when a path in %s has 1,024 characters, then it loads, and with one more it is refused', (name, text) => {
  expect(read(name, text('k'.repeat(1022))).value).toBe('x');
  expect(read(name, text('k'.repeat(1023))).errors[0].message).toContain('limit of 1,024 characters');
});

test.each([
  ['a.yaml', `x: &x [${ones(1000)}]\n${times(100, (i) => `k${i}: *x`)}`],
  ['a.ini', `[DEFAULT]\n${times(400, (i) => `k${i} = 1`)}\n${times(400, (i) => `[s${i}]`)}`],
  ['a.gin', `M = [${ones(1000)}]\n${times(100, (i) => `k${i} = %M`)}`],
  ['a.cjs', 'let a = {}; for (let i = 0; i < 60; i++) a = { a, b: a }; module.exports = a;'],
])('when a small %s grows past the limit, then it is refused', (name, text) => {
  expect(read(name, text).errors[0].message).toContain('limit of 100,000 keys and items');
});

test.each([
  ['a.toml', (marks) => `a = 'x' # ${marks}\nb = "\\"${marks}"\nc = '''\\'''\nd = '${marks}'`],
  ['a.yaml', (marks) => `a: x # ${marks}\nb: '${marks}'\nc: |\n  ${marks}`],
])(
  'when the strings and comments of %s are full of marks, then those do not count as tokens',
  (name, text) => {
    expect(read(name, text('[,'.repeat(1_000_001))).value).toBe('x');
  },
);

test.each([
  ['.env', `A=x\n${'a\n'.repeat(250)}`],
  ['a.ini', `a = x\n${'!include b\n'.repeat(250)}`],
  ['a.gin', `a = 'x'\n${times(250, (i) => `k${i} = %M${i}`)}`],
])('when %s has 250 warnings, then 100 are told and the rest counted', (name, text) => {
  const { warnings } = read(name, text);
  expect(warnings).toHaveLength(101);
  expect(warnings[100].message).toMatch(/:102: 150 more/);
});

test.each([
  ['a.yaml', () => `v: [${'1,'.repeat(2 ** 21)}]`, '100,000 keys and items'],
  ['a.yaml', () => '\n'.repeat(2 ** 24), '1,000,000 tokens'],
  ['a.yaml', () => `v: |\n${' a\n'.repeat(1_000_001)}`, '1,000,000 tokens'],
  ['a.yaml', () => `v: ${'['.repeat(900_000)}`, '100 levels'],
  ['a.yaml', () => '---\n'.repeat(2 ** 20), '100,000 keys and items.'],
  ['a.cjs', () => `module.exports = {${times(99_000, (i) => `k${i}: 60 * 1000,`)}}`, 'loaded'],
  ['a.yaml', () => `v: "${'x'.repeat(16_000_000)}"`, '1,000,000 tokens'],
  ['a.toml', () => `v = [${'{},'.repeat(2 ** 22)}]`, '100,000 keys and items'],
  ['a.cjs', () => `exports.v = [${'{},'.repeat(2 ** 22)}]`, '2,000,000 tokens'],
  ['a.ts', () => `exports.v = [${'{},'.repeat(2 ** 18)}]`, '500,000 tokens'],
  ['a.jsonc', () => ' '.repeat(2 ** 24), 'loaded'],
  ['a.ini', () => '\r'.repeat(2 ** 24), 'loaded'],
  ['.env', () => 'a\n'.repeat(2 ** 21), 'loaded'],
])('when a huge %s ($#) is read in a small heap, then the process lives', (name, text, wanted) => {
  const main = `const { check } = require('envwise'), node = require('envwise/node');
    const source = node.${name === '.env' ? 'dotenvFile' : 'configFile'}('${name}');
    console.log(check(() => 1, { sources: [source] }).errors[0]?.message ?? 'loaded');`;
  const cwd = projectWith({ [name]: text(), 'main.js': main }, ['yaml', 'smol-toml'], { types: false });
  expect(runNode(['--max-old-space-size=256', 'main.js'], { cwd }).stdout).toContain(wanted);
});
