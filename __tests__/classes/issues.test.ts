import * as valibot from 'valibot';
import { integer, load, SettingsError } from '../../lib';
import {
  BaseSettings,
  EnvarnaValidationError,
  isValidationError,
  secret,
  setting,
  v,
} from '../../lib/classes';
import { everythingIn, thrownBy } from '../helpers';
import { classWith, useEmptyProject } from './helpers';

useEmptyProject();

class SmtpSettings extends BaseSettings {
  @setting.string() fromEmail;
  @setting(v.array(v.number())) ports = [];

  validate() {
    return 'Use our own domain.';
  }
}

test('when fields are bad, then each issue has the path of its field and no value', () => {
  process.env.SMTP_PORTS = '1,qqq';
  const { issues } = thrownBy(() => SmtpSettings.load());
  expect(issues).toEqual([
    { path: ['fromEmail'], message: expect.stringContaining('SMTP_FROM_EMAIL is missing') },
    { path: ['ports', 1], message: expect.stringContaining('SMTP_PORTS is invalid') },
  ]);
  expect(everythingIn(issues)).not.toContain('qqq');
});

test('when validate() fails, then its issue has an empty path', () => {
  const { issues } = thrownBy(() => SmtpSettings.load({ fromEmail: 'a' }));
  expect(issues).toEqual([{ path: [], message: 'Use our own domain.' }]);
});

test('when validate() quotes a value, then its issue does not', () => {
  class MailSettings extends SmtpSettings {
    validate() {
      throw new Error(`${this.fromEmail} is not ours.`);
    }
  }
  const error = thrownBy(() => MailSettings.load({ fromEmail: 'qqq@example.com' }));
  expect(error.issues).toEqual([{ path: [], message: '**** is not ours.' }]);
  expect(error.message).toContain('qqq@example.com is not ours.');
});

test('when a load has getters and a class, then paths are names for the first and fields for the second', () => {
  const { issues } = thrownBy(() => load(() => [integer('WORKERS'), SmtpSettings.load()]));
  expect(issues.map(({ path }) => path)).toEqual([['WORKERS'], ['fromEmail']]);
});

test('when a class fails, then each way to recognise its error works, and its JSON has no issues', () => {
  const error = thrownBy(() => SmtpSettings.load());
  expect([error instanceof EnvarnaValidationError, error instanceof SettingsError]).toEqual([true, true]);
  expect([isValidationError(error), error.name]).toEqual([true, 'SettingsError']);
  expect(new Error('other')).not.toBeInstanceOf(EnvarnaValidationError);
  expect(JSON.stringify(error)).not.toContain('issue');
});

test.each([
  ['a message', v.string('Ask the mail team.'), 'Ask the mail team'],
  ['a message under a transform', v.number({ error: 'Give a count' }).transform(String), 'Give a count'],
  ['a function', v.string({ error: ({ input }) => (input === undefined ? 'Set it' : 'Mend it') }), 'Set it'],
  ['a message for empty text', v.string().min(1, 'The key is required'), 'The key is required'],
  ['a message for another rule', v.string().min(8, 'Too short'), 'expected text'],
  ['a message in another library', valibot.string('Ask the mail team'), 'Ask the mail team'],
])(
  'when a field is missing and its schema has %s, then the error gives the right reason',
  (_what, schema, said) => {
    const { errors, message } = thrownBy(() => classWith(setting(schema)).load());
    expect(errors).toMatchObject([{ code: 'ENV_VARIABLE_MISSING' }]);
    expect(message).toContain(`${said}.`);
  },
);

describe('validate()', () => {
  class PolicyError extends Error {}
  const failureOf = (validate) => {
    class AppSettings extends BaseSettings {
      @setting.string() @secret() token = 'zq7token';
      @setting.string() site = 'zq7site';
    }
    Object.assign(AppSettings.prototype, { validate });
    return thrownBy(() => AppSettings.load());
  };
  const throwing = (value) => () => {
    throw value;
  };

  test.each([[''], [undefined], [null], [0], [true], [[]], [new Error()]])(
    'when it throws %p, then the load fails',
    (value) => {
      expect(failureOf(throwing(value)).errors).toMatchObject([{ code: 'VALIDATION_FAILED' }]);
    },
  );

  test.each([
    ['throws', throwing],
    ['returns', (error) => () => error],
  ])('when it %s an error, then that is the cause, with its class and fields', (_how, make) => {
    const { cause, errors } = failureOf(make(Object.assign(new PolicyError(), { status: 403 })));
    expect(cause).toBeInstanceOf(PolicyError);
    expect(cause.status).toBe(403);
    expect(errors).toMatchObject([{ code: 'VALIDATION_FAILED' }]);
  });

  test('when its error holds values, then the cause does not', () => {
    const error = failureOf(function () {
      throw Object.assign(new PolicyError(`bad ${this.token}`, { cause: this.site }), { input: this.site });
    });
    expect(error.errors[0].cause).toBe(error.cause);
    expect(error.cause.message).toBe('bad ****');
    expect(everythingIn([error, error.cause])).not.toContain('zq7');
  });
});
