import { commandIn } from '../run';

const envwise = commandIn({ '.env': 'A=7' });
const pem = (label, end = '\n') => `-----BEGIN ${label}-----${end}QUJD${end}-----END ${label}-----${end}`;

test.each([
  ['integer A --min-value -5', ' +1_0 ', '10\n'],
  ['integer A --default 0 --min-value 1', '', '0\n'],
  ['integer A --dotenv .env', '', '7\n'],
  ['boolean A', 'YES', 'true\n'],
  ['duration A --max-value 2m', '1m30s', '90000\n'],
  ['bytes A --base 1000', '2k', '2000\n'],
  ['date A --time-zone utc', '31 Jan 2024 10:00', '2024-01-31T10:00:00.000Z\n'],
  ['integerEnum A --enum-values 1,2 --default 2', '', '2\n'],
  ['stringList A --delimiter ;', 'a; "b;c"', 'a;"b;c"\n'],
  ['integer A --radix 8 --max-value 777', '0644', '420\n'],
  ['urlString A --accepted-protocols file', 'file:./dev.db', 'file:./dev.db\n'],
  ['webOriginList A --allow-wildcard', '*, https://A.example/', '*,https://a.example\n'],
  ['hostPortList A --default-port 1 --default ::1,b:2', '', '[::1]:1,b:2\n'],
  ['stringMap A', '{"a":1,"b":"x,y"}', 'a=1,"b=x,y"\n'],
  ['hex A --min-bytes 2', '0xAB01', 'ab01\n'],
  ['stringEnum A --enum-values info --ignore-case', 'INFO', 'info\n'],
  ['host A --allow-socket', '/run/pg', '/run/pg\n'],
  ['pem A', pem('CERTIFICATE', '\\n'), pem('CERTIFICATE')],
  ['pem A', pem('PRIVATE KEY'), '****\n'],
  ['pem A --reveal', pem('PRIVATE KEY'), pem('PRIVATE KEY')],
  ['string A --optional', '', ''],
  ['secret A', 'x', '****\n'],
  ['secret A --reveal', 'x', 'x\n'],
])('when get %s reads %j, then it prints %j', (args, A, stdout) => {
  expect(envwise(`get ${args}`, { A })).toMatchObject({ status: 0, stdout });
});

test.each([
  ['port A', 1, /A is invalid/],
  ['port B', 1, /B is missing/],
  ['string A --match ^a', 1, /matches/],
  ['port B --default x', 2, /--default: expected a port/],
  ['integer A --min-value 2 --max-value 1', 2, /minValue/],
  ['number A', 2, /unknown getter/],
  ['port', 2, /one name/],
])('when get %s fails, then the exit code is %d and stdout is empty', (args, status, message) => {
  const result = envwise(`get ${args}`, { A: 'zq7marker' });
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toContain('zq7');
});

test('when get has a --dev-default, then NODE_ENV decides whether it counts', () => {
  expect(envwise('get port A --dev-default 1', { NODE_ENV: 'test' }).stdout).toBe('1\n');
  expect(envwise('get port A --dev-default 1', {}).status).toBe(1);
});
