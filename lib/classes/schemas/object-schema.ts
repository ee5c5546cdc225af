import { isPlainObject } from '../../base/objects';
import type { SchemaIssue, SchemaResult, StandardSchema } from '../../base/option-types';
import { validateSync } from '../../parsers/data/run-schema';

export type Shape = Readonly<Record<string, StandardSchema>>;

/**
 * The schema of an object whose keys pass schemas of any library. Other keys are kept as they are.
 * `shape` is on it so that errors may name those keys.
 */
export function objectSchema(shape: Shape): StandardSchema & { readonly shape: Shape } {
  function validate(input: unknown): SchemaResult<unknown> {
    if (!isPlainObject(input)) return { issues: [{ message: 'expected an object' }] };
    const entries = new Map(Object.entries(input));
    const issues: SchemaIssue[] = [];
    for (const [key, schema] of Object.entries(shape)) {
      const result = validateSync(schema, entries.get(key));
      if (result.issues) {
        for (const { message, path = [] } of result.issues) issues.push({ message, path: [key, ...path] });
      } else if (result.value !== undefined || entries.has(key)) entries.set(key, result.value);
    }
    return issues.length > 0 ? { issues } : { value: Object.fromEntries(entries) };
  }
  return { shape, '~standard': { validate } };
}
