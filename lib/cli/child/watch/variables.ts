import { changedText } from '../../../survey/changed-values';
import { holdsExternal } from '../../deploy/external';
import type { Changes } from '../protocol';
import { caller, type Frame } from '../caller';
import { patch } from '../patch';

const placeOf = ({ file, line, column }: Frame): string => `${file}:${line}:${column}`;

/**
 * Tells `onRead` of each variable that the program asks `process.env` for. With `changes`, it gets other values.
 * @returns The variables that the project's own code has looked for in vain.
 */
export function watchVariables(
  onRead: (key: string, isByName: boolean) => void,
  { inputs: direction, externalText, unset = {} }: Changes = {},
): ReadonlySet<string> {
  const { env } = process;
  const missed = new Set<string>();
  /** Where the names were last listed. A spread reads them all there, and asks for none. */
  let listedAt: string | undefined;

  function note(key: string | symbol): boolean {
    if (typeof key !== 'string') return false;
    const frame = caller();
    if (frame.owner !== 'project' && frame.owner !== 'package') return false;
    onRead(key, placeOf(frame) !== listedAt);
    if (frame.owner === 'project' && !(key in env)) missed.add(key);
    return true;
  }

  const watched = new Proxy(env, {
    get(_, key) {
      const value: unknown = Reflect.get(env, key);
      if (!note(key)) return value;
      if (value === undefined) return missed.has(key as string) ? unset[key as string] : undefined;
      if (externalText !== undefined && holdsExternal(value)) return externalText;
      if (!direction || typeof value !== 'string') return value;
      return direction === 'up' ? changedText(value) : '';
    },
    has: (_, key) => (note(key), key in env || Object.hasOwn(unset, key)),
    set: (_, key, value) => Reflect.set(env, key, value),
    ownKeys() {
      listedAt = placeOf(caller());
      return Reflect.ownKeys(env);
    },
  });
  process.env = watched;
  // No proxy can be cloned.
  patch(globalThis, 'structuredClone', (original, args) =>
    args[0] === watched ? { ...watched } : original(...args),
  );
  return missed;
}
