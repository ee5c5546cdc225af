import { isPlainObject } from '../../base/objects';
import type { Origin, Source } from '../../base/source';
import { lookUp } from '../../read/lookup';
import type { Command } from '../program/types';
import { takesTable } from '../../node/config/table-source';
import { allSettings } from '../settings/sets';

/** The keys of a source, as its origins spell them, that give a value to a setting of the program. */
export function keysRead(command: Command, source: Source): Set<string> {
  const origins = allSettings(command).flatMap((setting): Origin[] =>
    lookUp(setting, [source])
      .filter(({ found }) => takesTable(setting) || !isPlainObject(found.value))
      .map(({ found }) => found.origin),
  );
  return new Set(origins.map(({ key }) => key));
}

export const isWithin = (key: string, table: string): boolean => `${key}.`.startsWith(`${table}.`);

/**
 * The keys in the app's table that count only with the table's name before them, as `train.epochs` does for
 * `TRAIN_EPOCHS` in a program named `train`. Where there are any, the table is a group in a flat file.
 * @param whole The source of the whole file.
 * @param part The source of the table alone.
 */
export function groupKeys(command: Command, whole: Source, part: Source, table: string): string[] {
  const inPart = [...keysRead(command, part)];
  return [...keysRead(command, whole)].filter(
    (key) => isWithin(key, table) && !inPart.some((other) => isWithin(other, key)),
  );
}
