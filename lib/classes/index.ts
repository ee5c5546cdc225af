export { SettingsError as EnvarnaValidationError } from '../load/settings-error';
export { BaseSettings, isValidationError } from './base-settings';
export { alias, devOnly, pushToEnv, secret, setting } from './decorators';
export { createSettingsProxy } from './proxy/proxy';
export { v } from './schemas/v';

export type { SettingsProxy } from './proxy/proxy';
