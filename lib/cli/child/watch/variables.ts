import { changedText, type Direction } from '../../../survey/changed-values';
import { caller, type Frame } from '../caller';
import { patch } from '../patch';

const placeOf = ({ file, line, column }: Frame): string => `${file}:${line}:${column}`;

/** Tells `onRead` of each variable that the program asks `process.env` for. With `direction`, it gets other values. */
export function watchVariables(
  onRead: (key: string, isByName: boolean) => void,
  direction?: Direction,
): void {
  const { env } = process;
  /** Where the names were last listed. A spread reads them all there, and asks for none. */
  let listedAt: string | undefined;

  function note(key: string | symbol): boolean {
    if (typeof key !== 'string') return false;
    const frame = caller();
    if (frame.owner !== 'project' && frame.owner !== 'package') return false;
    onRead(key, placeOf(frame) !== listedAt);
    return true;
  }

  const watched = new Proxy(env, {
    get(_, key) {
      const value: unknown = Reflect.get(env, key);
      if (!note(key) || !direction || typeof value !== 'string') return value;
      return direction === 'up' ? changedText(value) : '';
    },
    has: (_, key) => (note(key), key in env),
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
}
