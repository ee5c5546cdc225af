import { nearest } from '../base/nearest-name';
import type { Source } from '../base/source';
import { sharedPart } from '../base/state';
import { HOLDS_INVISIBLE, INVISIBLE } from '../parsers/invisible';
import { UNEXPANDED } from '../parsers/references';

export const HOLDS_NO_VALUE = 'It holds what a template or a script writes for an undefined value.';

/** Whether a text is, or holds, what JavaScript, jq, Go templates and Helm write for a value that they don't have. */
export function holdsNoValue(text: string): boolean {
  if (text === 'undefined' || text === 'null' || text === '(null)') return true;
  return text.includes('<') ? /<(?:nil|null|no value)>/.test(text) : text.includes('[object Object]');
}

/** The likely cause of a bad value, where its look gives one away. */
export function likelyCause(text: string): string | undefined {
  if (/^(["'`]).*\1$|^[\u2018\u201c]/s.test(text)) {
    return 'It has literal quotes around it. Remove them: docker run --env-file keeps quotes as text.';
  }
  if (/\$[{(]|^\$[A-Z_]+$|^%\w+%$/.test(text)) return UNEXPANDED;
  if (/^(?:tcp|udp):\/\/[^/]+:\d+$/.test(text)) {
    return 'It looks like a Kubernetes service link: set enableServiceLinks: false on the pod.';
  }
  if (holdsNoValue(text)) return HOLDS_NO_VALUE;
  if (/\s#/.test(text)) return 'It seems to end in a comment, which was kept as part of the value.';
  if (INVISIBLE.test(text)) return HOLDS_INVISIBLE;
  return undefined;
}

/** The keys that getters have read outside any load. None of them is a slip of another name. */
export const keysInUse = /* @__PURE__ */ sharedPart('keysInUse', () => new Set<string>());

/** A key of these sources that may be a slip of `variable`, and that no getter has read. */
export function nearKey(
  variable: string,
  sources: readonly Source[],
  read?: ReadonlySet<string>,
): string | undefined {
  const digits = (name: string): string => name.replace(/\D/g, '');
  // NODE_1 is not a slip of NODE_2. The length comes first, since a file may hold very many long keys.
  const mayBeSlip = (key: string): boolean =>
    key.length <= variable.length * 2 &&
    key !== variable &&
    !keysInUse.has(key) &&
    !read?.has(key) &&
    digits(key) === digits(variable);
  const others: string[] = [];
  for (const source of sources)
    for (const { key } of source.keys?.() ?? []) if (mayBeSlip(key)) others.push(key);
  return nearest(variable, others);
}
