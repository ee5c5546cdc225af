import * as envwise from '../../lib';
import { useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();

function warningsOf(getter, text, options = undefined) {
  process.env.A = text;
  return envwise.check(() => envwise[getter]('A', undefined, options)).warnings;
}

const KEY = '-----BEGIN PRIVATE KEY-----\\nQUJD\\n-----END PRIVATE KEY-----';

test.each([
  ...['${KEY:-x}', '$(KEY)', '$S3_KEY', '$TOKEN', '%API_KEY%', '${{ secrets.KEY }}', '{{ .Values.key }}'],
  ...[
    'vault:secret/data/a#key',
    'ref+vault://a/b',
    '<path:secret/data/a#key>',
    'projects/shop-1/secrets/key/versions/latest',
    'arn:aws:secretsmanager:eu:1:secret:a',
    '@Microsoft.KeyVault(a=b)',
  ],
  ...['ENC[AES256_GCM,data:QUJD]', 'zq7\u00a0marker', 'zq7\x1b[0m', '\u202azq7marker'],
])('when a secret is %j, then one warning says so without it, and other text stays quiet', (text) => {
  for (const warnings of [warningsOf('secret', text), warningsOf('string', text, { secret: true })]) {
    expect(warnings).toMatchObject([{ code: 'SUSPICIOUS_VALUE', variable: 'A', origin: { key: 'A' } }]);
    expect(warnings[0].message).not.toContain(text);
  }
  expect(warningsOf('string', text)).toEqual([]);
});

test.each([
  'pa$$word',
  '$ecret1',
  '$UPER123',
  'a${b}c',
  '100%',
  '%x9%',
  '#1fan',
  'open sesame',
  'wächtwoord🔑',
  'vault:12',
  '{"a":{"b":1}}',
  'a\nb',
])('when a secret is the password %j, then there is no warning', (text) =>
  expect(warningsOf('secret', text)).toEqual([]),
);

test.each(
  [
    ['host', 'undefined', 1],
    ['stringList', 'a,undefined', 1],
    ...['<nil>', '<no value>', '%!s(<nil>)', 'Bearer <nil>', 'null', '[object Object]'].map((text) => [
      'string',
      text,
      1,
    ]),
    ['url', 'https://shop.example/<nil>', 1],
    ['urlString', 'postgres://app:<nil>@db/shop', 1],
    ['stringMap', 'team=<no value>', 1],
    ['secret', 'None', 1],
    ['host', 'None', 1],
    ['string', 'None', 0],
    ['string', '/dev/null', 0],
    ['json', 'null', 0],
    ['stringEnum', 'undefined', 0, { enumValues: ['undefined'] }],
    ['secret', `"${KEY}"`, 1],
    ['pem', KEY, 0],
    ['custom', KEY, 0, { parse: (text) => text.replaceAll('\\n', '\n') }],
    ['secret', `{"private_key":"${KEY}"}`, 0],
  ].map(([getter, text, count, options]) => ({ getter, text, count, options })),
)('when $getter reads $text, then it gives $count warning(s)', ({ getter, text, count, options }) =>
  expect(warningsOf(getter, text, options)).toHaveLength(count as number),
);

test('when a default is suspicious, then there is no warning', () => {
  expect(envwise.check(() => envwise.secret('A', '${A}')).warnings).toEqual([]);
});

test('when a template wrote a missing number, then the error says so', () => {
  process.env.A = '<no value>';
  expect(() => envwise.port('A')).toThrow('writes for an undefined value');
});

test.each(
  [
    ['boolean', 'false', 1],
    ['integer', '80', 1],
    ['url', 'https://zq7.example', 1],
    ['stringList', 'zq7,b', 1],
    ['portList', ['80'], 1],
    ['integer', '', 0],
    ['stringList', ['zq7'], 0],
    ['host', 'zq7', 0],
    ['json', 'zq7', 0],
    ['custom', 'zq7', 0, { parse: Number }],
    ['customList', ['zq7'], 0, { parse: Number }],
    ['enum', 'zq7', 0, { enumValues: [1, 'zq7'] }],
  ].map(([getter, given, count, options]) => ({ getter, given, count, options })),
)(
  'when $getter has the default $given, then it returns it, with $count warning(s)',
  ({ getter, given, count, options }) => {
    const read = () => envwise[getter as string]('A', given, options);
    const { value, warnings } = envwise.check(() => [read(), read()]);
    expect(value).toEqual([given, given]);
    expect(warnings.map(({ code }) => code)).toEqual(Array(count).fill('TEXT_DEFAULT'));
    expect(JSON.stringify(warnings)).not.toContain('zq7');
  },
);
