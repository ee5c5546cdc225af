import { transformSync } from 'esbuild';
import { projectWith, runNode } from '../helpers';

const IMPORT = `import { BaseSettings, createSettingsProxy, devOnly, pushToEnv, secret, setting, v } from 'envwise/classes';`;
const FILES = {
  'src/smtp.ts': `${IMPORT}
    export { BaseSettings, v };
    export class Shared extends BaseSettings { @setting.number() retries: number = 3; }
    export class EmptySettings extends BaseSettings {}
    export class SmtpSettings extends Shared {
      @setting(v.number().int().default(25).describe('The port')) port!: number;
      @setting(v.string().email()) @pushToEnv() fromEmail!: string;
      @setting.string() @secret() password: string = 'hunter2';
      @setting.boolean() @devOnly() trace = false;
      validate() { if (!this.fromEmail.endsWith('@example.com')) throw new Error('Use our own domain.'); }
    }`,
  'src/proxy.ts': `${IMPORT}
    class CacheSettings extends BaseSettings { @setting(v.enum(['lru', 'lfu'])) policy!: string; }
    class QueueSettings extends BaseSettings { @setting.string() @secret() token!: string; }
    export class DbSettings extends BaseSettings { @setting.string() @secret() password!: string; }
    export const settings = createSettingsProxy({
      cache: CacheSettings,
      db: () => DbSettings.load({ password: 'hunter2' }),
      queue: async () => QueueSettings.load({ token: await 'hunter2' }),
    });`,
  'dist/old.js': 'class OldSettings extends BaseSettings {}',
};
const GOOD = { SMTP_FROM_EMAIL: 'a@example.com', CACHE_POLICY: 'lru' };

function envwise(args, env = {}, files = {}) {
  const cwd = projectWith({ ...FILES, ...files }, ['zod', 'jiti'], { types: false });
  const { status, stdout, stderr } = runNode(['node_modules/envwise/dist/cli.cjs', ...args], { cwd, env });
  return { status, output: stdout + stderr };
}

test('when classes are only exported or in a proxy, then check reports their fields, and validate sees no stand-in', () => {
  const { status, output } = envwise(['check', '--discover']);
  expect(status).toBe(1);
  expect(output.match(/\w+(?= +missing)/g)).toEqual(['CACHE_POLICY', 'SMTP_FROM_EMAIL']);
  expect(output).not.toContain('own domain');
});

test('when all is set, in the environment or .env, then check passes', () => {
  const files = { '.env': 'CACHE_POLICY=lfu' };
  expect(envwise(['check', '--discover', '--strict'], { ...GOOD, CACHE_POLICY: '' }, files)).toEqual({
    status: 0,
    output: expect.stringContaining('0 warnings'),
  });
});

test('when esbuild has built a class to CommonJS, then check finds it among the exports', () => {
  const source = `${IMPORT} export class AppSettings extends BaseSettings { @setting.string() name!: string; }`;
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs', target: 'node26' });
  expect(envwise(['check', 'built.cjs'], {}, { 'built.cjs': code }).output).toMatch(/APP_NAME +missing/);
});

test('when validate fails, then check reports it', () => {
  expect(envwise(['check', 'src/smtp.ts'], { SMTP_FROM_EMAIL: 'a@example.org' })).toEqual({
    status: 1,
    output: expect.stringContaining('Use our own domain.'),
  });
});

test('when classes are explained, then values show and secrets do not', () => {
  const { output } = envwise(['explain', '--discover'], GOOD);
  expect(output).toMatch(/SMTP_PORT +25/);
  expect(output).toMatch(/QUEUE_TOKEN +\*{4}/);
  expect(output).not.toContain('hunter2');
});

test('when a document is generated, then it has each field once, with its default and no secret', () => {
  const { status, output } = envwise(['generate', 'env', '--discover', '--skip-dev']);
  expect(status).toBe(0);
  expect(output.match(/[A-Z_]+=.*/g)).toEqual([
    'CACHE_POLICY=',
    'DB_PASSWORD=',
    'QUEUE_TOKEN=',
    'SMTP_RETRIES=3',
    'SMTP_PORT=25',
    'SMTP_FROM_EMAIL=',
    'SMTP_PASSWORD=',
  ]);
  expect(output).toContain('The port');
  expect(output).not.toContain('hunter2');
});

test('when the command is isolated, then classes read the given file and not their own .env', () => {
  const files = { '.env': 'CACHE_POLICY=lfu', 'live.env': 'SMTP_FROM_EMAIL=a@example.com' };
  const { output } = envwise(['check', '--discover', '--isolated', '--dotenv', 'live.env'], GOOD, files);
  expect(output.match(/\w+(?= +missing)/g)).toEqual(['CACHE_POLICY']);
});

test('when a class extends BaseSettings through another file or an alias, then --discover finds it', () => {
  const { output } = envwise(['check', '--discover'], GOOD, {
    'src/mail.ts': `import { setting } from 'envwise/classes'; import { Shared } from './smtp';
      export class MailSettings extends Shared { @setting.string() host!: string; }`,
    'src/short.ts': `import { BaseSettings as B, setting } from 'envwise/classes';
      export class ShortSettings extends B { @setting.string() name!: string; }`,
    'src/other.ts': `class Other extends Error {} throw new Other('must not run');`,
  });
  expect(output).toMatch(/MAIL_HOST +missing[^]*SHORT_NAME +missing[^]*2 errors, 0 warnings/);
});
