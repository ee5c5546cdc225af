import { isPromise, requireSync } from '../../base/objects';
import type { SchemaResult, StandardSchema } from '../../base/option-types';
import { hasAsyncPart } from './schema-layout';

interface Zod {
  readonly _zod?: { run(payload: { value: unknown; issues: [] }, context: { async: true }): unknown };
  safeParse?(value: unknown): unknown;
}

/** zod 3 answers any throw, even that of a synchronous transform, with a promise. Its `safeParse` doesn't. */
function rethrow(schema: Zod, input: unknown): void {
  try {
    schema.safeParse?.(input);
  } catch (error) {
    if (!/^Async\w* \w+ encountered during synchronous parse/.test(String(Object(error).message)))
      throw error;
  }
}

/**
 * A schema's result, or a promise where it turns out to be asynchronous. It throws what the schema's code throws.
 * It leaves no other promise behind: one that rejects unheard ends the process, and prints what may be a raw value.
 */
export function runSchema(
  schema: StandardSchema & Zod,
  input: unknown,
): SchemaResult<unknown> | Promise<unknown> {
  if (hasAsyncPart(schema)) return Promise.resolve();
  // zod's `validate` first tries a synchronous run, which drops the promise that it meets. This run keeps it.
  const first = schema._zod?.run({ value: input, issues: [] }, { async: true });
  if (isPromise(first)) return first;
  const payload = first as { value: unknown; issues: unknown[] } | undefined;
  const result =
    payload?.issues.length === 0 ? { value: payload.value } : schema['~standard'].validate(input);
  if (!isPromise(result)) return !result.issues && isPromise(result.value) ? result.value : result;
  result.then(undefined, () => undefined);
  rethrow(schema, input);
  return result;
}

/** A schema's result. An asynchronous schema is a TypeError. */
export function validateSync(schema: StandardSchema, input: unknown): SchemaResult<unknown> {
  return requireSync(runSchema(schema, input), 'A schema') as SchemaResult<unknown>;
}
