import { MAX_SUGGESTIONS, nearest } from '../base/nearest-name';
import type { Setting } from '../base/setting';
import type { Source } from '../base/source';
import { state } from '../base/state';
import { variableFor } from '../sources/open';

/** The likely cause of a bad value, where its look gives one away. */
export function likelyCause(text: string): string | undefined {
  if (/^(["'`]).*\1$/s.test(text) || /^[\u2018\u201c]/.test(text)) {
    return 'It has literal quotes around it. Remove them: docker run --env-file keeps quotes as text.';
  }
  if (/\$[{(]|^\$[A-Z_]+$|^%\w+%$/.test(text)) return 'It holds a variable reference that nothing expanded.';
  if (/^(?:tcp|udp):\/\/[^/]+:\d+$/.test(text)) {
    return 'It looks like a Kubernetes service link: set enableServiceLinks: false on the pod.';
  }
  if (/\s#/.test(text)) return 'It seems to end in a comment, which was kept as part of the value.';
  if (/[\u200b-\u200f\u2060]/.test(text)) return 'It holds an invisible character. Type it again.';
  return undefined;
}

/** Why a setting may be missing: it is set but empty, or a near name is set. */
export function missingHint(setting: Setting, sources: readonly Source[]): string {
  const variable = variableFor(setting.name, sources);
  const searched = state.recorder && state.recorder.searches++ >= MAX_SUGGESTIONS ? [] : sources;
  const keys = searched.flatMap((source) => [...(source.keys?.() ?? [])].map(({ key }) => key));
  const isEmpty = sources.some((source) => source.get(setting.name, setting));
  const digits = (name: string): string => name.replace(/\D/g, '');
  // NODE_1 is not a slip of NODE_2.
  const others = keys.filter((key) => key !== variable && digits(key) === digits(variable));
  const near = nearest(variable, others);
  const hints = variable === setting.name ? [] : [`Set ${variable}.`];
  if (isEmpty) hints.push('It is set but empty, which counts as unset.');
  else if (near) hints.push(`${near} is set: is that a misspelling?`);
  return hints.join(' ');
}
