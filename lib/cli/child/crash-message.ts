import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { looksLikeCredential } from '../../masking/credentials';
import { textsIn } from '../../masking/data';
import type { Request } from './protocol';
import { UsageError } from '../base/terminal';
import type { ToolRecorder } from './recorder';

/** A module may delete a variable once it has read it. */
const AT_START = Object.entries(process.env);
/** These describe the machine or the run, and their values stand in the paths and words of ordinary messages. */
const OF_THE_SYSTEM =
  /^(?:_|PATH|(?:OLD)?PWD|HOME|USER(?:NAME|PROFILE)?|LOGNAME|SHELL|TERM|LANG|TE?MP(?:DIR)?|INIT_CWD|NODE(?:_ENV|_PATH)?|npm_(?:command|lifecycle_\w+|package_(?:name|json)|config_(?:local_|global_)?prefix))$/i;
const PLACE = /(file:\/\/\/|[A-Z]:\\|(?<=^|[ (])\/)(?![^\n]*node_modules)[^\n():]+:\d+/m;

/** The values worth hiding under a name, with their items: the module may have split a list, or parsed JSON. */
function valuesOf([name, value]: readonly [string, unknown]): string[] {
  const [minWhole, minItem] = looksLikeCredential(name) ? [1, 4] : [4, 8];
  const texts = textsIn(value).filter((text) => text.length >= minWhole);
  return [
    ...texts,
    ...texts.flatMap((text) => text.split(/[\s,;"']+/).filter((item) => item.length >= minItem)),
  ];
}

/** What a module threw, without any value that a setting, a variable or a given file has. */
export function crashMessage(
  error: unknown,
  { readings, secrets }: ToolRecorder,
  { given }: Request,
): string {
  if (error instanceof UsageError) return error.message;
  const values = [
    ...[...AT_START, ...Object.entries(process.env)].filter(([name]) => !OF_THE_SYSTEM.test(name)),
    ...given.layers.flat().map(({ origin, value }) => [origin.key, value] as const),
    ...readings.map(
      ({ setting, raw, value, status }) => [setting.name, [raw, status === 'set' && value]] as const,
    ),
  ].flatMap(valuesOf);
  const clean = (text: string): string => secrets.redact(text, values);
  // The stack starts with the message, which may hold what looks like a place.
  const [place] =
    PLACE.exec(String((error as Error | undefined)?.stack).replace(/^(?! {4}at ).*/gm, clean)) ?? [];
  const at = place ? ` (${relative('.', place.startsWith('file:') ? fileURLToPath(place) : place)})` : '';
  return `${clean(String(error)).split('\n')[0] ?? ''}${at}`;
}
