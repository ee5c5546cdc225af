import * as envwise from '../../lib';
import { thrownBy, useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();

enum Level {
  Low,
  High = 5,
}
const at = (text) => new Date(text);

/** For each getter: text, and the value or a pattern for the refusal, and any options. */
const refused = (pattern = /./) => ({ refused: pattern });
const TABLES = {
  integer: [
    ['-9007199254740991', -9007199254740991],
    ['1__0', refused()],
    ['_1', refused()],
    ['１２', refused()],
    ['1 000', refused()],
    ['5 # workers', refused(/comment/)],
    ['5\u200b', refused(/invisible/)],
    ['3', refused(/one of 1, 2/), { enumValues: [1, 2] }],
  ],
  float: [
    ['1_000.5', 1000.5],
    ['-.5E+1', -5],
    ['1e-999', refused(/small/)],
    ['9007199254740993', refused(/rounded/)],
    ['.', refused()],
    ['0x10', refused()],
  ],
  bigint: [
    ['+1_0', 10n],
    ['9'.repeat(4097), refused(/4,096/)],
    ['4', refused(/at least 5/), { minValue: 5n }],
  ],
  integerEnum: [
    ['5', 5, { enumValues: Level }],
    ['High', refused(/one of 0, 5\./), { enumValues: Level }],
  ],
  enum: [
    ['auto', 'auto', { enumValues: ['auto', 2] }],
    ['02', 2, { enumValues: ['auto', 2] }],
  ],
  date: [
    ['2024-01-31T10:00+05:30', at('2024-01-31T04:30Z')],
    ['20240131T101500Z', at('2024-01-31T10:15Z')],
    ['2024-01-31 10:00:00.123456 UTC', at('2024-01-31T10:00:00.123Z')],
    ['January 31st, 2024 12:30 AM', at('2024-01-30T23:30Z')],
    ['31-Jan-2024', at('2024-01-31')],
    ['Wed, 31 Jan 2024 10:00:00 EST', at('2024-01-31T15:00Z')],
    ['Wed Jan 31 2024 10:00:00 GMT+0200 (EET)', at('2024-01-31T08:00Z')],
    ['0050-01-01', at('0050-01-01')],
    ['2023-02-29', refused(/calendar/)],
    ['2024-13-01', refused(/calendar/)],
    ['31 Foo 2024', refused()],
    ['Mon, 31 Jan 2024', refused(/weekday/)],
    ['2024-01-31T24:00', refused(/clock/)],
    ['2024-03-31 02:30', refused(/skips/)],
    ['2024-01-31T10:00+25:00', refused(/offset/)],
    ['1706695200', refused()],
    ['31 Jan 24', refused()],
  ],
  url: [
    ['http://localhost:4873/@scope/name', new URL('http://localhost:4873/@scope/name')],
    ['http://localhost:3000/users/a@b.example', new URL('http://localhost:3000/users/a@b.example')],
    ['smtp://mail:25?from=a@b.example', new URL('smtp://mail:25?from=a@b.example')],
    ['redis://:p%40ss@cache:6379/0', new URL('redis://:p%40ss@cache:6379/0')],
    ['sqlite::memory:', new URL('sqlite::memory:')],
    ['postgres://app:12/ab@db/app', refused(/encode/)],
    ['postgres://app:p@ss?x@db/app', refused(/encode/)],
    ['https://app:12#ab@example.org', refused(/encode/)],
    ['postgres://app:10%@db/app', refused(/encode/)],
    ['db.internal:5432/app', refused(/scheme/)],
    ['app:secret@db:5432', refused(/scheme/)],
    ['http:example.org', refused(/slashes/)],
    ['file:./dev.db', refused(/slashes/)],
    ['http:///example.org', refused(/host/)],
    ['http://https://example.org', refused(/host/)],
    ['http://010.0.0.1', refused(/IP address/)],
    ['https://a.example,https://b.example', refused(/one host/)],
    ['https://exa\tmple.org', refused(/white space/)],
    ['https://example.org\\path', refused(/backslash/)],
    ['https://example.org/${TENANT}', refused(/expanded/)],
  ],
  duration: [
    ['1.1s', 1100],
    ['1 hour 30 min', 5_400_000],
    ['P1DT2M', 86_520_000],
    ['1w', 604_800_000],
    ['1M', refused(/Months/)],
    ['P1M', refused()],
    ['1m30', refused()],
    ['30s1m', refused()],
    ['-5s', refused()],
    ['1,5h', refused(/comma/)],
    ['PT', refused()],
    ['99999999999999999d', refused(/range/)],
  ],
  bytes: [
    ['1.5k', 1536],
    ['512Mi', 536_870_912, { base: 1000 }],
    ['10 bytes', 10],
    ['1.5', refused(/whole/)],
    ['1 iB', refused()],
    ['9000000PB', refused(/range/)],
  ],
  host: [
    ['[2001:db8::1]', '2001:db8::1'],
    ['fe80::1%eth0', 'fe80::1%eth0'],
    ['bücher.example.', 'bücher.example.'],
    ['[::1]:80', refused(/port/)],
    ['1.2.3', refused()],
    ['01.2.3.4', refused()],
    ['a..b', refused()],
    ['-a', refused()],
    [':::1', refused()],
  ],
  email: [
    ['root@localhost', 'root@localhost'],
    ['Ops <ops@example.org>', refused(/alone/)],
    ['a@b@c', refused()],
    ['a..b@example.org', refused()],
    ['a@example.org,b@example.org', refused()],
  ],
  regex: [
    ['/api/health', new RegExp('/api/health')],
    ['/a/x', refused(/flags/)],
    ['/a/gg', refused(/flags/)],
  ],
  base64: [
    ['aG\nk=', Uint8Array.of(104, 105)],
    ['aGk==', refused()],
    ['a', refused()],
    ['a+b_', refused()],
    ['aG k', refused()],
  ],
  json: [
    ['null', null],
    ['{"id":9007199254740993}', refused(/exact/)],
    ['[1e999]', refused(/exact/)],
    ['["9007199254740993"]', ['9007199254740993']],
    ['['.repeat(101) + ']'.repeat(101), refused(/100 levels/)],
    ["{'a': 1}", refused(/double quotes/)],
  ],
  stringList: [
    ['a,,', ['a', '']],
    ['a,""', ['a', '']],
    ['a\r\n\r\n"b"\r\n', ['a', 'b']],
    ['"a\nb",c', ['a\nb', 'c']],
    ['"a\\\\",b\\\\,c\\"', ['a\\', 'b\\\\', 'c\\"']],
    ['"a"  "" b', ['a', '', 'b'], { delimiter: ' ' }],
    ['a\t\t"b"', ['a', '', 'b'], { delimiter: '\t' }],
    ["'a,b' || c", ['a,b', 'c'], { delimiter: '||', quote: "'" }],
    ['[1.10, true]', ['1.10', 'true']],
    ['[::1]', ['[::1]']],
    ['[a-z]+,[0-9]', ['[a-z]+', '[0-9]']],
    ["['a', 'b']", refused(/JSON/)],
    ['["a", "b"', refused(/JSON/)],
    ['[["a"]]', refused(/not a list/)],
    ['[null]', refused()],
    ['"a"b', refused(/closing quote/)],
    ['"C:\\dir\\",b', refused(/not closed/)],
  ],
  bigintList: [['[9007199254740993]', [9007199254740993n]]],
  urlList: [
    ['https://a.example;https://b.example', refused(/delimiter/)],
    ['https://a.example/;https://b.example/', refused(/delimiter/)],
  ],
  customList: [['a, b', ['A', 'B'], { parse: (text) => text.toUpperCase() }]],
  custom: [['x', refused(/NaN/), { parse: Number }]],
};

describe.each(Object.entries<unknown[][]>(TABLES))('%s', (getter, rows) => {
  test.each(rows.map(([text, wanted, options]) => ({ text, wanted, options })))(
    '$text',
    ({ text, wanted, options }) => {
      process.env.A = text as string;
      const call = () => envwise[getter]('A', undefined, options);
      const pattern = (wanted as { refused?: RegExp })?.refused;
      if (!pattern) return expect(call()).toEqual(wanted);
      const error = thrownBy(call);
      expect(error).toBeInstanceOf(envwise.EnvVariableInvalidError);
      expect(error.message).toMatch(pattern);
    },
  );
});
