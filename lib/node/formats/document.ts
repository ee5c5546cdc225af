import { MAX_DEPTH, MAX_KEY_PATH } from '../../base/limits';
import { isPlainObject } from '../../base/objects';
import type { SourceContext } from '../../base/source';
import { looksLikeName } from '../../masking/key-shape';
import { isDamaged, positionFinder } from '../files/decode';
import { ConfigFileLoadError } from '../files/errors';
import { FileWarnings } from '../files/file-warnings';
import { itemCounter, KEY_TOO_LONG, TOO_DEEP } from '../files/limits';

export type Table = Record<string, unknown>;

/** A format: one function from a document's text to a tree. */
export type Format = (document: Document) => unknown;

/** Where a key was written. `file` and `key` are given where they differ from the document's and the tree's. */
export interface Place {
  readonly line: number;
  readonly file?: string;
  readonly key?: string;
  /** Why no getter may read the key, nor a table around it. */
  readonly problem?: string;
  /** Why only list getters and `json` may read it. */
  readonly problemIfSingle?: string;
  /** Why list getters may not read it. */
  readonly problemIfList?: string;
}

export interface DocumentContext extends Partial<SourceContext> {
  readonly encoding?: string | undefined;
  /** The export that `file.js:name` picks. */
  readonly exportName?: string | undefined;
  /** The values of the config files before this one. */
  earlier?(): Table;
}

/** A table in which `__proto__` and `constructor` are only names. */
export const newTable = (): Table => Object.create(null) as Table;

/** The text of a config file, and the places of the keys that its format finds in it. */
export class Document {
  readonly #places = new Map<Table, Map<string, Place>>();
  readonly positionOf: ReturnType<typeof positionFinder>;
  /** Whether the decoder met bytes that it could not read, here or in an included file. */
  isDamaged: boolean;
  /** Keys that the file itself uses, so that they are not unknown where no getter reads them. */
  readonly usedKeys = new Set<string>();
  /** Whether its tables stand for functions, as in gin, so that they are neither values nor sections. */
  hasFunctions = false;
  readonly warnings: FileWarnings;
  /** Counts a key or list item as the format meets it, and throws past the limit. */
  readonly count = itemCounter((reason) => this.error(reason));
  /** Dotted names, merges and defaults make more keys than are written. */
  protected readonly countKey = itemCounter((reason) => this.error(reason));

  constructor(
    readonly text: string,
    readonly file: string,
    readonly context: DocumentContext = {},
  ) {
    this.positionOf = positionFinder(text);
    this.isDamaged = isDamaged(text);
    this.warnings = new FileWarnings((warning) => context.warn?.(warning));
  }

  /** A syntax error, at an offset in the text if there is one. The reason must quote nothing. */
  error(reason: string, offset?: number): ConfigFileLoadError {
    return new ConfigFileLoadError(this.file, reason, offset === undefined ? {} : this.positionOf(offset));
  }

  warn(code: string, reason: string, { line, file = this.file }: Place): void {
    this.warnings.add({
      code,
      message: `${file}:${line}: ${reason}.`,
      origin: { source: 'file', key: '', file, line },
    });
  }

  /** Sets a key, whether or not it is there. */
  set(table: Table, key: string, value: unknown, place: Place): void {
    if (key.length > MAX_KEY_PATH)
      throw new ConfigFileLoadError(place.file ?? this.file, KEY_TOO_LONG, place);
    if (!Object.hasOwn(table, key)) this.countKey();
    table[key] = value;
    this.#places.set(table, (this.#places.get(table) ?? new Map<string, Place>()).set(key, place));
  }

  /** Sets a key that must be new. */
  add(table: Table, key: string, value: unknown, place: Place): void {
    if (Object.hasOwn(table, key)) {
      const named = looksLikeName(key, value === null) ? `the key ${key}` : 'a key';
      const reason = `${named} is set twice, here and on line ${this.placeOf(table, key)?.line}`;
      throw new ConfigFileLoadError(place.file ?? this.file, reason, place);
    }
    this.set(table, key, value, place);
  }

  /** Leaves a key that is both a value and a table to its table, and to the setting that reads it as an error. */
  clash(outer: Table, key: string, table: Table, place: Place): void {
    const first = this.placeOf(outer, key) as Place;
    const problem = `the key ${key} is both a value and a table, on lines ${first.line} and ${place.line}`;
    this.set(outer, key, table, { problem, ...first });
  }

  /** The table at a path below `table`, made where it is not there yet. */
  tableAt(table: Table, path: readonly string[], place: Place): Table {
    if (path.length > MAX_DEPTH) throw new ConfigFileLoadError(place.file ?? this.file, TOO_DEEP, place);
    return path.reduce((outer, key) => {
      if (!Object.hasOwn(outer, key)) this.set(outer, key, newTable(), place);
      else if (!isPlainObject(outer[key])) this.clash(outer, key, newTable(), place);
      return outer[key] as Table;
    }, table);
  }

  placeOf(table: Table, key: string): Place | undefined {
    return this.#places.get(table)?.get(key);
  }
}
