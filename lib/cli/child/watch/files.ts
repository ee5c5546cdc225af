import fs from 'node:fs';
import { devNull } from 'node:os';
import { basename } from 'node:path';
import { caller } from '../caller';
import { pathOf } from '../file-path';
import { patch } from '../patch';

const DOTENV_NAME = /^\.env(?:$|[.-](?!(?:.*\.)?(?:[cm]?[jt]s|json|ya?ml|toml)$))|\.env$/i;

/**
 * Tells `onRead` of each file that the program reads. With `hidesDotenv`, its .env files are empty: those with such a
 * name, and any that a dotenv package or `process.loadEnvFile` asks for.
 */
export function watchFiles(hidesDotenv: boolean, onRead: (path: string) => void): void {
  const readers = [
    [fs, 'readFileSync'],
    [fs, 'readFile'],
    [fs.promises, 'readFile'],
    [fs, 'openSync'],
  ] as const;
  for (const [owner, name] of readers) {
    patch(owner, name, (original, args) => {
      const path = pathOf(args[0]);
      const by = caller().owner;
      const isWriting = name === 'openSync' && (args[1] ?? 'r') !== 'r';
      if (path === undefined || by === 'runtime' || isWriting) return original(...args);
      const isDotenv = DOTENV_NAME.test(basename(path)) || (by === 'dotenv' && !path.endsWith('.json'));
      if (hidesDotenv && isDotenv && by !== 'envwise') return original(devNull, ...args.slice(1));
      onRead(path);
      return original(...args);
    });
  }
  patch(process, 'loadEnvFile', (original, args) => {
    if (hidesDotenv) return undefined;
    onRead(pathOf(args[0] ?? '.env') ?? '');
    return original(...args);
  });
}
