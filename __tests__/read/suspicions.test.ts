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
