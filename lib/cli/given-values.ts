import type { Source, SourceValue, Variables, Warning } from '../base/source';
import { state } from '../base/state';
import { dotenvFile, MAX_VARIABLES } from '../node/dotenv/file';
import { ConfigFileLoadError } from '../node/files/errors';
import { environment } from '../sources/environment';
import { openSources } from '../sources/open';
import { WHOLE_NAME } from '../sources/variables';
import type { FileFlags } from './arguments';
import { UsageError } from './terminal';

/** The source in the origin of a value from `--set`. */
export const SET = '--set';

/** The values that the command was given, as data that can be sent to another process. */
export interface GivenValues {
  /** The variables of each layer, lowest first. The environment lies above the files, and beneath `--set`. */
  readonly layers: readonly (readonly SourceValue[])[];
  /** The names that `${…}` in the files refers to. */
  readonly referenced: readonly string[];
  readonly warnings: readonly Warning[];
  readonly isolated: boolean;
  /** Whether this machine has a NODE_ENV that the module won't see. */
  readonly hidesNodeEnv: boolean;
}

export function variablesOf(entries: readonly SourceValue[]): Variables {
  const byKey = new Map(entries.map((entry) => [entry.origin.key, entry]));
  return {
    name: entries[0]?.origin.source ?? 'dotenv',
    get: (key) => byKey.get(key),
    keys: () => [...byKey.values()].map(({ origin }) => origin),
  };
}

function assignment(text: string): SourceValue {
  const [, key, value] = /^([^=\s]+)=(.*)$/s.exec(text) ?? [];
  // The text is not quoted, as it may be a value alone.
  if (key === undefined) throw new UsageError('--set takes NAME=VALUE.');
  return { value, origin: { source: SET, key } };
}

export function readGivenValues(flags: FileFlags): GivenValues {
  const { dotenv = [], set = [], expand, encoding } = flags;
  const isolated = flags.isolated ?? false;
  const warnings: Warning[] = [];
  const referenced = new Set<string>();
  const assigned = set.map(assignment);
  const top = variablesOf(assigned);
  // A reference asks the highest source first.
  const listener: Source = { name: SET, get: (name) => (referenced.add(name), top.get(name)) };
  // References must not reach the real environment either.
  if (isolated) state.tool = { environment: [] };
  const sources = dotenv.map((file) => dotenvFile(`!${file}`, { expand, encoding }));
  const opened = openSources([...sources, environment(), listener], {
    warn: (warning) => warnings.push(warning),
  });
  const blanked = new Set(
    assigned.flatMap(({ origin }) => (top.get(origin.key)?.value === '' ? origin.key : [])),
  );
  const files = opened
    .slice(0, sources.length)
    .map((source) =>
      [...(source.keys?.() ?? [])].flatMap(({ key }) =>
        blanked.has(key) ? [] : (source.get(key, WHOLE_NAME) ?? []),
      ),
    );
  const beyond = files.flat()[MAX_VARIABLES]?.origin;
  if (beyond)
    throw new ConfigFileLoadError(beyond.file ?? '', 'it is past the limit of 30,000 keys for --dotenv');
  // The module may expand the same file by itself.
  for (const { value } of expand ? [] : files.flat())
    for (const [name] of String(value).matchAll(/(?<=\$\{)[\w.]+/g)) referenced.add(name);
  const layers = assigned.length > 0 ? [...files, assigned] : files;
  const givesNodeEnv = layers.flat().some(({ origin }) => origin.key === 'NODE_ENV');
  const hidesNodeEnv = isolated && Boolean(process.env.NODE_ENV) && !givesNodeEnv;
  return { layers, referenced: [...referenced], warnings, isolated, hidesNodeEnv };
}
