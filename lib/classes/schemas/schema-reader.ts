import type { AnyOptions, StandardSchema } from '../../base/option-types';
import { Refusal, type ValueType } from '../../base/value-type';
import { customType } from '../../parsers/data/custom';
import { validated } from '../../parsers/data/json';
import { validateSync } from '../../parsers/data/run-schema';
import { applySchema } from '../../parsers/data/schema';
import type { ZodLayout } from '../../parsers/data/zod-rules';
import { describeEnum } from '../../parsers/enum-members';
import { defineGetter } from '../../read/getter';
import type { Reader } from '../fields';
import { type Input, inputOf, layersOf, messageWhenMissing, readAs } from './zod-layout';

/** A type that goes by the name of `type`, reads as it does, and then asks the `schema` option. */
function checkedType({ type, options }: Input): ValueType<unknown> {
  return {
    ...type,
    noun: options?.enumValues && !type.split ? describeEnum(options) : type.noun,
    // Unlike `parse`, `split` sees the whole value, and no rule is applied to what a transform made of it.
    split: (raw, given, origin) =>
      validated(readAs(type, raw, { ...given, schema: undefined }, origin), given),
    checkOptions: () => undefined,
  };
}

/** What a schema gives for an unset setting: its default, `undefined` if it is optional, else a refusal. */
function whenUnset(schema: StandardSchema, zod: ZodLayout | undefined): unknown {
  // A schema that coerces would make up a value, such as `false`, NaN or "undefined".
  const required = new Refusal('it is required');
  if (zod && zod._zod.optin === undefined) return required;
  try {
    const value = applySchema(undefined, { schema });
    return Number.isNaN(value) || value === 'undefined' ? required : value;
  } catch {
    // zod answers with a promise where a transform throws, as one that expects text does here.
    return required;
  }
}

/** What another library says of an absent value, in the author's words or its own. An object's shape has no words. */
function firstIssue(schema: StandardSchema): string | undefined {
  try {
    return 'shape' in schema ? undefined : validateSync(schema, undefined).issues?.[0]?.message;
  } catch {
    return undefined;
  }
}

/** Reads a field through a schema. Its input is read as `type`, else as what a zod schema asks for, else as text. */
export function schemaReader(schema: StandardSchema, type?: ValueType<unknown>): Reader {
  const zod = '_zod' in schema ? (schema as ZodLayout) : undefined;
  const input = type ? { type } : zod && inputOf(zod);
  const whenMissing = (): string | undefined =>
    (zod ? messageWhenMissing(zod) : firstIssue(schema))?.replace(/\.$/, '');
  const getter = defineGetter<Reader>({ ...(input ? checkedType(input) : customType), whenMissing });
  const own: AnyOptions = {
    ...input?.options,
    schema,
    description: zod && layersOf(zod).find((layer) => layer.description)?.description,
  };
  const read: Reader = (name, initial, options) => {
    const fallback = initial === undefined ? whenUnset(schema, zod) : initial;
    const defaultValue = fallback instanceof Refusal ? undefined : fallback;
    return getter(name, defaultValue, { ...own, ...options, isOptional: fallback === undefined });
  };
  return Object.assign(read, { schema });
}
