import { hostPort, integer, load, stringMap, values } from '../../lib';
import { configFile } from '../../lib/node';
import { fileWith } from '../helpers';

const yaml = (text) => configFile(fileWith('app.yaml', text));

test("when stringMap reads files' tables, then they merge, and keys and values keep their spelling", () => {
  const sources = [yaml('tags: { X-Team: a, version: 1.10 }'), yaml('tags: { X-Team: b, on: true }')];
  expect(load(() => stringMap('TAGS'), { sources, unknownKeys: 'error' })).toEqual({
    'X-Team': 'b',
    version: '1.10',
    on: 'true',
  });
});

test.each(['__proto__=x', '{"__proto__":"x"}', JSON.parse('{"__proto__":"x"}')])(
  'when a key of stringMap is __proto__ in %j, then it is only a name',
  (A) => {
    const map = load(() => stringMap('A'), { sources: [values({ A })] });
    expect(Object.entries(map)).toEqual([['__proto__', 'x']]);
    expect(Object.getPrototypeOf(map)).toBe(Object.prototype);
  },
);

test('when hostPort reads a table, then it takes its host and port', () => {
  const sources = [yaml('a: { host: "::1", port: 80 }\nb: { host: cache }')];
  expect(load(() => [hostPort('A'), hostPort('B', { defaultPort: 1 })], { sources })).toEqual([
    { host: '::1', port: 80 },
    { host: 'cache', port: 1 },
  ]);
});

test("when integer has a radix, then it applies to a file's digits but not to a program's number", () => {
  const sources = [yaml('a: 0644\nb: 0o644\nc: 0o644'), values({ D: 0o644 })];
  const read = () => [
    integer('A', { radix: 8 }),
    integer('B', { radix: 8 }),
    integer('C'),
    integer('D', { radix: 8 }),
  ];
  expect(load(read, { sources })).toEqual([420, 420, 420, 420]);
});
