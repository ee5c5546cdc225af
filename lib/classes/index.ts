export { BaseSettings, isValidationError } from './base-settings';
export { alias, devOnly, pushToEnv, secret, setting } from './decorators';
export { EnvarnaValidationError } from './issues';
export { createSettingsProxy } from './proxy/proxy';
export { v } from './schemas/v';

export type { SettingDecorator } from './decorators';
export type { FieldDecorator } from './fields';
export type { SettingsProxy } from './proxy/proxy';
export type { SchemaBuilders } from './schemas/v';
