import { checkKeys } from '../base/option-keys';
import { followLine } from './add-settings';
import { addConfigFlag } from './flags/add-flags';
import { parseAndFill } from './own-options/fill';
import { readOption, targetsOf } from './own-options/targets';
import { requireCommand, treeOf } from './program/commands';
import { aroundEachParsing } from './program/parsing';
import type { Command } from './program/types';
import { type ConfigOptionOptions, FILE_OPTIONS } from './settings/options';
import { addSet } from './settings/sets';

/**
 * Adds `--config` to a command that has options of its own, and fills them, and those of its subcommands, from
 * config files. What was typed and commander's `.env()` win over a file, and a file wins over the defaults.
 */
export function configOption(command: Command, options: ConfigOptionOptions = {}): void {
  requireCommand('configOption', command);
  checkKeys('configOption', options, FILE_OPTIONS);
  const fn = (): void => treeOf(command).flatMap(targetsOf).forEach(readOption);
  addConfigFlag(addSet('configOption', command, fn, options));
  followLine(command);
  aroundEachParsing(command, parseAndFill, true);
}
