import fc from 'fast-check';
import * as envwise from '../../lib';
import { canonicalText } from '../../lib/parsers/canonical-text';
import { splitPlain } from '../../lib/parsers/csv/split';
import { splitQuoted } from '../../lib/parsers/csv/split-quoted';
import { findStringTrap, isPlainString } from '../../lib/parsers/network/url-string';
import { plainUrl, readUrl } from '../../lib/parsers/network/url-traps';
import { everythingIn, SEED, useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();
// Random text is often suspicious.
beforeAll(() => void jest.spyOn(console, 'warn').mockImplementation(() => undefined));

const holds = (...args) => fc.assert((fc.property as CallableFunction)(...args), SEED);
const read = (getter, text, options = {}) => {
  process.env.A = text;
  return envwise[getter]('A', undefined, { treatEmptyAsNotPresent: false, ...options });
};
const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(''));
const PLAIN = [...'ab,;|\\ \t\n\r[]$&é\u00a0\u2028', '😀', '\u{10fffd}'];
const delimiters = fc.constantFrom(',', ';', ' ', '\t', '||', ', ', '\n');

test('any list, written out with quoting, reads back the same', () => {
  const items = fc.array(fc.oneof(textOf([...PLAIN, '"', "'"]), fc.string({ unit: 'binary' })), {
    minLength: 1,
  });
  holds(items, delimiters, fc.constantFrom('"', "'"), fc.boolean(), (list, delimiter, quote, doubles) => {
    const escape = doubles ? quote : '\\';
    const options = { delimiter, quote, escape };
    const quoted = list.map(
      (item) => quote + [...item].map((c) => (c === quote || c === escape ? escape + c : c)).join('') + quote,
    );
    expect(read('stringList', quoted.join(delimiter), options)).toEqual(list);
    expect(read('stringList', canonicalText({ type: 'stringList', options }, list), options)).toEqual(list);
    expect(read('stringList', JSON.stringify(list), options)).toEqual(list);
  });
});

test('text with no quote splits the same with and without csv-parse', () => {
  fc.assert(
    fc.property(textOf(PLAIN), delimiters, (text, delimiter) => {
      const dialect = { delimiter, quote: '"', escape: '\\' };
      expect(splitPlain(text, dialect)).toEqual(splitQuoted(text, dialect));
    }),
    { ...SEED, numRuns: 3000 },
  );
});

const hostPorts = fc.record({ host: fc.oneof(fc.domain(), fc.ipV4(), fc.ipV6()), port: fc.nat(65535) });

test.each([
  ['integer', fc.maxSafeInteger()],
  ['float', fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => !Object.is(value, -0))],
  ['bigint', fc.bigInt()],
  ['duration', fc.maxSafeNat()],
  ['bytes', fc.maxSafeNat()],
  ['date', fc.date({ noInvalidDate: true })],
  ['base64', fc.uint8Array()],
  ['hex', fc.uint8Array()],
  ['hostPort', hostPorts],
  ['hostPortList', fc.array(hostPorts)],
  [
    'cidr',
    fc
      .oneof(fc.tuple(fc.ipV4(), fc.nat(32)), fc.tuple(fc.ipV6(), fc.nat(128)))
      .map((parts) => parts.join('/')),
  ],
  [
    'webOrigin',
    fc.tuple(fc.domain(), fc.nat(65535)).map(([host, port]) => new URL(`https://${host}:${port}`).origin),
  ],
  ['urlString', fc.webUrl({ withQueryParameters: true }).filter((url) => !/@|\$/.test(url))],
  ['timeZone', fc.constantFrom(...Intl.supportedValuesOf('timeZone'))],
  [
    'stringMap',
    fc.dictionary(
      fc.oneof(fc.constantFrom('a', 'b.c', '__proto__'), fc.string({ minLength: 1 })),
      textOf([...PLAIN, '"', '=']),
    ),
  ],
  ['pem', fc.base64String({ minLength: 4 }).map((body) => `-----BEGIN X-----\n${body}\n-----END X-----\n`)],
  [
    'url',
    fc
      .webUrl({ withQueryParameters: true })
      .filter((url) => !url.includes('@'))
      .map((url) => new URL(url)),
  ],
])('any %s reads back from its canonical text', (type, values) => {
  holds(
    values,
    (value) => void expect(read(type, canonicalText({ type, options: {} }, value))).toEqual(value),
  );
});

