import { existsSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { Problem } from '../../base/errors';
import type { Source, SourceContext } from '../../base/source';
import { appFiles } from '../../node/config/app-sources';
import { configFiles, type OpenOptions, splitExport } from '../../node/config/config-file';
import type { TableSource } from '../../node/config/table-source';
import { expandHome, type FileSpec, statOf } from '../../node/files/access';
import { appDir } from '../../node/files/places';
import { EXTENSIONS, formatOf } from '../../node/formats';
import { deferredSource } from '../../sources/open';
import { isDataFile, presetsOf, unknownPreset } from '../presets/find-presets';
import { fileOptionsOf, sectionOf, type SetOptions } from '../settings/options';
import type { SettingSet } from '../settings/sets';
import { defaultsFileOf, isEdited, isSameFile } from '../user-defaults/location';
import { layoutOf } from './app-table';
import { exactToml } from './exact-toml';

/** An option's parser must get a value as it would be typed. */
const openOptionsOf = ({ call, options }: SettingSet): OpenOptions => ({
  ...fileOptionsOf(options),
  toml: call === 'configOption' ? exactToml : undefined,
});

/** Opens a file or folder that is meant for this app, each file by its layout. */
function openOwn(set: SettingSet, spec: FileSpec, context: SourceContext, mayBeShared = false): Source[] {
  // A pipe has no extension, and TOML is what --dump-config prints.
  const isNameless = extname(spec.file) === '' && !formatOf(basename(spec.file), set.options.formats);
  const format = isNameless && statOf(spec)?.isDirectory() === false ? 'toml' : undefined;
  return configFiles([spec], { ...openOptionsOf(set), format }, context).flatMap((whole) => {
    // The command adds a source for the files of a deployment that it can't see.
    if (!('document' in whole)) return whole;
    const { sources, warnings = [] } = layoutOf(set.command, set.options, whole as TableSource, mayBeShared);
    for (const warning of warnings) context.warn(warning);
    return sources;
  });
}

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
    if (presets.length > 0) throw unknownPreset(path, presets, 'file or preset');
  }
  return openOwn(set, preset ?? { file, required: true }, context);
}

/** The paths that may stand in for `--config`, with those of modules, which `config.*` doesn't run. */
function implicitPaths({ app, implicit = true, formats = {} }: SetOptions): string[] {
  if (implicit === false) return [];
  const path = resolve(appDir(app), expandHome(implicit === true ? 'config.*' : implicit));
  if (!path.endsWith('.*')) return [path];
  const extensions = [...EXTENSIONS, ...Object.keys(formats).map((pattern) => extname(pattern).slice(1))];
  const paths = [...new Set(extensions)].sort().map((extension) => path.slice(0, -1) + extension);
  return paths.filter((file) => formatOf(basename(file), formats));
}

function openImplicit(set: SettingSet, context: SourceContext): Source[] {
  const { app, implicit, formats } = set.options;
  const paths = implicitPaths(set.options).filter((file) => !isSameFile(file, defaultsFileOf(set)));
  const isNamed = typeof implicit === 'string' && !implicit.endsWith('.*');
  const files = paths.filter((file) => isNamed || isDataFile(file, formats));
  const opened = files.flatMap((file) => openOwn(set, { file, required: false }, context));
  const listed = appFiles(app, set.options).map(({ file }) => resolve(splitExport(file).file));
  // With no other file beside it, a module that no layer names was surely meant as the implicit file.
  const module =
    opened.length === 0 &&
    paths.find((file) => !files.includes(file) && existsSync(file) && !listed.includes(file));
  if (module) {
    const message = `${module}: it is not read, since a module runs only where it is named. Give its path, or use a data format such as TOML.`;
    context.warn({ code: 'MODULE_SKIPPED', message });
  }
  return opened;
}

/** The user's defaults, where the set has `userDefaults`. */
export function defaultsLayer(set: SettingSet): Source[] {
  const file = defaultsFileOf(set);
  return file ? [deferredSource('file', (context) => openOwn(set, { file, required: false }, context))] : [];
}

/** The `config` layer: the files that were named on the command line, else the implicit one. */
export function configLayer(set: SettingSet, paths: readonly string[]): Source[] {
  if (paths.length === 0) return [deferredSource('file', (context) => openImplicit(set, context))];
  return paths.map((path) => deferredSource('file', (context) => openNamed(set, path, context)));
}

function openListed(set: SettingSet, spec: FileSpec, context: SourceContext): Source[] {
  const preset = presetFile(set, spec.file, context);
  if (preset) return openOwn(set, preset, context);
  if (/\.gin$/i.test(spec.file) || isEdited(set.command, spec.file)) return openOwn(set, spec, context, true);
  const options = { ...openOptionsOf(set), section: sectionOf(set.options), isAppSection: true };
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
