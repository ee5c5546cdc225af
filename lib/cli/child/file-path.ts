import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The absolute path that an argument of `fs` names, unless it is a descriptor or the like. */
export function pathOf(file: unknown): string | undefined {
  if (typeof file === 'string') return resolve(file);
  if (file instanceof Uint8Array) return resolve(Buffer.from(file).toString());
  return (file as URL | undefined)?.protocol === 'file:' ? fileURLToPath(file as URL) : undefined;
}