test('a URL that is taken as plain has no trap', () => {
  const rest = textOf([...'aa1..::/?#%@,;$ \\[]é-', '%41', 'undefined']);
  let plain = 0;
  fc.assert(
    fc.property(
      fc.constantFrom(
        'http://',
        'redis://',
        'file://',
        'a:',
        'a://u:p@',
        'http://:p@',
        'mongodb+srv://',
        'jdbc://',
      ),
      rest,
      (scheme, tail) => {
        const text = scheme + tail;
        if (!plainUrl(text)) return;
        plain += 1;
        expect(readUrl(text, [])).toBeInstanceOf(URL);
        if (isPlainString(text)) expect(findStringTrap(text, [])).toBeUndefined();
      },
    ),
    { ...SEED, numRuns: 30_000 },
  );
  expect(plain).toBeGreaterThan(500);
});

test('any whole number reads back in either radix, and as Helm writes it', () => {
  holds(fc.maxSafeInteger(), fc.constantFrom(8, 16), (value, radix) => {
    expect(read('integer', canonicalText({ type: 'integer', options: { radix } }, value), { radix })).toBe(
      value,
    );
    expect(read('integer', value.toExponential().replace(/\+(\d)$/, '+0$1'))).toBe(value);
  });
});

test('any web URL without a template gets the same verdict from urlString as from url', () => {
  const accepts = (getter, text) => envwise.check(() => read(getter, text)).ok;
  holds(
    textOf([...'aa1..::/?#%@,;$ \\[]é-', '%41']),
    (rest) => accepts('url', `http://a${rest}`) === accepts('urlString', `http://a${rest}`),
  );
});

test('any date reads back from RFC 2822 text', () => {
  holds(
    fc.date({ min: new Date('1000-01-01'), max: new Date('9999-01-01'), noInvalidDate: true }),
    (date) => {
      expect(+read('date', date.toUTCString())).toBe(Math.floor(+date / 1000) * 1000);
    },
  );
});

const isText = (value) => typeof value === 'string';
const TYPES = {
  string: isText,
  integer: Number.isSafeInteger,
  float: Number.isFinite,
  boolean: (value) => typeof value === 'boolean',
  stringEnum: (value) => value === 'a',
  integerEnum: (value) => value === 1,
  enum: (value) => value === 'a',
  date: (value) => value instanceof Date && !Number.isNaN(+value),
  url: (value) => value instanceof URL,
  port: (value) => Number.isInteger(value) && value >= 0 && value < 65536,
  bigint: (value) => typeof value === 'bigint',
  duration: (value) => value >= 0 && Number.isFinite(value),
  bytes: (value) => value >= 0 && Number.isSafeInteger(value),
  host: isText,
  email: isText,
  urlString: (value) => /^[a-z][a-z\d+.-]*:./i.test(value),
  webOrigin: (value) => /^[^/]+:\/\/[^/?#@]+$/.test(value),
  hostPort: ({ host, port }) => isText(host) && port >= 0 && port < 65536,
  cidr: (value) => /^[\da-f:./]+$/i.test(value),
  stringMap: (value) => Object.values(value).every(isText),
  hex: (value) => value instanceof Uint8Array,
  pem: (value) => value.endsWith('-----\n'),
  timeZone: isText,
  regex: (value) => value instanceof RegExp,
  base64: (value) => value instanceof Uint8Array,
  custom: (value) => value !== undefined,
  json: (value) => value !== undefined,
  secret: (value) => isText(value.reveal()),
};
const GETTERS = Object.keys(envwise).filter((name) => name.replace(/List$/, '') in TYPES);
const optionsFor = (getter) => ({
  ...(/enum/i.test(getter) && { enumValues: getter.startsWith('integer') ? [1] : ['a'] }),
  ...(getter.startsWith('custom') && { parse: JSON.parse }),
});
const NOISE = [...'019a.,-+_:/@#?%"\'\\[]{}()= \nePTsk', '://', 'http', '2024-01-31', '${', 'true', 'é'];
const anyText = fc.oneof(textOf(NOISE), fc.string({ unit: 'binary' }));

test.each(GETTERS)('%s gives any text a value of its type, or one of the two errors', (getter) => {
  const isOfType = TYPES[getter.replace(/List$/, '')];
  holds(anyText, (text) => {
    try {
      const value = read(getter, text, optionsFor(getter));
      return getter.endsWith('List') ? value.every(isOfType) : isOfType(value);
    } catch (error) {
      return (
        error instanceof envwise.EnvVariableInvalidError || error instanceof envwise.EnvVariableMissingError
      );
    }
  });
});

test.each(GETTERS)('%s shows a marker in a bad value nowhere in its error', (getter) => {
  let failures = 0;
  holds(textOf(NOISE), textOf(NOISE), (before, after) => {
    try {
      read(getter, `${before}zq7marker${after}`, { ...optionsFor(getter), maxLength: 3, maxBytes: 3 });
    } catch (error) {
      failures += 1;
      expect(everythingIn(error)).not.toMatch(/zq7|marker/i);
    }
  });
  expect(failures).toBeGreaterThan(0);
});
