import { redact, string } from '../../lib';
import { looksLikeCredential } from '../../lib/masking/credentials';
import { loadWith, shown } from './load-with';

const printed = (text) => shown(loadWith({ A: text }, () => ({ a: string('A') }))).a;
/** The text with its marked credentials as they are, and as they should be shown. */
const both = (marked) => [marked.replace(/[«»]/g, ''), marked.replace(/«[^»]*»/g, '****')];

test.each([
  'docker://nginx:1.25@sha256:abc',
  'docker://registry.example:5000/nginx:1.25@sha256:abc',
  'https://example.org:8443/u?email=a@b.org',
  'https://example.org:8443?email=a@b.org',
  'https://example.org:8443#a@b.org',
  'https://example.org?to=mailto:a@b.org',
  'https://registry.example:4873/@scope/name@1.0.0',
  'https://host:${PORT}/a@b',
  'http://[::1]:80/a@b',
  'https://{s}.tile.example:8443/{z}@2x.png',
  'https://bücher.example:8443/a@b',
  'ssh://deploy@host:22/srv/a@b',
  'git+ssh://git@example.org:team/repo@v1',
  'mongodb://a:27017,b:27017/db?appName=me@host',
  'sqlserver://db:1433;user=me@corp.example',
  'sqlserver://db\\main:1433;user=me@corp.example',
  'https://a.example:1,ssh://me@b.example',
  '{"site":"https://a.example:8443","mail":"a@b.org"}',
  'redis://app:@cache',
  'https://a.example/?showPassword=true&password=',
  'arn:aws:secretsmanager:eu-west-1:1:secret:shop',
  'http://auth:8080/token',
  'Basic plan',
  'postgres://db:5432/shop?user=me@corp',
  'ldap://directory:389/mail=a@b.org',
  'mongodb://db/?authSource=admin&authMechanism=SCRAM-SHA-256',
  'https://a.example/?sort_key=name&max_tokens=5&code=NL',
  'https://a.example/?next=https%3A%2F%2Fb.example%3A8443%2Fa%40b',
  'sip:alice@example.org:5060',
  'TokenExpiredError: jwt expired',
  '-----BEGIN CERTIFICATE-----\nabc\n-----END CERTIFICATE-----',
])('when %j holds no credential, then it is shown as it is', (text) => {
  expect([printed(text), redact(text)]).toEqual([text, text]);
});

test.each([
  'postgres://app:«pw»@db/shop',
  'postgres://app:«1234»@db:5432/shop',
  'postgres://app:«12,ab»@db/shop',
  'postgres://app:«p@s/s#w?d:»@db/shop',
  'postgres://app:«a://b»@db/shop',
  'postgres://app:«12/ab+c»@db:5432/shop',
  'postgres://app:«12#ab»@db/shop',
  'postgres://app:«5432/x»@db',
  'redis://:«123/ab»@cache',
  'rediss://:«6379#x»@cache:6379/0',
  'postgres://app.ref:«12#ab»@db',
  'rediss://default:«63790/ab+c==»@cache:6380',
  'jdbc:mysql://app:«3306/x»@db/shop',
  'https://app:«pw»@localhost/@me',
  'sqlserver://db%3Bpassword%3D«P@ss»',
  'postgres://me@corp:«pw»@db/shop',
  'redis://:«pw»@cache',
  'https://git:«pw»@example.org/a.git',
  'https://app:«pw»@example.org/u?email=a@b.org',
  'docker://app:«pw»@registry/nginx:1.25@sha256:abc',
  'amqp://a:«one»@x,amqp://b:«two»@y',
  'mongodb://app:«pw»@a:27017,b:27017/db?replicaSet=rs',
  'postgresql://app:«pw»@/shop?host=/cloudsql/p:r:i',
  'postgresql:///shop?host=/run/pg&password=«p;w»&user=app',
  'jdbc:mysql://app:«pw»@db/shop',
  'jdbc:mysql://(host=db,password=«pw»',
  'jdbc:postgresql://db/shop?user=app&sslpassword=«pw»',
  'jdbc:oracle:thin:app/«pw»@//db:1521/shop',
  'jdbc:h2:mem:shop;USER=sa;PASSWORD=«pw»',
  'jdbc:db2://db:50000/shop:password=«pw»;',
  'file:./shop.db?password=«pw»',
  'sqlserver://db;password=«pw»',
  'sqlserver://db:1433;user=sa;password=«P@ss&w#rd»;encrypt=true',
  'sqlserver://db:1433;User Id=sa; Password = «two words»;encrypt=true',
  'sqlserver://db;password=«{a;b=c}}d}»;encrypt=true',
  'sqlserver://db;password=«a,b=c d=e»;encrypt=true',
  'sqlserver://db;password="«a;b=c»";encrypt=true',
  'https://«token»:«x-oauth-basic»@example.org/a.git',
])('when a URL is %s, then a result and redact hide its password alone', (marked) => {
  const [text, hidden] = both(marked);
  expect([printed(text), redact(text), redact(hidden)]).toEqual([hidden, hidden, hidden]);
});

