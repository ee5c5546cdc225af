import { MAX_SUGGESTIONS, nearest } from '../base/nearest-name';
import type { Setting } from '../base/setting';
import type { Source } from '../base/source';
import { sharedPart, state } from '../base/state';
import { UNEXPANDED } from '../parsers/references';
import { variableFor } from '../sources/open';

/** Control characters but for tabs and line breaks, and those with no ink that come with copying from a page. */
export const INVISIBLE = /[^\t\n\r -~\xa1-\uffff]|[\xad\u200b-\u200f\u202a-\u202f\u2060-\u206f\ufeff]/;
export const HOLDS_INVISIBLE = 'It holds an invisible character. Type it again.';

/** The likely cause of a bad value, where its look gives one away. */
export function likelyCause(text: string): string | undefined {
  if (/^(["'`]).*\1$|^[\u2018\u201c]/s.test(text)) {
    return 'It has literal quotes around it. Remove them: docker run --env-file keeps quotes as text.';
  }
  if (/\$[{(]|^\$[A-Z_]+$|^%\w+%$/.test(text)) return UNEXPANDED;
  if (/^(?:tcp|udp):\/\/[^/]+:\d+$/.test(text)) {
    return 'It looks like a Kubernetes service link: set enableServiceLinks: false on the pod.';
  }
  if (/\s#/.test(text)) return 'It seems to end in a comment, which was kept as part of the value.';
  if (INVISIBLE.test(text)) return HOLDS_INVISIBLE;
  return undefined;
}

/** The keys that getters have read outside any load. None of them is a slip of another name. */
export const keysInUse = (): Set<string> => sharedPart('keysInUse', () => new Set<string>());

/** The hint for a missing setting whose name is near a key that is set. */
export const misspellingHint = (key: string): string => `${key} is set: is that a misspelling?`;

/** Why a setting may be missing: it is set but empty, or a near name is set. */
export function missingHint(setting: Setting, sources: readonly Source[]): string {
  const variable = variableFor(setting.name, sources);
  const searched = state.recorder && state.recorder.searches++ >= MAX_SUGGESTIONS ? [] : sources;
  const isEmpty = sources.some((source) => source.get(setting.name, setting));
  const digits = (name: string): string => name.replace(/\D/g, '');
  // NODE_1 is not a slip of NODE_2. The length comes first, since a file may hold very many long keys.
  const mayBeSlip = (key: string): boolean =>
    key.length <= variable.length * 2 &&
    key !== variable &&
    !keysInUse().has(key) &&
    digits(key) === digits(variable);
  const others: string[] = [];
  for (const source of searched)
    for (const { key } of source.keys?.() ?? []) if (mayBeSlip(key)) others.push(key);
  const near = nearest(variable, others);
  const hints = variable === setting.name ? [] : [`Set ${variable}.`];
  if (isEmpty) hints.push('It is set but empty, which counts as unset.');
  else if (near) hints.push(misspellingHint(near));
  return hints.join(' ');
}
