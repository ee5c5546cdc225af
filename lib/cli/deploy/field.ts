// A manifest as a tree in which each part knows its line, its tag and how it was written.
import type * as Yaml from 'yaml';
import { Literal } from '../../base/literal';
import { isPlainObject } from '../../base/objects';
import { damageError, isDamaged } from '../../node/files/decode';
import { ConfigFileLoadError } from '../../node/files/errors';
import { Document, type Place, type Table } from '../../node/formats/document';
import { treeBuilder } from '../../node/formats/yaml';
import { parseYaml } from '../../node/formats/yaml-parse';

/** The text of a file, or of standard input. */
export interface Input {
  readonly file: string;
  readonly text: string;
}

/** Platforms differ in what they make of text without quotes, so that is left to them. */
class Scalar extends Literal {
  constructor(
    text: string,
    readonly isPlain: boolean,
    readonly line: number,
    readonly isBlock: boolean,
  ) {
    super(text, text);
  }
}

const isScalar = (value: unknown): value is Scalar => value instanceof Literal;

const tags = new WeakMap<object, string>();
const repeats = new WeakMap<object, Set<string>>();

/** A document in which the later of two keys wins. */
class LenientDocument extends Document {
  /** Most of a bundle is never read, so the limit on keys holds only for the container's variables. */
  protected override readonly countKey = (): void => undefined;

  override add(table: Table, key: string, value: unknown, place: Place): void {
    if (Object.hasOwn(table, key)) repeats.getOrInsert(table, new Set()).add(key);
    this.set(table, key, value, place);
  }
}

/** A part of a manifest, which may be absent. */
export class Field {
  readonly file: string;

  constructor(
    readonly document: Document,
    readonly value: unknown,
    readonly line: number,
    /** What a message calls it. That is never a key of the user's, which may be a value in the wrong place. */
    readonly label: string,
  ) {
    this.file = document.file;
  }

  get tag(): string | undefined {
    return tags.get(this.value as object);
  }

  get isMap(): boolean {
    return isPlainObject(this.value);
  }

  get isList(): boolean {
    return Array.isArray(this.value);
  }

  /** Its text, where it has neither quotes nor a tag that makes it a string. */
  get plain(): string | undefined {
    return isScalar(this.value) && this.value.isPlain ? this.value.text : undefined;
  }

  /** Where its text starts, if it is written line for line, after a `|`. */
  get firstLine(): number | undefined {
    return isScalar(this.value) && this.value.isBlock ? this.value.line + 1 : undefined;
  }

  /** The keys of a map that replace an earlier one of the same name. */
  get repeated(): [string, Field][] {
    return [...(repeats.get(this.value as object) ?? [])].map((key) => [key, this.at(key)]);
  }

  /** Whether it is absent, or null. */
  get isNull(): boolean {
    return (this.value ?? null) === null || /^(?:~|null|Null|NULL|)$/.test(this.plain ?? 'other');
  }

  error(reason: string): ConfigFileLoadError {
    return new ConfigFileLoadError(this.file, reason, { line: this.line });
  }

  /** What is at a path of keys. It is absent where anything on the way is no map. */
  at(...path: readonly string[]): Field {
    return path.reduce<Field>((outer, key) => outer.#child(key, key), this);
  }

  #child(key: string, label: string): Field {
    const table = isPlainObject(this.value) ? this.value : undefined;
    const line = (table && this.document.placeOf(table, key)?.line) ?? this.line;
    return new Field(this.document, table?.[key], line, label);
  }

  entries(): [string, Field][] {
    if (this.isNull) return [];
    if (!this.isMap) throw this.error(`${this.label} must be a map`);
    return Object.keys(this.value as object).map((key) => {
      const field = this.#child(key, `each value of ${this.label}`);
      if (isDamaged(key)) throw damageError(this.file, field.line);
      return [key, field];
    });
  }

  items(): Field[] {
    if (this.isNull) return [];
    if (!Array.isArray(this.value)) throw this.error(`${this.label} must be a list`);
    return this.value.map((item: unknown) => {
      const first = isPlainObject(item) ? this.document.placeOf(item, Object.keys(item)[0] ?? '') : undefined;
      const line = (isScalar(item) ? item : first)?.line ?? this.line;
      return new Field(this.document, item, line, `each item of ${this.label}`);
    });
  }

  /** Its text as written. Null has none. */
  text(): string {
    if (this.isNull) return '';
    if (!isScalar(this.value)) throw this.error(`${this.label} must be text. Put it in quotes`);
    if (isDamaged(this.value.text)) throw damageError(this.file, this.line);
    return this.value.text;
  }
}

interface Dialect {
  /** The tags that it knows beside those of YAML. */
  readonly tags?: readonly string[];
  readonly allowsRepeatedKeys?: boolean;
}

/** The documents of a YAML or JSON text that are not empty. */
export function documentsOf({ file, text }: Input, dialect: Dialect): Field[] {
  const document = new (dialect.allowsRepeatedKeys ? LenientDocument : Document)(text, file);
  const build = treeBuilder(document, (built, node) => {
    let value = built as object;
    if (!('items' in node)) {
      const isPlain = node.type === 'PLAIN' && !/^(?:!|.*:str)$/.test(node.tag ?? '');
      const { line } = document.positionOf(node.range?.[0] ?? 0);
      value = new Scalar(node.source ?? '', isPlain, line, node.type === 'BLOCK_LITERAL');
    }
    if (node.tag) tags.set(value, node.tag);
    return value;
  });
  const customTags = (dialect.tags ?? []).flatMap((tag): Yaml.Tags => [
    { tag, resolve: (source: string) => source },
    { tag, collection: 'map' },
    { tag, collection: 'seq' },
  ]);
  return Array.from(parseYaml(document, customTags), ({ contents }) => {
    const { line } = document.positionOf(contents?.range[0] ?? 0);
    return new Field(document, build(contents), line, 'each document');
  });
}
