import { check, environment, integer, load, port, string, url } from '../../lib';
import { thrownBy, useEmptyEnvironment } from '../helpers';

useEmptyEnvironment();
const settings = () => ({
  db: url('DB'),
  name: string('NAME'),
  port: port('PORT', 3000),
  workers: integer('WORKERS', 1),
  token: string('TOKEN', { secret: true, isOptional: true }),
});

test('when settings are missing, then they get stand-ins and one warning, and the rest is read as ever', () => {
  Object.assign(process.env, { APP_WORKERS: '4', APP_TOKEN: 'hunter2-hunter2' });
  const [onWarning, validate] = [jest.fn(), jest.fn()];
  const config = load(settings, {
    allowMissing: true,
    onWarning,
    validate,
    sources: [environment({ prefix: 'APP' })],
  });
  expect(config).toMatchObject({ db: expect.any(URL), name: 'envwise-stand-in', port: 3000, workers: 4 });
  expect(JSON.stringify(config)).not.toContain('hunter2');
  expect(Object.isFrozen(config)).toBe(true);
  expect(onWarning.mock.calls).toEqual([
    [{ code: 'MISSING_ALLOWED', message: expect.stringContaining('of APP_DB, APP_NAME.') }],
  ]);
  expect(validate).not.toHaveBeenCalled();
});

test('when a value is invalid, then that alone is an error', () => {
  process.env.PORT = '80a';
  const { errors } = check(settings, { allowMissing: true });
  expect(errors.map(({ variable }) => variable)).toEqual(['PORT']);
});

test('when nothing is missing, then validate runs and nothing warns', () => {
  Object.assign(process.env, { DB: 'postgres://db', NAME: 'shop' });
  const { errors, warnings } = check(settings, { allowMissing: true, validate: () => 'No.' });
  expect([errors.map(({ message }) => message), warnings]).toEqual([['No.'], []]);
});

test('when loads nest, then the option covers those inside, and validate around it waits', () => {
  expect(check(() => load(() => string('A')), { allowMissing: true }).value).toBe('envwise-stand-in');
  expect(check(() => load(() => string('A'), { allowMissing: true }), { validate: () => 'No.' }).ok).toBe(
    true,
  );
});

test('when the function throws on a stand-in, then the missing setting is the error', () => {
  const error = thrownBy(() => load(() => JSON.parse(string('A')), { allowMissing: true }));
  expect(error.errors.map(({ variable }) => variable)).toEqual(['A']);
});

test('when the option is text, then it is refused, since "false" would count as true', () => {
  expect(() => load(settings, { allowMissing: 'false' })).toThrow('allowMissing must be true or false');
});
