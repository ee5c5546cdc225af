import { basename, extname } from 'node:path';
import { describeOrigin } from '../../base/errors';
import { isPlainObject } from '../../base/objects';
import type { Source, SourceContext, Warning } from '../../base/source';
import { configFiles } from '../../node/config/config-file';
import { type TableSource, withoutStrayTables } from '../../node/config/table-source';
import { type FileSpec, statOf } from '../../node/files/access';
import { formatOf } from '../../node/formats';
import { lookUp } from '../../read/lookup';
import { WHOLE_NAME } from '../../sources/variables';
import type { Command } from '../program/types';
import { fileOptionsOf, sectionOf } from '../settings/options';
import { allSettings, type SettingSet } from '../settings/sets';
import { groupKeys, isWithin, keysRead } from './app-table';

/** gin has no sections: `train.epochs` is a parameter of the function `train`, whatever the app's name. */
export const isGin = (file = ''): boolean => /\.gin$/i.test(file);

/** The source of a whole file. Its keys tell whether it is gin, since it may be one of a folder. */
function asFlatFile(whole: Source): Source {
  const [first] = whole.keys?.() ?? [];
  return isGin(first?.file) ? withoutStrayTables(whole) : whole;
}

/** A warning for each setting that a file gives beside the app's table, where it is not read. */
export function strayWarnings(command: Command, whole: Source, table: string): Warning[] {
  return allSettings(command).flatMap((setting) =>
    lookUp(setting, [whole]).flatMap(({ found: { origin } }) => {
      if (isWithin(origin.key, table)) return [];
      const message = `${describeOrigin(origin)}: it is outside the ${table} table, so it is not read.`;
      return { code: 'OUTSIDE_SECTION', message, variable: setting.name, origin };
    }),
  );
}

/** A source without some of its keys, so that no key gives two settings. */
function without(source: Source, keys: ReadonlySet<string>): Source {
  return {
    ...source,
    get(name, lookup) {
      const found = source.get(name, lookup);
      return found && keys.has(found.origin.key) ? undefined : found;
    },
  };
}

/**
 * Opens a file or folder that is meant for this app: of each file its table if it has one, else all of it.
 * @param mayBeShared Whether a file with neither the table nor any setting is another program's.
 */
export function openOwn(
  set: SettingSet,
  spec: FileSpec,
  context: SourceContext,
  mayBeShared = false,
): Source[] {
  const { command } = set;
  const section = sectionOf(set.options);
  const given = fileOptionsOf(set.options);
  // A pipe has no extension, and TOML is what --dump-config prints.
  const isNameless = extname(spec.file) === '' && !formatOf(basename(spec.file), given.formats);
  const options = {
    ...given,
    format: isNameless && statOf(spec)?.isDirectory() === false ? 'toml' : undefined,
  };
  const wholes = configFiles([spec], options, context);
  if (section === undefined) return wholes.map(asFlatFile);
  return wholes.flatMap((whole) => {
    const table = whole.get(section.replaceAll('.', options.nestedDelimiter ?? '_'), WHOLE_NAME);
    if (!isPlainObject(table?.value))
      return mayBeShared && keysRead(command, whole).size === 0 ? [] : asFlatFile(whole);
    // `file.js:name` keeps its export.
    const file = statOf({ ...spec, required: false })?.isDirectory() ? table.origin.file : undefined;
    const own = { file: file ?? spec.file, required: true };
    const [part] = configFiles([own], { ...options, section }, context) as [TableSource];
    // A flat name can match keys that don't spell the section: my.app is not my-app.
    if (Object.keys(part.table).length === 0 && Object.keys(table.value).length > 0) return whole;
    if (isGin(own.file) || groupKeys(command, whole, part, table.origin.key).length > 0) {
      return [without(withoutStrayTables(whole), keysRead(command, part)), part];
    }
    for (const warning of strayWarnings(command, whole, table.origin.key)) context.warn(warning);
    return part;
  });
}
