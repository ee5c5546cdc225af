export { abbreviateCommands } from './program/abbreviate';
export { addSettings } from './add-settings';
export { configOption } from './config-option';
export { logSettings } from './log-settings';
export { pluginCommands } from './packages/plugin-commands';
export { presetCommands } from './presets/preset-commands';
export { userDefaultsCommands } from './user-defaults/commands';
export { verbosityOption } from './flags/verbosity';

export type { AddSettingsOptions, ConfigOptionOptions } from './settings/options';