test.each([
  'https://a.example/?api_key=«k»&page=2',
  'https://a.example/?page=2&token=«k»',
  'https://a.example/?sv=1&sig=«k%3D»',
  'https://a.example/?next=https://b.example?accessToken=«k»',
  'https://«token»@example.org/a.git',
  'https://«sk_live_1»:@api.example',
  'AccountName=shop;AccountKey=«a/b+c==»;EndpointSuffix=core.example',
  'Server=db;Password=«two words»;',
  'host=db password=«pw» dbname=shop',
  'Authorization=«Basic dG9rZW4=»',
  'Authorization=«Basic dG9rZW4=»,team=shop',
  'team=shop,Authorization=«Api-Token abc»',
  'Authorization: «Basic token»',
  'Authorization:«Basic token»',
  'Accept: text/plain\nX-Api-Key: «k»',
  'postgres://app:«two words»@db/shop',
  'Bearer «k»',
  'Cookie: «theme=dark; sid=k»',
  'Authorization: «Digest username="app", response="k"»',
  'nats://«token»@queue:4222',
  'app:«p@ss»@proxy.example:8080',
  'scott/«tiger»@//db:1521/shop',
  'https://a.example/?db=postgres%3A%2F%2Fapp%3A«pw»%40db',
  'https://api.telegram.org/bot123:«A-b_c»/sendMessage',
  'https://shop.example/api/run?code=«0123456789abcdefghij==»&a=1',
  'SharedAccessKeyName=root;SharedAccessKey=«k=»',
  'Basic «dXNlcjpwdw==»',
  '{"user":"app","clientSecret":"«a\\"b»","n":1}',
  '{"maxTokens":4096,"user":"app"}',
  '{"maxTokens": 4096, "apiKeys":«["a","b"]», "user": "app"}',
  "{ password: '«pw»' }",
  '--user app --password «pw» --verbose',
  'app:«pw»@tcp(db:3306)/shop',
  'https://hooks.slack.com/«services/T0/B0/k»',
  '-----BEGIN PRIVATE KEY-----«\nabc\n»-----END PRIVATE KEY-----\nmore',
])('when text is %j, then only redact guesses at its credential', (marked) => {
  const [text, hidden] = both(marked);
  expect([printed(text), redact(text)]).toEqual([text, hidden]);
});

test('when a URL object has a password and an @ further on, then only the password is masked', () => {
  expect(redact(new URL('https://app:pw@host/a@b'))).toBe('https://app:****@host/a@b');
});

test('when a name is about a credential and is not one, then it does not look like one', () => {
  const credentials = [
    'apiKey',
    'DB_PASS',
    'x-auth',
    'SLACK_WEBHOOK_URL',
    'SECRET_KEY_BASE',
    'SENTRY_DSN',
    'MNEMONIC',
    'seedPhrase',
    'WALLET_RECOVERY_PHRASE',
    'TOTP_SEED',
  ];
  const others = [
    'COOKIE_DOMAIN',
    'authMode',
    'TOKEN_URL',
    'KEYBOARD',
    'AUTHOR',
    'PROXY_BYPASS',
    'TOKENIZER',
    'TOKEN_TTL',
    'WEBHOOK_TIME_WINDOW',
    'TLS_KEY_PATH',
    'CACHE_KEY_PREFIX',
    'AUTH_PROVIDER',
  ];
  expect([...credentials, ...others].filter(looksLikeCredential)).toEqual(credentials);
});

const namesIn = (text) => text.trim().split(/\s+/);

test.each(
  namesIn(`SESSION_COOKIE_NAME API_KEY_HEADER REFRESH_TOKEN_EXPIRATION STRIPE_PUBLISHABLE_KEY JWT_PUBLIC_KEY cookiePath
    JWT_EXPIRES_IN TOKEN_TTL_SECONDS COOKIE_MAX_AGE COOKIE_SAME_SITE SALT_ROUNDS PASSWORD_RESET_URL AUTH_CALLBACK_URL
    OIDC_TOKEN_ENDPOINT AUTH_CLIENT_ID JWT_ACCEPTED_ISSUERS DB_SECRET_ARN STRIPE_WEBHOOK_PATH VALKEY_PORT RECAPTCHA_SITE_KEY`),
)('when the last word of %s says what the value is, then redact shows it', (name) => {
  expect(redact({ [name]: 'plain' })).toEqual({ [name]: 'plain' });
});

test.each(
  namesIn(`SLACK_WEBHOOK_URL SLACK_WEBHOOK_PATH WEBHOOK_BASE_URL SENTRY_DSN_URL DATABASE_PRIVATE_URL SECRET_KEY_BASE SECRET_ID
    AWS_ACCESS_KEY_ID JWT_PRIVATE_KEY AUTH_HEADER AUTHORIZATION_HEADER PASSWORD_HASH PASSWORD_USER TOKEN_VALUE HOST_KEY
    NAME_SECRET JWT_SECRET_REFRESH API_KEY_SEC GOOGLE_CREDENTIALS_JSON SESSION_COOKIE NEXT_PUBLIC_API_KEY`),
)('when the last word of %s leaves a doubt, then redact hides the value', (name) => {
  expect(redact({ [name]: 'plain' })).toEqual({ [name]: '****' });
});

test('when the name is DATABASE_URL, then its password is hidden by its place', () => {
  expect(redact({ DATABASE_URL: 'postgres://app:pw@db/x' })).toEqual({
    DATABASE_URL: 'postgres://app:****@db/x',
  });
});
