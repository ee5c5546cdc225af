import { requireSync } from '../../base/objects';
import type { AnyOptions, SchemaIssue, StandardSchema } from '../../base/option-types';
import { Refusal } from '../../base/value-type';
import { STAND_IN } from '../string';

/** The text of an input, for comparing with a message. */
function textOf(input: unknown): string {
  if (typeof input !== 'object' || input === null) return String(input);
  const parts = Array.isArray(input) ? input : Object.entries(input).flat();
  return parts.length > 0 ? parts.map(textOf).join(' ') : String(input);
}

/**
 * A message from the user's parser or schema, if it shows no trace of the input: no word of it, no four
 * characters in a row, and no escapes that could hide them. A secret's message is never shown.
 */
function safeMessage(message: unknown, input: unknown, options: AnyOptions): string | undefined {
  if (options.secret || typeof message !== 'string' || message.length > 300) return undefined;
  const said = message.toLowerCase();
  const text = textOf(input).toLowerCase();
  const wordsOf = (words: string): string[] => words.match(/[a-z\d]+|[^\s -~]/g) ?? [];
  const inputWords = new Set(wordsOf(text));
  if (/%[\da-f]{2}|\\[ux]/.test(said) || wordsOf(said).some((word) => inputWords.has(word))) return undefined;
  const run = Math.min(4, text.length);
  const isShortWord = /^[a-z\d]{0,3}$/.test(text);
  for (let start = 0; !isShortWord && start + run <= said.length; start += 1) {
    if (text.includes(said.slice(start, start + run))) return undefined;
  }
  return message.replace(/\.$/, '') || undefined;
}

/** How zod and valibot lay out the schemas inside a schema. */
interface Layout {
  shape?: Record<PropertyKey, Layout>;
  entries?: Record<PropertyKey, Layout>;
  element?: Layout;
  item?: Layout;
  wrapped?: Layout;
  def?: { innerType?: Layout; out?: Layout };
}

/** An issue's path. A key that the schema doesn't declare came from the input, so it shows as `*`. */
function safePath({ path = [] }: SchemaIssue, schema: StandardSchema): string {
  let layout = schema as Layout | undefined;
  const inner = (outer?: Layout): Layout | undefined =>
    outer?.wrapped ?? outer?.def?.innerType ?? outer?.def?.out;
  return path
    .map((step) => {
      const key = typeof step === 'object' ? step.key : step;
      while (inner(layout)) layout = inner(layout);
      const fields = layout?.shape ?? layout?.entries ?? {};
      const isDeclared = Object.hasOwn(fields, key);
      layout = isDeclared ? fields[key] : (layout?.element ?? layout?.item);
      return isDeclared || typeof key === 'number' ? String(key) : '*';
    })
    .join('.');
}

/** Runs the user's code on an input. What it throws becomes a refusal that doesn't quote the input. */
export function attempt<T>(what: string, input: unknown, options: AnyOptions, run: () => T): T | Refusal {
  let result: T;
  try {
    result = run();
  } catch (error) {
    const message = safeMessage((error as Error | undefined)?.message, input, options);
    return new Refusal(`its ${what} refused it${message ? `: ${message}` : ''}`);
  }
  return requireSync(result, `A getter's ${what}`);
}

/** zod answers any throw, even that of a synchronous transform, with a promise. Its `safeParse` doesn't. */
function validate(schema: StandardSchema, input: unknown): unknown {
  const result = schema['~standard'].validate(input);
  const { safeParse } = schema as { safeParse?: (value: unknown) => unknown };
  if (!('then' in result) || !safeParse) return result;
  result.then(undefined, () => undefined);
  try {
    safeParse.call(schema, input);
  } catch (error) {
    if (!/promise|async/i.test(String((error as Error | undefined)?.message))) throw error;
  }
  return result;
}

/** Says so where the `schema` option is no schema. */
export function findSchemaMisuse({ schema }: AnyOptions): string | undefined {
  return schema === undefined || '~standard' in Object(schema)
    ? undefined
    : 'schema must be a Standard Schema.';
}

/** Passes a value through the `schema` option, if there is one. */
export function applySchema(input: unknown, options: AnyOptions): unknown {
  const { schema } = options;
  if (!schema) return input;
  const result = attempt('schema', input, options, () => validate(schema, input)) as
    Refusal | { value?: unknown; issues?: readonly SchemaIssue[] };
  if (result instanceof Refusal) return result;
  if (!result.issues) return result.value;
  const details = result.issues.slice(0, 5).flatMap((issue) => {
    const path = safePath(issue, schema);
    return (
      [path && `at ${path}`, safeMessage(issue.message, input, options)].filter(Boolean).join(', ') || []
    );
  });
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
