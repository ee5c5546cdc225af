import { describeOrigin } from '../base/errors';
import type { Setting } from '../base/setting';
import type { SourceValue } from '../base/source';
import { warn } from '../base/warnings';
import { INVISIBLE } from './hints';

/** A whole value that a shell, a template or a secrets manager should have replaced. */
const REFERENCE =
  /^(?:\$\{.+\}|\$\([\w.-]+(?: .*)?\)|\{\{.+\}\}|\$(?:[A-Z]+|[A-Z\d]+_[A-Z\d_]+)|%[A-Z][A-Z\d_]+%|(?:(?:op|sm|ref\+\w+):\/\/|vault:[\w-]*[/:]|arn:aws:s(?:sm|ecretsmanager):|@Microsoft\.KeyVault\(|projects\/[\w-]+\/secrets\/).+)$/;

/** What is odd about a text, if anything. */
function suspicion(text: string, isSecret: boolean): string | undefined {
  if (text === 'undefined') return 'is the word undefined';
  if (text.includes('-----\\') && /^\W*BEGIN /.test(text))
    return 'has literal \\n for its line breaks: read it with pem';
  if (!isSecret) return undefined;
  if (REFERENCE.test(text)) return 'is a reference that nothing expanded';
  if (/^(?:encrypted:|ENC\[)./.test(text)) return 'is still encrypted';
  if (text.startsWith('# ')) return 'seems to be a comment';
  return INVISIBLE.test(text) ? 'holds an invisible character' : undefined;
}

/** Warns of text that a getter had to accept, but that is hardly what was meant. */
export function warnIfSuspicious(
  { name, secret, options }: Setting,
  found: SourceValue,
  value: unknown,
): void {
  const { origin } = found;
  // A path or a custom value no longer shows that it was this word.
  const items = found.value === 'undefined' ? [found.value] : Array.isArray(value) ? value : [value];
  for (const item of options.enumValues ? [] : items) {
    const oddity = typeof item === 'string' && suspicion(item, secret);
    if (!oddity) continue;
    const message = `${name} (from ${describeOrigin(origin, name)}) ${oddity}.`;
    return warn({ code: 'SUSPICIOUS_VALUE', message, variable: name, origin });
  }
}
