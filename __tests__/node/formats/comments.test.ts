import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { check, json, string } from '../../../lib';
import { configFile, dotenvFile } from '../../../lib/node';
import { directoryWith, SEED } from '../../helpers';

const hash = (text) => `#${text}`;
const slashes = (text) => `//${text}`;
const block = (text) => `/*${text.replaceAll('*/', '')} */`;
const JSON_LINES = [
  '{',
  '"a":',
  '"x # y",',
  '"b": {',
  '"c": [',
  '"1",',
  '"it\'s"',
  '],',
  '"d": "e"',
  '}',
  '}',
];

/** For each format, the same settings as lines between which a comment may stand, and its kinds of comment. */
const FORMATS = {
  '.env': [['A="x # y"', `B={"c":["1","it's"],"d":"e"}`], [hash]],
  'a.toml': [['a = "x # y"', '[b]', 'c = [', "'1',", '"it\'s",', ']', 'd = """\ne"""'], [hash]],
  'a.yaml': [['---', 'a: "x # y"', 'b:', '  c:', "    - '1'", "    - it's", '  d: e'], [hash]],
  'a.yml': [['x-d: &d e', 'b: {', '  c: ["1",', '  "it\'s"],', '  d: *d }', "a: 'x # y'"], [hash]],
  'a.json': [JSON_LINES, []],
  'a.jsonc': [JSON_LINES, [slashes, block]],
  'a.ini': [
    ['a = "x # y"', '[b]', 'c[] = 1', "c[] = it's", 'd = e'],
    [hash, (text) => `;${text}`],
  ],
  'a.gin': [["a = 'x # y'", 'b:', "  c = ['1',", '    "it\'s"]', "  d = 'e'"], [hash]],
  'a.cjs': [
    ['module.exports =', ...JSON_LINES],
    [slashes, block],
  ],
};

const directory = directoryWith();
let files = 0;

/** Each text gets a new path, since jest keeps a module that it has loaded. */
function resultOf(name, text) {
  const file = path.join(directory, `${(files += 1)}${name}`);
  fs.writeFileSync(file, text);
  const source = name === '.env' ? dotenvFile(file) : configFile(file);
  const { value, errors, warnings } = check(() => [string('A'), json('B')], { sources: [source] });
  return { value, errors, warnings };
}

const WANTED = { value: ['x # y', { c: ['1', "it's"], d: 'e' }], errors: [], warnings: [] };

test.each(Object.keys(FORMATS))(
  'when comments and blank lines are put anywhere in %s, then the result stays the same',
  (name) => {
    const [lines, comments] = FORMATS[name];
    const pieces = [...'"\'`#;=:,[]{}\\$%&*!|>é ', '"""', '---', 'a = 1', '2024-02-30', 'a comment line'];
    const words = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));
    const idleLine = fc
      .tuple(
        fc.constantFrom('', '  ', '       '),
        fc.constantFrom(() => '', ...comments),
        words,
      )
      .map(([indent, comment, text]) => `${indent}${comment(text)}\n`);
    const run = fc.tuple(idleLine, fc.constantFrom(1, 2, 70)).map(([line, count]) => line.repeat(count));
    const gap = fc.array(run, { maxLength: 3 }).map((runs) => runs.join(''));
    const gaps = fc.array(gap, { minLength: lines.length + 1, maxLength: lines.length + 1 });
    fc.assert(
      fc.property(gaps, ([head, ...rest]) => {
        const text = head + lines.map((line, index) => `${line}\n${rest[index]}`).join('');
        expect(resultOf(name, text)).toEqual(WANTED);
      }),
      { ...SEED, numRuns: 60 },
    );
  },
);

test('when 61 lines of comment stand between two YAML keys, then both are read', () => {
  const text = `a: "x # y"\n${'# a comment line\n'.repeat(61)}b: { c: ['1', it's], d: e }`;
  expect(resultOf('a.yaml', text)).toEqual(WANTED);
});
