import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { MAX_DEPTH, MAX_KEY_PATH } from '../../base/limits';
import { isPlainObject } from '../../base/objects';
import { isDamaged, positionFinder, readSourceText } from '../files/decode';
import { ConfigFileLoadError, ConfigFileNotFoundError } from '../files/errors';
import { KEY_TOO_LONG, MAX_FILE_BYTES } from '../files/limits';
import { type Document, type Format, newTable, type Place } from './document';
import { Macro, PythonReader } from './python';

interface Binding {
  readonly value: unknown;
  readonly place: Required<Pick<Place, 'file' | 'line'>>;
}

/** What an include or a value counts as toward the size limit, beside its text. */
const INCLUDE_BYTES = 1024;
const VALUE_BYTES = 32;

/** Gathers the bindings of a file and of those that it includes. As in gin, a later binding replaces. */
function readBindings(document: Document): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  let size = document.text.length;

  function include(target: string, place: Binding['place'], chain: readonly string[]): void {
    const beside = isAbsolute(target) ? target : join(dirname(place.file), target);
    const file = existsSync(beside) || !existsSync(target) ? beside : target;
    document.context.watch?.(beside);
    if (!existsSync(beside)) document.context.watch?.(target);
    const text = readSourceText({ file, required: false }, document.context.encoding);
    if (text === undefined) {
      const reason = `it includes ${target}, which is neither beside it nor in the working directory`;
      throw new ConfigFileNotFoundError(place.file, reason, place);
    }
    const refuse = (what: string): Error =>
      new ConfigFileLoadError(place.file, `its includes ${what}`, place);
    const identity = realpathSync(file);
    size += text.length + INCLUDE_BYTES;
    if (chain.includes(identity)) throw refuse(`form a cycle through ${file}`);
    if (size > MAX_FILE_BYTES) throw refuse('grow past the limit of 16 MiB');
    document.isDamaged ||= isDamaged(text);
    read(text, file, [...chain, identity]);
  }

  function read(text: string, file: string, chain: readonly string[]): void {
    const positionOf = positionFinder(text);
    const reader = new PythonReader(
      text,
      (reason, offset) => new ConfigFileLoadError(file, reason, positionOf(offset)),
      document.count,
    );
    let block: { name: string; column: number } | undefined;
    for (reader.skip(true); reader.at < text.length; reader.skip(true)) {
      const { line, column = 1 } = positionOf(reader.at);
      const place = { file, line };
      if (block && column <= block.column) block = undefined;
      if (reader.take(/(?:import|from)[ \t]+[\w.][^\n]*/y)) continue;
      if (reader.take(/include[ \t]*(?=['"])/y)) include(reader.strings() ?? '', place, chain);
      else {
        const [, name = '', sign] = reader.take(/([\w./]+)[ \t]*([=:])/y) ?? [];
        if (!sign || /^[./]|[./]$|[./]{2}/.test(name))
          throw reader.error('expected a binding, such as Model.rate = 0.1', reader.at);
        const whole = block && sign === '=' ? `${block.name}.${name}` : name;
        if (whole.length > MAX_KEY_PATH) throw new ConfigFileLoadError(file, KEY_TOO_LONG, place);
        if (sign === ':') block = { name, column };
        else {
          document.count();
          bindings.set(whole, { value: reader.value(), place });
        }
      }
      if (!reader.take(/[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y))
        throw reader.error('expected the end of the line', reader.at);
    }
  }

  read(document.text, document.file, []);
  return bindings;
}

export const gin: Format = (document) => {
  document.hasFunctions = true;
  const bindings = readBindings(document);
  let repeated = 0;

  /** A value with its macros replaced. `chain` holds the macros that led here. */
  function resolve(
    value: unknown,
    place: Binding['place'],
    chain: readonly string[],
    depth: number,
  ): unknown {
    const refuse = (what: string): Error => new ConfigFileLoadError(place.file, `its macros ${what}`, place);
    if (chain.length > 0) repeated += VALUE_BYTES + (typeof value === 'string' ? value.length : 0);
    if (repeated > MAX_FILE_BYTES) throw refuse('grow past the limit of 16 MiB');
    if (depth > MAX_DEPTH) throw refuse(`are nested past the limit of ${MAX_DEPTH} levels`);
    if (Array.isArray(value)) return value.map((item) => resolve(item, place, chain, depth + 1));
    if (isPlainObject(value)) {
      const table = newTable();
      for (const [key, item] of Object.entries(value))
        document.set(table, key, resolve(item, place, chain, depth + 1), place);
      return table;
    }
    if (!(value instanceof Macro)) return value;
    const { name } = value;
    if (chain.includes(name)) throw refuse(`form a cycle: ${[...chain, name].join(' -> ')}`);
    const macro = bindings.get(name);
    document.usedKeys.add(name);
    if (macro) return resolve(macro.value, place, [...chain, name], depth + 1);
    if (name === 'gin.REQUIRED') return null;
    // A dotted name is a constant of the Python program, so it stays text, as a reference does.
    if (!name.includes('.'))
      document.warn('UNKNOWN_MACRO', `the macro ${name} is not defined, and is kept as text`, place);
    return `%${name}`;
  }

  const tree = newTable();
  for (const [name, { value, place }] of bindings) {
    const path = name.split('.');
    const table = document.tableAt(tree, path.slice(0, -1), place);
    const key = path.at(-1) as string;
    if (Object.hasOwn(table, key)) document.clash(table, key, document.tableAt(table, [key], place), place);
    else document.set(table, key, resolve(value, place, [], 0), place);
  }
  return tree;
};
