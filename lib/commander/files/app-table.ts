import { describeOrigin } from '../../base/errors';
import { isPlainObject } from '../../base/objects';
import type { Source, Warning } from '../../base/source';
import {
  hasTable,
  type TableSource,
  tableSource,
  takesTable,
  withoutStrayTables,
} from '../../node/config/table-source';
import { lookUp } from '../../read/lookup';
import type { Command } from '../program/types';
import { fileOptionsOf, sectionOf, type SetOptions } from '../settings/options';
import { allSettings } from '../settings/sets';

/** Where a file has the app's settings. The program reads by it, and the `defaults` commands edit by it. */
export interface Layout {
  readonly sources: readonly Source[];
  /** The keys that lead to the app's table, or to where it would be. Empty in a flat file. */
  readonly table: readonly string[];
  /**
   * The keys in that table that count only with its name before them, as `train.epochs` does for `TRAIN_EPOCHS`
   * in a program named `train`. It is given where the keys beside the table are read too.
   */
  readonly grouped?: readonly string[];
  /** Of the settings that stand beside the table, where they are not read. */
  readonly warnings?: readonly Warning[];
}

export const isWithin = (key: string, table: string): boolean => `${key}.`.startsWith(`${table}.`);

/** The keys of a source, as its origins spell them, that give a value to a setting of the program. */
function keysRead(command: Command, source: Source): string[] {
  return allSettings(command).flatMap((setting) =>
    lookUp(setting, [source])
      .filter(({ found }) => takesTable(setting) || !isPlainObject(found.value))
      .map(({ found }) => found.origin.key),
  );
}

function strayWarnings(command: Command, whole: Source, table: string): Warning[] {
  return allSettings(command).flatMap((setting) =>
    lookUp(setting, [whole]).flatMap(({ found: { origin } }) => {
      if (isWithin(origin.key, table)) return [];
      const message = `${describeOrigin(origin)}: it is outside the ${table} table, so it is not read.`;
      return { code: 'OUTSIDE_SECTION', message, variable: setting.name, origin };
    }),
  );
}

/** A source without some of its keys, so that no key gives two settings. */
function without(source: Source, keys: readonly string[]): Source {
  return {
    ...source,
    get(name, lookup) {
      const found = source.get(name, lookup);
      return found && keys.includes(found.origin.key) ? undefined : found;
    },
  };
}

/**
 * The layout of a file that is meant for this app: its table if it has one, else all of it.
 * @param mayBeShared Whether a file with neither the table nor any setting is another program's.
 */
export function layoutOf(
  command: Command,
  options: SetOptions | undefined,
  whole: TableSource,
  mayBeShared: boolean,
): Layout {
  const section = options && sectionOf(options);
  if (section === undefined || !hasTable(whole.table, section)) {
    const isForeign = section !== undefined && mayBeShared && keysRead(command, whole).length === 0;
    return isForeign ? { sources: [], table: section.split('.') } : { sources: [whole], table: [] };
  }
  const part = tableSource(whole.table, whole.document, { ...fileOptionsOf(options), section });
  const table = part.path as string[];
  const inPart = keysRead(command, part);
  const grouped = keysRead(command, whole).filter(
    (key) => isWithin(key, table.join('.')) && !inPart.some((other) => isWithin(other, key)),
  );
  return whole.document.hasFunctions || grouped.length > 0
    ? { sources: [without(withoutStrayTables(whole), inPart), part], table, grouped }
    : { sources: [part], table, warnings: strayWarnings(command, whole, table.join('.')) };
}
