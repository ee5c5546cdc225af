import type { Source, SourceValue, Variables, Warning } from '../base/source';
import { state } from '../base/state';
import { dotenvFile } from '../node/dotenv/file';
import { environment, environmentVariables } from '../sources/environment';
import { openSources } from '../sources/open';
import { WHOLE_NAME } from '../sources/variables';
import type { FileFlags } from './arguments';
import { UsageError } from './terminal';

/** The source in the origin of a value from `--set`. */
export const SET = '--set';

/** The values that the command was given, as data that can be sent to another process. */
export interface GivenFiles {
  /** The variables of each layer, lowest first. The environment lies above the files, and beneath `--set`. */
  readonly files: readonly (readonly SourceValue[])[];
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

export function readGivenFiles(flags: FileFlags): GivenFiles {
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
  // The module may expand the same file by itself.
  for (const { value } of expand ? [] : files.flat())
    for (const [name] of String(value).matchAll(/(?<=\$\{)[\w.]+/g)) referenced.add(name);
  const layers = assigned.length > 0 ? [...files, assigned] : files;
  const givesNodeEnv = layers.flat().some(({ origin }) => origin.key === 'NODE_ENV');
  const hidesNodeEnv = isolated && Boolean(process.env.NODE_ENV) && !givesNodeEnv;
  return { files: layers, referenced: [...referenced], warnings, isolated, hidesNodeEnv };
}

/**
 * Lays the given values around the environment of this process, or in its place.
 * @param onAsked Told of each name that is looked for in them.
 * @returns A function to call when the program loads one of the files by itself. An empty variable then hides
 * the file's value, as it does when the program runs.
 */
export function useGivenFiles(
  { files, isolated }: GivenFiles,
  onAsked?: (key: string) => void,
): (isLoaded: (file: string) => boolean) => void {
  const { env } = process;
  const atStart = new Map(Object.entries(env));
  const isSet = ({ origin }: SourceValue): boolean => origin.source === SET;
  // The values go into process.env too, for code that reads it directly. Getters see them with their origins.
  const added = new Map<string, SourceValue>();
  for (const entry of files.flat()) {
    const { key } = entry.origin;
    const isFree = isolated || !Object.hasOwn(env, key) || !env[key]?.trim();
    if (isSet(entry) || (isFree && (entry.value !== '' || !added.has(key)))) added.set(key, entry);
  }
  for (const [key, { value }] of added) env[key] = value as string;

  /** Whether the variable is the machine's, or the program's own assignment. No .env file beats `--set`. */
  function isOwn(key: string): boolean {
    const entry = added.get(key);
    if (!entry) return !isolated || atStart.get(key) !== env[key];
    return entry.value !== env[key] && !(isSet(entry) && state.loaded?.get(key)?.value === env[key]);
  }
  const withdrawn = new Set<string>();
  const only = (variables: Variables, has: (key: string) => boolean): Variables => ({
    name: variables.name,
    get: (key) => (onAsked?.(key), has(key) ? variables.get(key) : undefined),
    keys: () => [...variables.keys()].filter(({ key }) => has(key)),
  });
  const layers = [
    ...files
      .filter((layer) => !layer.some(isSet))
      .map((layer) => only(variablesOf(layer), (key) => !withdrawn.has(key))),
    only(environmentVariables(), isOwn),
    ...files
      .filter((layer) => layer.some(isSet))
      .map((layer) => only(variablesOf(layer), (key) => !isOwn(key))),
  ];
  state.tool = { environment: layers, dotenv: isolated ? layers : undefined };

  const filled = isolated ? [] : [...added].filter(([key]) => atStart.has(key));
  return (isLoaded) => {
    for (const [key, { origin }] of filled) {
      if (withdrawn.has(key) || origin.file === undefined || !isLoaded(origin.file)) continue;
      withdrawn.add(key);
      if (!isOwn(key)) env[key] = atStart.get(key);
    }
  };
}
