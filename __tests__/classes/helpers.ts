import { BaseSettings } from '../../lib/classes';
import { directoryWith, useEmptyEnvironment } from '../helpers';

/** Gives each test an empty environment, and an empty working directory of its own. */
export function useEmptyProject() {
  const start = process.cwd();
  useEmptyEnvironment();
  beforeEach(() => process.chdir(directoryWith()));
  afterEach(() => {
    process.chdir(start);
    jest.restoreAllMocks();
  });
}

/** A class whose one field, `value`, has this decorator and is read from `APP_VALUE`. */
export function classWith(decorator, initial = undefined) {
  return class AppSettings extends BaseSettings {
    @decorator value = initial;
  };
}

/** What a field with this decorator makes of a text. */
export function read(decorator, text) {
  process.env.APP_VALUE = text;
  return classWith(decorator).load().value;
}
