// What a parse function or a schema says often quotes the value. These functions find the part that can't.
import { isBuiltIn, isPlainObject } from '../../base/objects';
import type { AnyOptions, SchemaIssue, StandardSchema } from '../../base/option-types';
import { validateSync } from './run-schema';
import { declaredKeys } from './schema-layout';

const MAX_LENGTH = 300;

/** The text of an input, for comparing with a message. */
function textOf(input: unknown): string {
  if (typeof input !== 'object' || input === null) return String(input);
  const parts = Array.isArray(input) ? input : Object.entries(input).flat();
  return parts.length > 0 ? parts.map(textOf).join(' ') : String(input);
}

/**
 * A message, if it shows no trace of the input: no word of it, no four characters in a row, and no escapes that
 * could hide them. That is not proof enough for a secret.
 */
export function tracelessMessage(message: unknown, input: unknown, options: AnyOptions): string | undefined {
  if (options.secret || typeof message !== 'string' || message.length > MAX_LENGTH) return undefined;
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

type Decoy = readonly [text: string, number: number];

/** Made-up text and numbers. Between them they break most rules of length, size and form. */
const decoys = (): Decoy[] => [
  ['\xa7', -7_654_321.5],
  ['\xa7 '.repeat(600) + '\xa7', 7_654_321_987_654],
  ['', -7_654_321],
];

/** A value with the input's shape and declared keys, and nothing else of it. */
function decoyOf(input: unknown, declared: Set<unknown>, decoy: Decoy): unknown {
  const [text, number] = decoy;
  if (Array.isArray(input)) return input.map((item) => decoyOf(item, declared, decoy));
  if (isPlainObject(input)) {
    const entries = Object.entries(input).map(([key, item], index) => [
      declared.has(key) ? key : '\xa7'.repeat(1 + (index % 50)),
      decoyOf(item, declared, decoy),
    ]);
    return Object.fromEntries(entries);
  }
  if (typeof input === 'number') return number;
  if (typeof input === 'bigint') return BigInt(Math.trunc(number));
  if (typeof input === 'boolean') return !input;
  if (isBuiltIn(input, 'Date')) return new Date(number * 1000);
  return input === null || input === undefined ? input : text;
}

/** A message without the end in which valibot, Effect or ArkType tell what they got. */
const expectationIn = (message: unknown): string =>
  String(message)
    .slice(0, MAX_LENGTH + 1)
    .replace(/(?:(?:[,:]| but) (?:received|actual)| \(was) .*/is, '');

/** What a schema says of unrelated values. Where it says the same of the input, that can't depend on the input. */
function saidOfDecoys(schema: StandardSchema, input: unknown, declared: Set<unknown>): Set<string> {
  const messages = decoys().flatMap((decoy) => {
    try {
      const { issues = [] } = validateSync(schema, decoyOf(input, declared, decoy));
      return Array.from(issues, ({ message }) => message);
    } catch {
      return [];
    }
  });
  return new Set(messages.flatMap((message) => [message, expectationIn(message)]));
}

/** A schema's first issues, each as its path and as much of its message as is safe. */
export function describeIssues(
  issues: readonly SchemaIssue[],
  input: unknown,
  options: AnyOptions & { schema: StandardSchema },
): string[] {
  const declared = declaredKeys(options.schema);
  const whole = textOf(input);
  let general: Set<string> | undefined;
  function generalPart(message: string): string | undefined {
    const said = (general ??= saidOfDecoys(options.schema, input, declared));
    const part = [message, expectationIn(message)].find(
      (text) => said.has(text) && text.length <= MAX_LENGTH,
    );
    // A message may have been built from the value before the schema ever ran.
    return whole.length >= 8 && part?.includes(whole) ? undefined : part?.replace(/\.$/, '');
  }
  return Array.from(issues)
    .slice(0, 5)
    .flatMap(({ message, path = [] }) => {
      const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
      const place = keys
        .map((key) => (typeof key === 'number' || declared.has(key) ? String(key) : '*'))
        .join('.');
      const said = tracelessMessage(message, input, options) ?? generalPart(message);
      return [place && `at ${place}`, said].filter(Boolean).join(', ') || [];
    });
}
