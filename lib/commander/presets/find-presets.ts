import { basename, extname, join } from 'node:path';
import { Problem } from '../../base/errors';
import { nearest } from '../../base/nearest-name';
import type { Warning } from '../../base/source';
import { type FilePath, fileSpec, listDirectory } from '../../node/files/access';
import { type CustomFormats, formatOf, isModuleFormat } from '../../node/formats';
import { announced, type AnnouncementOptions } from '../packages/manifest-entries';
import { rootOf, treeOf } from '../program/commands';
import type { Command } from '../program/types';
import { optionsAt } from '../settings/sets';

/** The options of `presetCommands`. */
export interface PresetOptions extends AnnouncementOptions {
  /** The folder of the app's own presets. Each config file in it is one, named as the file without its extension. */
  readonly folder?: FilePath | undefined;
}

export interface Preset {
  readonly name: string;
  readonly file: string;
  /** The dependency that announced it. */
  readonly packageName?: string;
}

/** The commands that `presetCommands` was given, each with its options. */
export const presetOwners = new WeakMap<Command, PresetOptions>();

/** Whether a file's name tells a format that runs no code. */
export function isDataFile(file: string, formats: CustomFormats | undefined): boolean {
  const format = formatOf(basename(file), formats);
  return format !== undefined && !isModuleFormat(format);
}

/** The config files in a command's folder of presets: those that are data, or the modules, which are never run. */
export function shipped(owner: Command, kind: 'data' | 'modules'): Preset[] {
  const folder = presetOwners.get(owner)?.folder;
  if (folder === undefined) return [];
  const directory = fileSpec('presetCommands', folder).file;
  const formats = optionsAt(owner)?.formats;
  return listDirectory(directory)
    .filter((name) => formatOf(name, formats) && isDataFile(name, formats) === (kind === 'data'))
    .map((name) => ({ name: basename(name, extname(name)), file: join(directory, name) }));
}

/** The presets of a program. Where a name is taken, the later preset gets a longer one, so that none is lost. */
export function presetsOf(command: Command, warn: (warning: Warning) => void): Preset[] {
  const presets = new Map<string, Preset>();
  for (const owner of treeOf(rootOf(command))) {
    const options = presetOwners.get(owner) ?? {};
    const found: Preset[] = [...shipped(owner, 'data'), ...announced(owner, 'presets', options, warn)];
    for (const preset of found) {
      const longer = preset.packageName ? `${preset.packageName}:${preset.name}` : basename(preset.file);
      const name = presets.has(preset.name) ? longer : preset.name;
      presets.set(name, { ...preset, name });
    }
  }
  return [...presets.values()];
}

export function unknownPreset(name: string, presets: readonly Preset[], what = 'preset'): Problem {
  const names = presets.map((preset) => preset.name);
  const near = nearest(name, names);
  const hint = near ? `Did you mean ${near}?` : `Presets: ${names.join(', ') || 'none'}.`;
  return new Problem('CONFIG_FILE_NOT_FOUND', `${name}: there is no such ${what}. ${hint}`);
}
