export { abbreviateCommands } from './abbreviate';
export { addSettings } from './add-settings';
export { logSettings } from './log-settings';
export { pluginCommands } from './plugins';
export { presetCommands } from './preset-commands';
export { userDefaultsCommands } from './user-defaults';
export { verbosityOption } from './verbosity';

export type { AddSettingsOptions } from './options';
