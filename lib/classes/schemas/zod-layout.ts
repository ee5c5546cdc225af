import type { AnyOptions } from '../../base/option-types';
import type { Origin } from '../../base/source';
import type { ValueType } from '../../base/value-type';
import { bigintType } from '../../parsers/bigint';
import { booleanType } from '../../parsers/boolean';
import { jsonType } from '../../parsers/data/json';
import type { ZodLayout } from '../../parsers/data/zod-rules';
import { dateType } from '../../parsers/date';
import { enumType } from '../../parsers/enum';
import { floatType, integerType } from '../../parsers/number';
import { stringType } from '../../parsers/string';
import { convert } from '../../read/convert';
import { listOf } from '../../read/list';

/** The value type that turns text into a schema's input, and the options that it needs. */
export interface Input {
  readonly type: ValueType<unknown>;
  readonly options?: AnyOptions;
}

/** What a getter of this type makes of a raw value, or a `Refusal`. */
export function readAs(type: ValueType<unknown>, raw: unknown, options: AnyOptions, origin: Origin): unknown {
  return type.split ? type.split(raw, options, origin) : convert(type, raw, options, origin, true);
}

const SCALARS: Partial<Record<string, ValueType<unknown>>> = {
  string: stringType,
  number: floatType,
  bigint: bigintType,
  boolean: booleanType,
  date: dateType,
  enum: enumType,
};

/** A list whose items only the schema can judge: those of JSON keep their types, and those of CSV are text. */
const mixedListType: ValueType<unknown> = {
  ...jsonType,
  noun: 'a list',
  parse: (text, options, origin) =>
    readAs(/^[[{]/.test(text) ? jsonType : listOf(stringType), text, options, origin),
  standIn: () => [],
};

function scalarInput(schema: ZodLayout): Input | undefined {
  const { type: kind, entries } = schema._zod.def;
  const type = schema.isInt ? integerType : SCALARS[kind];
  return type && { type, options: { enumValues: entries } };
}

/** A schema and those that it wraps, down to the one that sees the input first. */
export function layersOf(schema: ZodLayout): ZodLayout[] {
  const { def } = schema._zod;
  const inner = def.innerType ?? def.in;
  return inner ? [schema, ...layersOf(inner)] : [schema];
}

/** The author's message for an absent value, or for empty text, which counts as absent. zod's own words are left out. */
export function messageWhenMissing(schema: ZodLayout): string | undefined {
  const { def } = (layersOf(schema).at(-1) as ZodLayout)._zod;
  const notEmpty = def.checks
    ?.map(({ _zod }) => _zod.def)
    .find(({ check, minimum }) => check === 'min_length' && minimum === 1);
  const said =
    def.error?.({ code: 'invalid_type', expected: def.type, input: undefined }) ??
    notEmpty?.error?.({ code: 'too_small', minimum: 1, input: '' });
  return typeof said === 'string' ? said : said?.message;
}

/** How to read a schema's input. `undefined` where it must get the text as it is. */
export function inputOf(schema: ZodLayout): Input | undefined {
  const layers = layersOf(schema);
  // These two have their own answer to a bad value.
  if (layers.some(({ _zod }) => ['catch', 'success'].includes(_zod.def.type))) return undefined;
  const first = layers.at(-1) as ZodLayout;
  const { type, element, discriminator } = first._zod.def;
  if (['object', 'record'].includes(type) || discriminator !== undefined) return { type: jsonType };
  if (type !== 'array' && type !== 'tuple') return scalarInput(first);
  const item = element && scalarInput(element);
  return item ? { ...item, type: listOf(item.type) } : { type: mixedListType };
}
