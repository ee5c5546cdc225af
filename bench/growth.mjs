// Ten times the size should take about ten times the time.
import { mkdirSync, writeFileSync } from 'node:fs';
import { check, environment, integerList, load, string } from 'envwise';
import { configFile, dotenvFile } from 'envwise/node';
import { inRounds, median, millisecondsOf, printTable } from './measure.mjs';

const SIZES = [1000, 10_000, 100_000];
const directory = new URL('dist/', import.meta.url);
const namesOf = (size) => Array.from({ length: size }, (_, index) => `KEY_${index}`);
const envOf = (names) =>
  environment({ env: Object.fromEntries(names.map((name) => [name, `value-of-${name}`])) });
const readAll = (names, source) => load(() => names.map((name) => string(name)), { sources: [source] });

const list = (item) => (names) => {
  const sources = [environment({ env: { LIST: names.map((_, index) => item(index)).join(',') } })];
  return () => load(() => integerList('LIST'), { sources });
};

const file =
  (extension, textOf, open = configFile) =>
  (names) => {
    const path = new URL(`growth-${names.length}.${extension}`, directory);
    writeFileSync(path, textOf(names));
    return () => readAll(names, open(path));
  };
const lines = (sign) => (names) => names.map((name) => `${name}${sign}"value"\n`).join('');

/** Each gets the names, prepares, and gives the work to time. */
const CASES = {
  settings(names) {
    const source = envOf(names);
    return () => readAll(names, source);
  },
  'missing settings': (names) => {
    const sources = [envOf(names)];
    return () => check(() => names.map((name) => string(`OTHER_${name}`)), { sources });
  },
  'secrets to mask'(names) {
    const sources = [envOf(names)];
    return () =>
      JSON.stringify(load(() => names.map((name) => `<${string(name, { secret: true })}>`), { sources }));
  },
  'list items': list(String),
  'quoted list items': list((index) => `"${index}"`),
  '.env lines': file('env', lines('='), dotenvFile),
  'TOML keys': file('toml', lines(' = ')),
  'YAML keys': file('yaml', lines(': ')),
  'JSON keys': file('json', (names) =>
    JSON.stringify(Object.fromEntries(names.map((name) => [name, 'value'])), null, 1),
  ),
  'INI keys': file('ini', lines(' = ')),
  'gin bindings': file('gin', lines(' = ')),
};

mkdirSync(directory, { recursive: true });
printTable(
  'Growth (in brackets: the ratio to the column before)',
  Object.entries(CASES).map(([name, prepare]) => {
    const works = SIZES.map((size) => prepare(namesOf(size)));
    const times = inRounds(works, 7, millisecondsOf).map(median);
    const cells = times.map((time, index) => [
      `${SIZES[index].toLocaleString('en')}, ms`,
      time.toFixed(1) + (index > 0 ? ` (${(time / times[index - 1]).toFixed(1)})` : ''),
    ]);
    return { of: name, ...Object.fromEntries(cells) };
  }),
);
