export { BaseSettings, isValidationError } from './base-settings';
export { alias, devOnly, pushToEnv, secret, setting } from './decorators';
export { createSettingsProxy } from './proxy';
export { v } from './schemas/v';

export type { SettingsProxy } from './proxy';
