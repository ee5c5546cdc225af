import { describeOrigin } from '../base/errors';
import type { Setting } from '../base/setting';
import type { SourceValue } from '../base/source';
import type { ValueType } from '../base/value-type';
import { warn } from '../base/warnings';
import { HOLDS_INVISIBLE, INVISIBLE } from '../parsers/invisible';
import { UNEXPANDED } from '../parsers/references';
import { HOLDS_NO_VALUE, holdsNoValue } from './hints';

/** A whole value that a shell, a template or a secrets manager should have replaced. */
const REFERENCE =
  /^(?:\$\{.+\}|\$\(\w.*\)|\{\{.+\}\}|\$[A-Z]+|\$[A-Z\d]+_[A-Z\d_]+|%[A-Z\d_]+%)$|^(?:(?:op|sm|ref\+\w+):\/\/|vault:\w*[/:]|arn:aws:s|@Microsoft\.KeyVault|<path:.+#|projects\/[\w-]+\/secrets\/)/;

/** What is odd about the text of a secret. Other text may look like this on purpose. */
function suspicionOfSecret(text: string): string | undefined {
  if (text.startsWith('encrypted:') || text.startsWith('ENC[')) return 'It is encrypted.';
  if (text.startsWith('# ')) return 'It seems to be a comment.';
  const mayRefer = text.includes(':') || text.includes('/secrets/') || '$%{@'.includes(text.charAt(0));
  if (mayRefer && REFERENCE.test(text)) return UNEXPANDED;
  return INVISIBLE.test(text) ? HOLDS_INVISIBLE : undefined;
}

/** What is odd about a value or one of its items, if anything. */
function suspicion(value: unknown, setting: Setting): string | undefined {
  if (typeof value !== 'string') {
    let hint: string | undefined;
    if (Array.isArray(value))
      for (const item of value) if (typeof item === 'string') hint ??= suspicion(item, setting);
    return hint;
  }
  if (holdsNoValue(value)) return HOLDS_NO_VALUE;
  const { secret, type } = setting;
  // Python and Ruby write these. As other text they may be meant, as in SameSite=None.
  if ((value === 'None' || value === 'nil') && (secret || type.startsWith('host'))) return HOLDS_NO_VALUE;
  // The first uses of a pattern are slow, so a plain test stands before each that it can spare.
  if (value.includes('--\\') && /^\W+BEGIN /.test(value))
    return 'It has literal \\n in it. Read it with pem.';
  return secret ? suspicionOfSecret(value) : undefined;
}

/** Warns of text that a getter had to accept, but that is hardly what was meant. */
export function warnIfSuspicious(
  setting: Setting,
  { value: raw, origin }: SourceValue,
  value: unknown,
): void {
  const { name, options } = setting;
  // A path, a URL or a custom value no longer shows that it was such a word. To JSON, null is a value.
  const isHidden = typeof raw === 'string' && raw !== value && value !== null && holdsNoValue(raw);
  const hint = isHidden ? HOLDS_NO_VALUE : suspicion(value, setting);
  if (!hint || options.enumValues) return;
  const message = `${name} (from ${describeOrigin(origin, name)}) is suspicious. ${hint}`;
  warn({ code: 'SUSPICIOUS_VALUE', message, variable: name, origin });
}

/** Whether text stands where a getter gives something else, of which `sample` is one. */
function isTextFor(given: unknown, sample: unknown): boolean {
  if (Array.isArray(given)) return Array.isArray(sample) && isTextFor(given[0], sample[0]);
  // The sample of a value of unknown shape is a function. Empty text is a usual way to say "none".
  return (
    typeof given === 'string' && given !== '' && typeof sample !== 'string' && typeof sample !== 'function'
  );
}

/** Warns of a default such as `'false'`, which JavaScript lets by, and which is returned as it is. */
export function warnIfTextDefault(
  type: ValueType<unknown>,
  { name, options }: Setting,
  given: unknown,
): void {
  if (typeof given !== 'string' && !Array.isArray(given)) return;
  // A schema may give any type, and the members of `enum` may be of both.
  if (options.schema || type.name.startsWith('enum') || !isTextFor(given, type.standIn(options))) return;
  const message = `The default of ${name} is text, which ${type.name} returns unparsed. Give it the getter's own type.`;
  warn({ code: 'TEXT_DEFAULT', message, variable: name });
}
