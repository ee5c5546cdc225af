import type { SourceValue, Variables, Warning } from '../base/source';
import { state } from '../base/state';
import type { Tool } from '../base/tool';
import { dotenvFile } from '../node/dotenv/file';
import { environment, environmentVariables } from '../sources/environment';
import { openSources } from '../sources/open';
import { WHOLE_NAME } from '../sources/variables';
import type { FileFlags } from './arguments';

/** The `--dotenv` files, as data that can be sent to another process. */
export interface GivenFiles {
  /** The variables of each file, lowest first. */
  readonly files: readonly (readonly SourceValue[])[];
  readonly warnings: readonly Warning[];
  readonly isolated: boolean;
}

export function readGivenFiles({ dotenv = [], isolated, expand, encoding }: FileFlags): GivenFiles {
  const warnings: Warning[] = [];
  // References must not reach the real environment either.
  if (isolated) state.tool = { environment: [] };
  const sources = dotenv.map((file) => dotenvFile(`!${file}`, { expand, encoding }));
  const opened = openSources([...sources, environment()], { warn: (warning) => warnings.push(warning) });
  const files = opened
    .slice(0, sources.length)
    .map((source) => [...(source.keys?.() ?? [])].flatMap(({ key }) => source.get(key, WHOLE_NAME) ?? []));
  return { files, warnings, isolated: isolated ?? false };
}

function variablesOf(entries: readonly SourceValue[]): Variables {
  const byKey = new Map(entries.map((entry) => [entry.origin.key, entry]));
  return { name: 'dotenv', get: (key) => byKey.get(key), keys: () => entries.map(({ origin }) => origin) };
}

/** Lays the files beneath the environment of this process, or in its place. Gives their variables. */
export function useGivenFiles({ files, isolated }: GivenFiles, defer?: Tool['defer']): Variables[] {
  // The files go into process.env too, for code that reads it directly. Getters see them with their origins.
  const added = new Map<string, string>();
  for (const { value, origin } of files.flat()) {
    const isFree = isolated || !Object.hasOwn(process.env, origin.key) || !process.env[origin.key]?.trim();
    if (isFree && (value !== '' || !added.has(origin.key))) added.set(origin.key, value as string);
  }
  for (const [key, value] of added) process.env[key] = value;
  const all = environmentVariables();
  const isOwn = (key: string): boolean => !isolated && added.get(key) !== process.env[key];
  const real: Variables = {
    name: all.name,
    get: (key) => (isOwn(key) ? all.get(key) : undefined),
    keys: () => [...all.keys()].filter(({ key }) => isOwn(key)),
  };
  const given = files.map(variablesOf);
  const layers = [...given, real];
  state.tool = { environment: layers, dotenv: isolated ? layers : undefined, ...(defer && { defer }) };
  return given;
}
