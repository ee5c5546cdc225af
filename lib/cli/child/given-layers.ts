import type { SourceValue, Variables } from '../../base/source';
import { state } from '../../base/state';
import { environmentVariables } from '../../sources/environment';
import { ASSUME, type GivenValues, isFromFlag, SET, variablesOf } from './protocol/given';

/** The system searches its whole environment for each key that is set, so more than these go into a copy. */
const MANY_KEYS = 5000;

/**
 * Lays the given values around the environment of this process, or in its place.
 * @param onAsked Told of each name that is looked for in them.
 * @returns A function to call when the program loads one of the files by itself. An empty variable then hides
 * the file's value, as it does when the program runs.
 */
export function layGivenValues(
  { layers, isolated, isDeployed }: GivenValues,
  onAsked?: (key: string) => void,
): (isLoaded: (file: string) => boolean) => void {
  // What `process.loadEnvFile` sets later shows through the copy.
  if (layers.flat().length > MANY_KEYS)
    process.env = Object.setPrototypeOf({ ...process.env }, process.env) as NodeJS.ProcessEnv;
  const { env } = process;
  const atStart = new Map(Object.entries(env));
  // The values go into process.env too, for code that reads it directly. Getters see them with their origins.
  const added = new Map<string, SourceValue>();
  for (const entry of layers.flat()) {
    const { key } = entry.origin;
    const isFree = isolated || !Object.hasOwn(env, key) || !env[key]?.trim();
    if (isFromFlag(entry) || (isFree && (entry.value !== '' || !added.has(key)))) added.set(key, entry);
  }
  for (const [key, { value }] of added) env[key] = value as string;

  /** Whether the variable is the machine's, or the program's own assignment. No .env file beats `--set`. */
  function isOwn(key: string): boolean {
    const entry = added.get(key);
    if (!entry) return !isolated || atStart.get(key) !== env[key];
    return entry.value !== env[key] && !(isFromFlag(entry) && state.loaded?.get(key)?.value === env[key]);
  }
  const withdrawn = new Set<string>();
  const only = (variables: Variables, has: (key: string) => boolean): Variables => ({
    name: variables.name,
    get: (key) => (onAsked?.(key), has(key) ? variables.get(key) : undefined),
    keys: () => [...variables.keys()].filter(({ key }) => has(key)),
  });
  const environment = [
    ...layers
      .filter((layer) => !layer.some(isFromFlag))
      .map((layer) => only(variablesOf(layer), (key) => !withdrawn.has(key))),
    only(environmentVariables(), isOwn),
    ...layers
      .filter((layer) => layer.some(isFromFlag))
      .map((layer) => only(variablesOf(layer), (key) => !isOwn(key))),
  ];
  // A manifest sets the environment. It stands in for no .env file of the program.
  const hasFiles = !isDeployed || layers.flat().some(({ origin }) => origin.source === 'dotenv');
  const dotenv = hasFiles ? environment : environment.filter(({ name }) => name === SET || name === ASSUME);
  state.tool = { environment, dotenv: isolated ? dotenv : undefined };

  const filled = isolated ? [] : [...added].filter(([key]) => atStart.has(key));
  return (isLoaded) => {
    for (const [key, { origin }] of filled) {
      if (withdrawn.has(key) || origin.file === undefined || !isLoaded(origin.file)) continue;
      withdrawn.add(key);
      if (!isOwn(key)) env[key] = atStart.get(key);
    }
  };
}
