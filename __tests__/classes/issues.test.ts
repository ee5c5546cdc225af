import { integer, load, SettingsError } from '../../lib';
import { BaseSettings, EnvarnaValidationError, isValidationError, setting, v } from '../../lib/classes';
import { everythingIn, thrownBy } from '../helpers';
import { useEmptyProject } from './helpers';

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
