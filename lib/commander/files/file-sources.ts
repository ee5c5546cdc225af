import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { describeOrigin, Problem } from '../../base/errors';
import { isPlainObject } from '../../base/objects';
import type { Source, SourceContext } from '../../base/source';
import { appFiles } from '../../node/config/app-sources';
import { configFiles } from '../../node/config/config-file';
import type { TableSource } from '../../node/config/table-source';
import { expandHome, type FileSpec, statOf } from '../../node/files/access';
import { appDir } from '../../node/files/places';
import { EXTENSIONS } from '../../node/formats';
import { lookUp } from '../../read/lookup';
import { deferredSource } from '../../sources/open';
import { WHOLE_NAME } from '../../sources/variables';
import { isDataFile, presetsOf, unknownPreset } from '../presets/find-presets';
import { sectionOf, type SetOptions } from '../settings/options';
import { allSettings, type SettingSet } from '../settings/sets';

/** Warns of settings that a file gives beside its section, where they are not read. */
function warnOfStrays(set: SettingSet, whole: Source, sectionKey: string, context: SourceContext): void {
  for (const setting of allSettings(set.command)) {
    for (const { origin } of lookUp(setting, [whole]).map(({ found }) => found)) {
      if (`${origin.key}.`.startsWith(`${sectionKey}.`)) continue;
      const message = `${describeOrigin(origin)}: it is outside the ${sectionKey} table, so it is not read.`;
      context.warn({ code: 'OUTSIDE_SECTION', message, variable: setting.name, origin });
    }
  }
}

/** Opens a file or folder that is meant for this app: of each file its section if it has one, else all of it. */
function openOwn(set: SettingSet, spec: FileSpec, context: SourceContext): Source[] {
  const section = sectionOf(set.options);
  const nestedDelimiter = set.options.nestedDelimiter ?? undefined;
  // A pipe has no extension, and TOML is what --dump-config prints.
  const format = extname(spec.file) === '' && statOf(spec)?.isDirectory() === false ? 'toml' : undefined;
  const wholes = configFiles([spec], { format, nestedDelimiter }, context);
  if (section === undefined) return wholes;
  return wholes.map((whole) => {
    const name = section.replaceAll('.', nestedDelimiter ?? '_');
    const table = whole.get(name, WHOLE_NAME);
    if (!isPlainObject(table?.value)) return whole;
    // `file.js:name` keeps its export.
    const file = statOf({ ...spec, required: false })?.isDirectory() ? table.origin.file : undefined;
    const own = { file: file ?? spec.file, required: true };
    const [part] = configFiles([own], { format, nestedDelimiter, section }, context) as [TableSource];
    // A flat name can match keys that don't spell the section: my.app is not my-app.
    if (Object.keys(part.table).length === 0 && Object.keys(table.value).length > 0) return whole;
    warnOfStrays(set, whole, table.origin.key, context);
    return part;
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

/** The paths that stand in for `--config`. `config.*` leaves out modules, since they run code. */
function implicitPaths({ app, implicit = true }: SetOptions): string[] {
  if (implicit === false) return [];
  const path = resolve(appDir(app), expandHome(implicit === true ? 'config.*' : implicit));
  if (!path.endsWith('.*')) return [path];
  return EXTENSIONS.map((extension) => path.slice(0, -1) + extension)
    .filter(isDataFile)
    .sort();
}

/** The `config` layer: the files that were named on the command line, else the implicit one. */
export function configLayer(set: SettingSet, paths: readonly string[]): Source[] {
  const named = paths.map((path) => deferredSource('file', (context) => openNamed(set, path, context)));
  const implicit = (paths.length > 0 ? [] : implicitPaths(set.options)).map((file) =>
    deferredSource('file', (context) => openOwn(set, { file, required: false }, context)),
  );
  return [...implicit, ...named];
}

/** The `files` layer. Other programs may share these files, so only the section is read. A preset is the app's own. */
export function filesLayer(set: SettingSet): Source[] {
  const options = {
    section: sectionOf(set.options),
    nestedDelimiter: set.options.nestedDelimiter ?? undefined,
  };
  return appFiles(set.options.app, set.options).map((spec) =>
    deferredSource('file', (context) => {
      const preset = presetFile(set, spec.file, context);
      return preset ? openOwn(set, preset, context) : configFiles([spec], options, context);
    }),
  );
}
