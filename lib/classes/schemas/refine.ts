import { Problem } from '../../base/errors';
import { isPlainObject, requireSync } from '../../base/objects';
import type { SchemaIssue, SchemaResult } from '../../base/option-types';
import type { Secrets } from '../../masking/known-secrets';
import { runSchema } from '../../parsers/data/run-schema';
import { versionsOf } from '../fields';
import { withIssue } from '../issues';
import { labelOf, type LoadedField, type SettingsClass } from '../naming';
import { type Censor, censorOf } from '../censor';
import { type Schema, type Zod, zodFor } from './v';

/** The schema that a getter's type comes closest to, so that `schema.shape.port.min(1)` is there to call. */
function schemaOfType(zod: Zod, type: string): Schema {
  if (type.endsWith('List')) return zod.array(zod.any());
  if (['float', 'integer', 'port', 'duration', 'bytes'].includes(type)) return zod.number();
  return type === 'string' || type === 'boolean' || type === 'date' ? zod[type]() : zod.any();
}

/**
 * A schema like this one, that takes a loaded value as it is: a transform must not be applied twice, and an initial
 * value skips the schema. Checks that are chained on to it do run.
 */
function passing(zod: Zod, schema: Schema): Schema {
  const { constr, def } = schema._zod;
  const parent = constr as unknown as { init(made: Schema, def: unknown): void };
  const pass: Schema['_zod']['parse'] = (payload) => payload;
  const Passing = zod.core.$constructor<Schema>('EnvwisePassing', (made, madeDef) => {
    parent.init(made, madeDef);
    // `extend` and the like build on the same constructor, and their new keys must be parsed.
    if (Reflect.get(madeDef, 'shape') === Reflect.get(def, 'shape')) made._zod.parse = pass;
  });
  const copy = new Passing({ ...def, checks: [] });
  // A format, such as that of `v.email()`, is a check that isn't among the `checks`.
  copy._zod.run = pass;
  return copy;
}

function objectOf(zod: Zod, fields: readonly LoadedField[]): Schema {
  const entries = fields.map(({ key, read, setting }) => {
    const own = read?.schema && 'refine' in read.schema && '_zod' in read.schema ? read.schema : undefined;
    return [key, passing(zod, (own as Schema | undefined) ?? schemaOfType(zod, setting.type))];
  });
  return zod.object(Object.fromEntries(entries));
}

/** The schema's result. What a rule throws is an issue too, since it may quote a value. */
function parse(schema: Schema, values: unknown): SchemaResult<unknown> {
  let outcome;
  try {
    outcome = runSchema(schema, values);
  } catch (error) {
    return { issues: [{ message: String((error as Error | undefined)?.message || error) }] };
  }
  return requireSync(outcome, 'A rule of refineSchema') as SchemaResult<unknown>;
}

function problemOf(
  issue: SchemaIssue,
  type: SettingsClass,
  fields: readonly LoadedField[],
  censor: Censor,
): Problem {
  // A step that is no field may be a key of a value.
  const isShown = (step: string): boolean => fields.some(({ key }) => key === step) || censor(step) === step;
  const path = (issue.path ?? []).map((step) =>
    typeof step === 'number' ? step : isShown(String(step)) ? String(step) : '*',
  );
  const message = censor(issue.message);
  const variable = fields.find(({ key }) => key === path[0])?.setting.name;
  const place = (variable ? [variable, ...path.slice(1)] : [labelOf(type), ...path]).join('.');
  return withIssue(new Problem('VALIDATION_FAILED', `${place}: ${message}`, { variable }), { path, message });
}

/** Holds a loaded instance to the `refineSchema` of its class. If it passes, it takes on what the schema changed. */
export function refine(
  type: SettingsClass,
  instance: Record<string, unknown>,
  fields: readonly LoadedField[],
  secrets: Secrets,
): Problem[] {
  const refiners = versionsOf(type, 'refineSchema');
  // That of BaseSettings adds nothing, and a class without its own needs no zod.
  if (refiners.length < 2 || typeof refiners[0] !== 'function') return [];
  const name = `${labelOf(type)}.refineSchema`;
  const zod = zodFor(name);
  const schema: unknown = requireSync(refiners[0].call(type, objectOf(zod, fields)), name);
  if (!('_zod' in Object(schema)))
    throw new TypeError(`${name} must return a zod schema. Does it lack a return?`);

  const values = Object.fromEntries(fields.map(({ key }) => [key, instance[key]]));
  const result = parse(schema as Schema, values);
  if (result.issues) {
    const censor = censorOf(values, refiners.join('\n'), secrets);
    return result.issues.map((issue) => problemOf(issue, type, fields, censor));
  }
  if (!isPlainObject(result.value))
    throw new TypeError(`${name}: its schema must give an object of the fields.`);
  Object.assign(instance, result.value);
  return [];
}
