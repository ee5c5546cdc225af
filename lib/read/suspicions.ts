import { describeOrigin } from '../base/errors';
import type { Setting } from '../base/setting';
import type { SourceValue } from '../base/source';
import { warn } from '../base/warnings';
import { UNEXPANDED } from '../parsers/references';
import { HOLDS_INVISIBLE, INVISIBLE } from './hints';

/** A whole value that a shell, a template or a secrets manager should have replaced. */
const REFERENCE =
  /^(?:\$\{.+\}|\$\(\w.*\)|\{\{.+\}\}|\$[A-Z]+|\$[A-Z\d]+_[A-Z\d_]+|%[A-Z\d_]+%)$|^(?:(?:op|sm|ref\+\w+):\/\/|vault:\w*[/:]|arn:aws:s|@Microsoft\.KeyVault|<path:.+#|projects\/[\w-]+\/secrets\/)/;

/** What is odd about a text, if anything. */
function suspicion(text: unknown, isSecret: boolean): string | undefined {
  if (typeof text !== 'string') return undefined;
  if (text === 'undefined') return 'It is the text undefined.';
  // The first uses of a pattern are slow, so a plain test stands before each that it can spare.
  if (text.includes('--\\') && /^\W+BEGIN /.test(text)) return 'It has literal \\n in it. Read it with pem.';
  if (!isSecret) return undefined;
  if (text.startsWith('encrypted:') || text.startsWith('ENC[')) return 'It is encrypted.';
  if (text.startsWith('# ')) return 'It seems to be a comment.';
  const mayRefer = text.includes(':') || text.includes('/secrets/') || '$%{@'.includes(text.charAt(0));
  if (mayRefer && REFERENCE.test(text)) return UNEXPANDED;
  return INVISIBLE.test(text) ? HOLDS_INVISIBLE : undefined;
}

/** Warns of text that a getter had to accept, but that is hardly what was meant. */
export function warnIfSuspicious(
  { name, secret, options }: Setting,
  { value: raw, origin }: SourceValue,
  value: unknown,
): void {
  // A path or a custom value no longer shows that it was this word.
  const read = raw === 'undefined' ? raw : value;
  const hint = (Array.isArray(read) ? read : [read]).map((item) => suspicion(item, secret)).find(Boolean);
  if (!hint || options.enumValues) return;
  const message = `${name} (from ${describeOrigin(origin, name)}) is suspicious. ${hint}`;
  warn({ code: 'SUSPICIOUS_VALUE', message, variable: name, origin });
}
