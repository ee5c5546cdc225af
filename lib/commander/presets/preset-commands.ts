import { writeFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { printable } from '../../base/errors';
import { checkKeys } from '../../base/option-keys';
import type { Warning } from '../../base/source';
import { configFiles, splitExport } from '../../node/config/config-file';
import type { TableSource } from '../../node/config/table-source';
import { codeOf, expandHome, readBytes, statOf } from '../../node/files/access';
import { readText } from '../../node/files/decode';
import { ConfigFileError } from '../../node/files/errors';
import { formatOf } from '../../node/formats';
import { leavesOf } from '../files/leaves';
import { maskedLines, secretsAmong } from '../files/listing';
import { fail, orFail, print, printWarning, requireCommand } from '../program/commands';
import type { Command } from '../program/types';
import { fileOptionsOf } from '../settings/options';
import { optionsAt } from '../settings/sets';
import {
  type Preset,
  type PresetOptions,
  presetOwners,
  presetsOf,
  shipped,
  unknownPreset,
} from './find-presets';

const warnerOf = (command: Command) => (warning: Warning) => printWarning(command, warning.message);

function presetNamed(command: Command, name: string): Preset {
  const presets = presetsOf(command, warnerOf(command));
  const preset = presets.find((each) => each.name === name);
  if (!preset) throw unknownPreset(name, presets);
  return preset;
}

/** The comment on the first line of a preset. */
function summaryOf(preset: Preset): string {
  const { file } = splitExport(preset.file);
  try {
    return /^(?:#+|;|\/\/)(.*)/.exec(readText({ file, required: true }) as string)?.[1]?.trim() ?? '';
  } catch (error) {
    if (!(error instanceof ConfigFileError)) throw error;
    return `[${error.reason}]`;
  }
}

function titleOf(preset: Preset, width = 0): string {
  const about = [summaryOf(preset), preset.packageName && `(from ${preset.packageName})`].filter(Boolean);
  return printable(`${preset.name.padEnd(width)}  ${about.join(' ')}`.trimEnd());
}

function list(command: Command): void {
  const presets = presetsOf(command, warnerOf(command));
  for (const { file } of shipped(command, 'modules')) {
    printWarning(command, `${file}: it is no preset, since a module in the folder is never run.`);
  }
  const width = Math.max(0, ...presets.map(({ name }) => name.length));
  print(
    command,
    presets.map((preset) => titleOf(preset, width)),
  );
}

function describe(command: Command, name: string): void {
  const preset = presetNamed(command, name);
  const context = { sources: [], warn: warnerOf(command), watch: () => undefined };
  const options = fileOptionsOf(optionsAt(command));
  const sources = configFiles([{ file: preset.file, required: true }], options, context) as TableSource[];
  const leaves = sources.flatMap(({ table }) => leavesOf(table));
  print(command, [titleOf(preset), '', ...maskedLines(leaves, secretsAmong(command, leaves))]);
}

function copy(command: Command, name: string, destination = '.'): void {
  const { file, exportName } = splitExport(presetNamed(command, name).file);
  const given = expandHome(destination);
  const isFolder = /[/\\]$/.test(given) || statOf({ file: given, required: false })?.isDirectory();
  const target = isFolder ? join(given, basename(file)) : given;
  if ((formatOf(target) ?? extname(target)) !== (formatOf(file) ?? extname(file))) {
    fail(command, 'fileError', `${target}: the copy must end in ${extname(file)}, or it would not load.`);
  }
  const bytes = readBytes({ file, required: true }) as Uint8Array;
  try {
    // Not copyFile: that would also copy the mode of a read-only install.
    writeFileSync(target, bytes, { flag: 'wx' });
  } catch (error) {
    const reason =
      codeOf(error) === 'EEXIST' ? 'it exists already' : `it can't be written (${codeOf(error)})`;
    fail(command, 'fileError', `${target}: ${reason}.`);
  }
  const use = exportName ? `. The preset is one export of it: name it as ${target}:${exportName}` : '';
  print(command, [printable(`Wrote ${target}${use}`)]);
}

/**
 * Adds `list`, `describe` and `copy` to a command, for the named configs that the app ships or its dependencies
 * announce. Anywhere in the program, a preset's name then works in place of a config path.
 */
export function presetCommands(command: Command, options: PresetOptions): void {
  requireCommand('presetCommands', command);
  checkKeys('presetCommands', options, ['folder', 'packageJson', 'app']);
  if (!options.folder && !options.packageJson)
    throw new TypeError('presetCommands: give folder, packageJson or both.');
  presetOwners.set(command, options);
  command
    .command('list')
    .description('list the presets')
    .action(() => orFail(command, () => list(command)));
  command
    .command('describe <name>')
    .description("show a preset's values")
    .action((name: string) => orFail(command, () => describe(command, name)));
  command
    .command('copy <name> [destination]')
    .description('copy a preset to a new file')
    .action((name: string, destination?: string) => orFail(command, () => copy(command, name, destination)));
}
