import { caller } from '../caller';
import { patch } from '../patch';

const placeOf = ({ file, line, column }: ReturnType<typeof caller>): string => `${file}:${line}:${column}`;

/** Tells `onRead` of each variable that the program asks `process.env` for. */
export function watchVariables(onRead: (key: string, isByName: boolean) => void): void {
  const { env } = process;
  /** Where the names were last listed. A spread reads them all there, and asks for none. */
  let listedAt: string | undefined;

  function note(key: string | symbol): void {
    const frame = caller();
    const isProgram = frame.owner === 'project' || frame.owner === 'package';
    if (isProgram && typeof key === 'string') onRead(key, placeOf(frame) !== listedAt);
  }

  const watched = new Proxy(env, {
    get: (_, key) => (note(key), Reflect.get(env, key) as unknown),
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
