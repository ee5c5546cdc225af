import { MAX_VALUE_BYTES } from '../../../base/limits';

/**
 * Replaces `$(NAME)` and `$$` as the kubelet does, in one pass. A name without a value stays as written.
 * It stops once the text is past the limit on a value.
 */
export function expandReferences(text: string, valueOf: (name: string) => string | undefined): string {
  const lastClose = text.lastIndexOf(')');
  let result = '';
  let from = 0;
  for (
    let at = text.indexOf('$');
    at >= 0 && result.length <= MAX_VALUE_BYTES;
    at = text.indexOf('$', from)
  ) {
    const close = text[at + 1] === '(' && at < lastClose ? text.indexOf(')', at) : -1;
    const end = close < 0 ? at + 2 : close + 1;
    const written = text.slice(at, end);
    const value = close < 0 ? undefined : valueOf(written.slice(2, -1));
    result += text.slice(from, at) + (value ?? (written === '$$' ? '$' : written));
    from = end;
  }
  return result + text.slice(from);
}
