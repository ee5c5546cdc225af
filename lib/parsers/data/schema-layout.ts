// Standard Schema doesn't tell what is inside a schema. zod, valibot, ArkType and Effect each keep that as plain data.
import { isAsyncFunction } from '../../base/objects';
import type { StandardSchema } from '../../base/option-types';

interface Part {
  readonly [key: string]: unknown;
  readonly _zod?: { readonly def: Part };
  readonly _def?: Part;
  readonly ast?: Part;
  readonly json?: Part;
  readonly '~standard'?: { readonly vendor?: string };
}

const MAX_PARTS = 20_000;

/** These hold the user's data, or run the user's code when they are looked at. */
const SKIPPED = ['defaultValue', 'default', 'annotations', '~standard'];

function descriptionOf(part: Part): Part {
  if (part['~standard']?.vendor === 'arktype') return part.json ?? {};
  // zod 3 has an object's shape on the schema itself.
  return part._zod?.def ?? (part._def ? { ...part._def, shape: part.shape } : (part.ast ?? part));
}

/** The description of a schema, and those of all the schemas, fields and checks inside it. */
function partsOf(schema: StandardSchema): Part[] {
  const parts = new Set<unknown>([schema]);
  const descriptions: Part[] = [];
  for (const part of parts) {
    if (descriptions.length === MAX_PARTS) break;
    const description = descriptionOf(part as Part);
    descriptions.push(description);
    for (const key of Object.keys(description)) {
      const value = SKIPPED.includes(key) ? undefined : description[key];
      // The name of a field is the user's, so it must not be taken for one of a library's own properties.
      const inner = key === 'shape' || key === 'entries' ? Object.values(value ?? {}) : [value];
      for (const item of inner) {
        if (typeof item === 'function' ? '~standard' in item : typeof item === 'object' && item !== null)
          parts.add(item);
      }
    }
  }
  return descriptions;
}

/** The keys that a schema names at any depth. They are the programmer's text, where any other came from the input. */
export function declaredKeys(schema: StandardSchema): Set<unknown> {
  const keys = partsOf(schema).flatMap(({ shape, entries, propertySignatures, required, optional }) => [
    ...Object.keys(shape ?? entries ?? {}),
    ...[propertySignatures, required, optional]
      .flat()
      .map((field) => Object(field).name ?? Object(field).key),
  ]);
  return new Set(keys);
}

/** Whether a check or a transform of the schema is an `async` function. */
export function hasAsyncPart(schema: StandardSchema): boolean {
  return partsOf(schema).some(({ fn, transform, requirement, operation }) =>
    [fn, transform, requirement, operation].some(isAsyncFunction),
  );
}
