import { createRequire } from 'node:module';
import { requireSync } from '../../base/objects';
import { checkKeys } from '../../base/option-keys';
import { type FilePath, kindOf } from '../../node/files/access';
import { printWarning, requireCommand, subcommandNamed } from '../program/commands';
import type { Command } from '../program/types';
import { type Announced, announced, type AnnouncementOptions } from './manifest-entries';

/** The options of `pluginCommands`. */
export interface PluginOptions extends AnnouncementOptions {
  /** The app's own package.json. Its installed dependencies are searched. */
  readonly packageJson: FilePath;
}

/** Lets a plugin's module set up its command. Says why, if it could not. */
function setUp(subcommand: Command, { file }: Announced): string | undefined {
  try {
    const loaded: unknown = createRequire(file)(file);
    const plugin = typeof loaded === 'function' ? loaded : (loaded as { default?: unknown } | null)?.default;
    if (typeof plugin !== 'function') return 'its default export is not a function';
    requireSync(plugin(subcommand), 'A plugin');
    return undefined;
  } catch (error) {
    return `it threw ${kindOf(error)}`;
  }
}

/**
 * Adds the subcommands that the app's installed dependencies announce in their package.json. Call it after adding
 * your own. A plugin that fails to load is left out with a warning.
 */
export function pluginCommands(command: Command, options: PluginOptions): void {
  requireCommand('pluginCommands', command);
  checkKeys('pluginCommands', options, ['packageJson', 'app']);
  if (!options.packageJson)
    throw new TypeError("pluginCommands: give packageJson, the app's own package.json.");
  for (const plugin of announced(command, 'commands', options, ({ message }) =>
    printWarning(command, message),
  )) {
    const isTaken = plugin.name === 'help' || subcommandNamed(command, plugin.name);
    const subcommand = command.command(isTaken ? `${plugin.packageName}:${plugin.name}` : plugin.name);
    const reason = setUp(subcommand, plugin);
    if (reason === undefined) continue;
    // It had to be attached first, so that the plugin's own `addSettings` finds the app.
    (command.commands as Command[]).splice(command.commands.indexOf(subcommand), 1);
    printWarning(command, `${plugin.file}: the command ${plugin.name} is left out, since ${reason}.`);
  }
}
