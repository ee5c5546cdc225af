import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { looksLikeCredential } from '../../masking/credentials';
import { asText, partsOf } from '../../masking/data';
import { Secrets } from '../../masking/known-secrets';
import { LONG } from '../../masking/masker';
import { standsAlone } from '../../masking/secret-texts';
import type { Request } from './protocol';
import { UsageError } from '../terminal';
import type { ToolRecorder } from './recorder';

/** A module may delete a variable once it has read it. */
const AT_START = Object.entries(process.env);
/** These describe the machine or the run, and their values stand in the paths and words of ordinary messages. */
const OF_THE_SYSTEM =
  /^(?:_|PATH|(?:OLD)?PWD|HOME|USER(?:NAME|PROFILE)?|LOGNAME|SHELL|TERM|LANG|TE?MP(?:DIR)?|INIT_CWD|NODE(?:_ENV|_PATH)?|npm_(?:command|lifecycle_\w+|package_(?:name|json)|config_(?:local_|global_)?prefix))$/i;

/** Each text that a variable, a given file or a setting has, with the name that it has it under. */
function namedTexts({ readings }: ToolRecorder, { given }: Request): (readonly [string, string])[] {
  const all = [
    ...[...AT_START, ...Object.entries(process.env)].filter(([name]) => !OF_THE_SYSTEM.test(name)),
    ...given.layers.flat().map(({ origin, value }) => [origin.key, value] as const),
    ...readings.flatMap(({ setting, raw, value, status }) =>
      Array.from(partsOf([raw, status === 'set' && value]), (part) => [setting.name, asText(part)] as const),
    ),
  ];
  return all.flatMap(([name, text]) => (typeof text === 'string' ? [[name, text.trim()] as const] : []));
}

/** What a module threw, without any value that a setting, a variable or a given file has. */
export function crashMessage(error: unknown, recorder: ToolRecorder, request: Request): string {
  if (error instanceof UsageError) return error.message;
  const message = String(error);
  const known = new Secrets({ guesses: true });
  known.include(recorder.secrets);
  for (const [name, text] of namedTexts(recorder, request)) {
    const isSuspect = looksLikeCredential(name);
    // The module may have split a list, or parsed JSON, by itself.
    for (const piece of new Set([text, ...text.split(/[\s,;"']+/)])) {
      const mayBeShort = isSuspect ? piece === text || piece.length > 3 : piece === text && piece.length > 3;
      if (piece.length >= LONG || (piece && mayBeShort && standsAlone(piece, message))) known.add(piece);
    }
  }
  const place = /(file:\/\/\/|[A-Z]:\\|(?<=^|[ (])\/)(?![^\n]*node_modules)[^\n():]+:\d+/m.exec(
    // The stack starts with the message, which may hold what looks like a place.
    String((error as Error | undefined)?.stack).replace(/^(?! {4}at ).*/gm, (line) => known.redact(line)),
  )?.[0];
  const at = place ? ` (${relative('.', place.startsWith('file:') ? fileURLToPath(place) : place)})` : '';
  return `${known.redact(message).split('\n')[0] ?? ''}${at}`;
}
