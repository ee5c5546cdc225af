import { check, string } from '../../lib';
import { dotenvFile } from '../../lib/node';
import { everythingIn, fileWith } from '../helpers';

function warningsOf(text) {
  const sources = [dotenvFile(fileWith('.env', text))];
  return check(() => string('TOKEN', ''), { sources, unknownKeys: 'warn' }).warnings;
}

test.each([
  'c2VjcmV0cGFzcw=',
  'cGFzcw=',
  'QUJDREVG==',
  'vxDfNkc=',
  'fonWhgllOo8=',
  'aHVudGVyMg=',
  'JBSWY3DPEHPK3PXP====',
  '9f86d081884c7d65=',
  'sk_live_4eC39HqLyjW=x',
])('when %s slips onto its own line, then the warning gives the line alone', (line) => {
  const warnings = warningsOf(`TOKEN=\n${line}\n`);
  expect(warnings[0].message).toMatch(/\.env:2: /);
  expect(everythingIn(warnings)).not.toContain(line.split('=')[0]);
});

test.each([
  'OAUTH2_CLIENT_ID=',
  'K8S_NAMESPACE=',
  'logLevel=',
  'runAsUser=1',
  'Logging__LogLevel__Default=',
  's3Url=x',
  'i18n=',
  'TOKEM=',
])('when %s is not read, then the warning names it', (line) => {
  expect(warningsOf(line)[0].message).toContain(`no getter reads ${line.split('=')[0]}.`);
});

test('when more than 100 keys are not read, then one more warning counts the rest', () => {
  const keys = (count) => Array.from({ length: count }, (_, index) => `KEY_${index}=1\n`).join('');
  expect(warningsOf(keys(100))).toHaveLength(100);
  expect(warningsOf(keys(250)).slice(100)).toMatchObject([
    { code: 'UNKNOWN_KEY', message: expect.stringMatching(/:101: no getter reads 150 more keys/) },
  ]);
});
