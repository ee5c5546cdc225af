import { Refusal } from '../../base/value-type';
import { findPeer, type Peer } from '../../node/peers';
import type { ZodLayout } from '../../parsers/data/zod-rules';
import { inputOf, readAs } from './zod-layout';

// The comment is of the one form that declarations keep, so that they compile where zod isn't installed.
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore */
export type Zod = typeof import('zod').z;
export type Schema = InstanceType<Zod['ZodType']>;
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore */
type AnyObject = import('zod').ZodObject<Record<never, never>, import('zod').core.$loose>;
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore */
type AnyArray = import('zod').ZodArray<import('zod').ZodUnknown>;

/** The calls that `v` has beside zod's. */
interface Shapeless {
  /** Any object, with all its keys. */
  object(): AnyObject;
  /** Any list. Items of CSV are text, and those of JSON keep their types. */
  array(): AnyArray;
}

/** The type of `v`, by which the declarations of a program that exports `v` can name it. */
export type SchemaBuilders = Shapeless & Zod;

const ZOD: Peer<Zod> = {
  name: 'zod',
  since: '4.0.0',
  bundled() {
    try {
      const library = require('zod') as Zod;
      return 'core' in library ? library : undefined;
    } catch {
      return undefined;
    }
  },
};

/** Each builder that learns to read text, and its class. A string needs no reading. */
const CLASSES = {
  number: 'ZodNumber',
  boolean: 'ZodBoolean',
  date: 'ZodDate',
  enum: 'ZodEnum',
  array: 'ZodArray',
  object: 'ZodObject',
} as const;
const ORIGIN = { source: 'schema', key: '' };

/** Makes a schema parse text first. Text that our parser refuses goes on as it is, for zod to refuse. */
function readText(schema: Schema): void {
  const { parse } = schema._zod;
  schema._zod.parse = (payload, context) => {
    const input = typeof payload.value === 'string' && inputOf(schema as unknown as ZodLayout);
    if (input) {
      const value = readAs(input.type, payload.value, input.options ?? {}, ORIGIN);
      if (!(value instanceof Refusal)) payload.value = value;
    }
    return parse(payload, context);
  };
}

function extendedZod(user: string): Zod {
  const { library: zod, advice } = findPeer(ZOD);
  if (!zod) throw new Error(`${user}: ${advice}`);
  // Left to itself, zod would drop every key of such an object, and crash on the first item of such a list.
  const shapeless: Partial<Record<string, () => Schema>> = {
    object: () => zod.looseObject({}),
    array: () => zod.array(zod.unknown()),
  };
  const builders = Object.entries(CLASSES).map(([builder, name]) => {
    // A subclass, since each step of a chain builds a new schema with the constructor of the one before.
    const Reading = zod.core.$constructor<Schema>(`Envwise${name}`, (schema, def) => {
      zod[name].init(schema as never, def as never);
      readText(schema);
    });
    const build = Reflect.get(zod, builder) as (...rest: unknown[]) => Schema;
    const plain = (rest: unknown[]): Schema =>
      (rest[0] === undefined ? shapeless[builder]?.() : undefined) ?? build(...rest);
    return [builder, (...rest: unknown[]) => new Reading(plain(rest)._zod.def)];
  });
  return { ...zod, ...Object.fromEntries(builders) };
}

let extended: Zod | undefined;

/** What `v` stands for. `user` is named in the error where zod is not installed. */
export const zodFor = (user: string): Zod => (extended ??= extendedZod(user));

/**
 * zod, whose numbers, booleans, dates, enums, arrays and objects also read text, as the getters do.
 * zod is loaded at the first use, and must be installed by then.
 */
export const v: SchemaBuilders = new Proxy({} as SchemaBuilders, {
  get(_target, key) {
    // Module loaders and mocking tools ask each export for these, whether or not the program uses it.
    if (typeof key === 'symbol' || /^(?:__|_isMock|then$|constructor$)/.test(key)) return undefined;
    return Reflect.get(zodFor('v'), key);
  },
});
