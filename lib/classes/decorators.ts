import { isPlainObject } from '../base/objects';
import type { AnyOptions, StandardSchema } from '../base/option-types';
import { boolean, date, float, string, stringList } from '../getters';
import { jsonType } from '../parsers/data/json';
import type { Getter } from '../read/signatures';
import { decorator, type FieldDecorator, type Reader } from './fields';
import { objectSchema, type Shape } from './schemas/object-schema';
import { schemaReader } from './schemas/schema-reader';

type AnyGetter = (name: string, defaultValue: never, options: never) => unknown;

/** The options in a getter's last overload, which takes them all. */
type OptionsOf<Getter> = Getter extends (name: string, defaultValue: never, options: infer Options) => unknown
  ? Options
  : never;

/** The type of `@setting`. */
export interface SettingDecorator {
  /** Reads the field through a synchronous Standard Schema, such as one from `v`. */
  (schema: StandardSchema): FieldDecorator;
  /** Reads the field with a getter of envwise, such as `duration`. */
  <Getter extends AnyGetter>(getter: Getter, options?: OptionsOf<Getter>): FieldDecorator;
  <T, Options, Default>(getter: Getter<T, Options, Default>, options?: NoInfer<Options>): FieldDecorator;
  /** Reads text. */
  string(): FieldDecorator;
  /** Reads a finite number. */
  number(): FieldDecorator;
  /** Reads true/false, yes/no, on/off, 1/0, t/f or y/n. */
  boolean(): FieldDecorator;
  /** Reads a date. */
  date(): FieldDecorator;
  /** Reads a list of strings, from CSV or a JSON array. */
  array(): FieldDecorator;
  /** Reads a JSON object. `shape` is a schema of the whole, or has one for each key that is to be checked. */
  object(shape?: StandardSchema | Shape): FieldDecorator;
}

const isSchema = (value: unknown): value is StandardSchema => '~standard' in Object(value);

function getterReader(getter: AnyGetter, own: AnyOptions = {}): Reader {
  return (name, initial, options) => {
    const aliases = [...(options.aliases ?? []), ...[own.aliases ?? []].flat()];
    return (getter as Reader)(name, initial, { ...own, ...options, ...(aliases.length > 0 && { aliases }) });
  };
}

function readerOf(how: unknown, options?: unknown): Reader {
  // A schema may be a function too.
  if (isSchema(how)) {
    if (options === undefined) return schemaReader(how);
  } else if (typeof how === 'function' && (options === undefined || isPlainObject(options))) {
    return getterReader(how as AnyGetter, options);
  }
  throw new TypeError('@setting takes a Standard Schema alone, or a getter and its options.');
}

function schemaOfObject(shape: unknown): StandardSchema {
  if (isSchema(shape)) return shape;
  if (isPlainObject(shape) && Object.values(shape).every(isSchema)) return objectSchema(shape as Shape);
  throw new TypeError('@setting.object() takes a schema, an object with a schema for each key, or nothing.');
}

/** A decorator factory without parameters. An argument is refused, since ignoring it would drop a rule. */
function plain(name: string, traits: Parameters<typeof decorator>[1], advice = ''): () => FieldDecorator {
  return (...rest: unknown[]) => {
    if (rest.length > 0) throw new TypeError(`Write @${name}() with parentheses and no arguments.${advice}`);
    return decorator(name, traits);
  };
}

/** Makes a field a setting. Its initial value is the default, and without one it is required. */
export const setting: SettingDecorator = Object.assign(
  (how: unknown, options?: unknown) => decorator('setting', { read: readerOf(how, options) }),
  {
    string: plain('setting.string', { read: getterReader(string) }),
    number: plain('setting.number', { read: getterReader(float) }),
    boolean: plain('setting.boolean', { read: getterReader(boolean) }),
    date: plain('setting.date', { read: getterReader(date) }),
    array: plain(
      'setting.array',
      { read: getterReader(stringList) },
      ' For other items than text, write @setting(v.array(…)).',
    ),
    object: (shape: unknown = {}) =>
      decorator('setting.object', { read: schemaReader(schemaOfObject(shape), jsonType) }),
  },
);

/** Shows the field as `****` in every output. Reading it gives the real value. */
export const secret: () => FieldDecorator = plain('secret', { secret: true });

/** Marks a setting that generated files for production can leave out. */
export const devOnly: () => FieldDecorator = plain('devOnly', { devOnly: true });

/** Writes the loaded value to `process.env`: under the alias, else under the conventional name. */
export const pushToEnv: () => FieldDecorator = plain('pushToEnv', { pushToEnv: true });

/** Another whole name for the field. Where a source has both, the conventional name wins. */
export function alias(name: string): FieldDecorator {
  if (typeof name !== 'string' || !/^[^=\0]+$/.test(name)) {
    throw new TypeError('@alias takes the name of a variable.');
  }
  return decorator('alias', { alias: name });
}
