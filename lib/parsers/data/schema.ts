import { requireSync } from '../../base/objects';
import type { AnyOptions, SchemaIssue } from '../../base/option-types';
import { Refusal } from '../../base/value-type';
import { STAND_IN } from '../string';
import { runSchema } from './run-schema';
import { describeIssues, tracelessMessage } from './schema-messages';

/** Runs the user's code on an input. What it throws becomes a refusal that doesn't quote the input. */
export function attempt<T>(what: string, input: unknown, options: AnyOptions, run: () => T): T | Refusal {
  let result: T;
  try {
    result = run();
  } catch (error) {
    const message = tracelessMessage((error as Error | undefined)?.message, input, options);
    return new Refusal(`its ${what} refused it${message ? `: ${message}` : ''}`);
  }
  return requireSync(result, `A getter's ${what}`);
}

/** Passes a value through the `schema` option, if there is one. */
export function applySchema(input: unknown, options: AnyOptions): unknown {
  const { schema } = options;
  if (!schema) return input;
  const result = attempt('schema', input, options, () => runSchema(schema, input)) as
    Refusal | { value?: unknown; issues?: readonly SchemaIssue[] };
  if (result instanceof Refusal) return result;
  if (!result.issues) return result.value;
  const details = describeIssues(result.issues, input, { ...options, schema });
  return new Refusal(`its schema refused it${details.length > 0 ? `: ${details.join('; ')}` : ''}`);
}

/** Stands in for a value of unknown shape: any property or call gives another stand-in, for a few levels. */
export function shapelessStandIn(depth = 8): unknown {
  if (depth === 0) return undefined;
  return new Proxy(() => undefined, {
    apply: () => shapelessStandIn(depth - 1),
    get(_target, key) {
      if (key === Symbol.toPrimitive || key === 'toJSON') return () => STAND_IN;
      if (key === Symbol.iterator) return () => [].values();
      return key === 'then' || typeof key === 'symbol' ? undefined : shapelessStandIn(depth - 1);
    },
  });
}
