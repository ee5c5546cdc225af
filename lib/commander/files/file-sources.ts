import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Problem } from '../../base/errors';
import type { Source, SourceContext } from '../../base/source';
import { appFiles } from '../../node/config/app-sources';
import { configFiles, splitExport } from '../../node/config/config-file';
import { expandHome, type FileSpec } from '../../node/files/access';
import { appDir } from '../../node/files/places';
import { EXTENSIONS, formatOf } from '../../node/formats';
import { deferredSource } from '../../sources/open';
import { isDataFile, presetsOf, skippedModules, unknownPreset } from '../presets/find-presets';
import { fileOptionsOf, sectionOf, type SetOptions } from '../settings/options';
import type { SettingSet } from '../settings/sets';
import { defaultsFileOf, isEdited, isSameFile } from '../user-defaults/location';
import { isGin, openOwn } from './own-file';

/** The file of the preset that a path names, unless there is something at that path. */
function presetFile({ command }: SettingSet, path: string, context: SourceContext): FileSpec | undefined {
  // Spares reading the dependencies. The only names with a slash are those like @scope/package:name.
  if (/^[^@].*[/\\]/.test(path)) return undefined;
  const preset = presetsOf(command, context.warn).find(({ name }) => name === path);
  if (!preset) return undefined;
  if (!existsSync(path)) return { file: preset.file, required: true };
  context.warn({ code: 'PRESET_HIDDEN', message: `./${path} is read, not the preset of that name.` });
  return undefined;
}

function openNamed(set: SettingSet, path: string, context: SourceContext): Source[] {
  if (path === '') throw new Problem('CONFIG_FILE_NOT_FOUND', 'The path of a config file is empty.');
  const preset = presetFile(set, path, context);
  const file = expandHome(path);
  if (!preset && !/[./\\]/.test(file) && !existsSync(file)) {
    const presets = presetsOf(set.command, context.warn);
    if (presets.length > 0 || skippedModules(set.command, path).length > 0)
      throw unknownPreset(set.command, path, presets, 'file or preset');
  }
  return openOwn(set, preset ?? { file, required: true }, context);
}

/** The names in a folder. If it can't be listed, opening the files in it tells why. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The paths that may stand in for `--config`. `config.*` leaves out modules, since they run code. */
function implicitPaths(options: SetOptions): { paths: string[]; modules: string[] } {
  const { app, implicit = true } = options;
  if (implicit === false) return { paths: [], modules: [] };
  const path = resolve(appDir(app), expandHome(implicit === true ? 'config.*' : implicit));
  if (!path.endsWith('.*')) return { paths: [path], modules: [] };
  const { formats } = fileOptionsOf(options);
  const [folder, stem] = [dirname(path), basename(path).slice(0, -1)];
  // A pattern of `formats` tells no extension, so those come from the files that are there.
  const present = formats ? namesIn(folder) : [];
  const others = present.filter((name) => name.startsWith(stem) && !name.includes('.', stem.length));
  const all = [...new Set([...EXTENSIONS.map((extension) => stem + extension), ...others])]
    .filter((name) => formatOf(name, formats))
    .sort()
    .map((name) => join(folder, name));
  return {
    paths: all.filter((file) => isDataFile(file, formats)),
    modules: all.filter((file) => !isDataFile(file, formats)),
  };
}

/** Warns of a module that was surely meant as the implicit file: there is no other, and no layer names it. */
function warnOfModules(
  { options }: SettingSet,
  paths: readonly string[],
  modules: readonly string[],
  context: SourceContext,
): void {
  const present = modules.filter((file) => existsSync(file));
  if (present.length === 0 || paths.some((file) => existsSync(file))) return;
  const named = appFiles(options.app, options).map(({ file }) => splitExport(file).file);
  for (const file of present.filter((module) => !named.some((other) => isSameFile(module, other)))) {
    const message = `${file}: it is not read, since a module runs only where it is named. Give its path, or use a data format such as TOML.`;
    context.warn({ code: 'MODULE_SKIPPED', message });
  }
}

/** The user's defaults, where the set has `userDefaults`. */
export function defaultsLayer(set: SettingSet): Source[] {
  const file = defaultsFileOf(set);
  return file ? [deferredSource('file', (context) => openOwn(set, { file, required: false }, context))] : [];
}

/** The `config` layer: the files that were named on the command line, else the implicit one. */
export function configLayer(set: SettingSet, paths: readonly string[]): Source[] {
  if (paths.length > 0)
    return paths.map((path) => deferredSource('file', (context) => openNamed(set, path, context)));
  const implicit = implicitPaths(set.options);
  const files = implicit.paths.filter((file) => !isSameFile(file, defaultsFileOf(set)));
  const skipped = deferredSource('file', (context) => {
    warnOfModules(set, files, implicit.modules, context);
    return [];
  });
  return [
    ...files.map((file) =>
      deferredSource('file', (context) => openOwn(set, { file, required: false }, context)),
    ),
    skipped,
  ];
}

function openListed(set: SettingSet, spec: FileSpec, context: SourceContext): Source[] {
  const preset = presetFile(set, spec.file, context);
  if (preset) return openOwn(set, preset, context);
  if (!existsSync(spec.file)) skippedModules(set.command, spec.file).forEach(context.warn);
  if (isGin(spec.file) || isEdited(set.command, spec.file)) return openOwn(set, spec, context, true);
  const options = { ...fileOptionsOf(set.options), section: sectionOf(set.options), isAppSection: true };
  return configFiles([spec], options, context);
}

/**
 * The `files` layer. Other programs may share these files, so only the app's table is read. A preset, a gin file
 * and the file of the `defaults` commands may be flat.
 */
export function filesLayer(set: SettingSet): Source[] {
  return appFiles(set.options.app, set.options)
    .filter(({ file, isListed }) => isListed === true || !isSameFile(file, defaultsFileOf(set)))
    .map((spec) => deferredSource('file', (context) => openListed(set, spec, context)));
}
