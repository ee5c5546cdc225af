import { checkKeys } from '../base/option-keys';
import type { Source, Variables, Warning } from '../base/source';
import { state } from '../base/state';
import { warn } from '../base/warnings';
import { type Naming, variablesSource } from './variables';

export interface EnvironmentOptions {
  /** Put before each name: with `APP` or `APP_`, `PORT` is read from `APP_PORT`. */
  readonly prefix?: string | undefined;
  /** Read in place of `process.env`: `import.meta.env`, or a worker's `env`. */
  readonly env?: object | undefined;
}

const IN_BROWSER: Warning = {
  code: 'NO_PROCESS_ENVIRONMENT',
  message:
    'A browser has no process.env. ' +
    'Give load a record: sources: [environment({ env: { NAME: process.env.NAME } })], or env: import.meta.env.',
};

/** Workers have no document, and jsdom has Node's process. */
const isBrowser = (): boolean => 'document' in globalThis && !globalThis.process?.versions?.node;

/** The variables of a record, or of whatever `process.env` is at each call. */
export function environmentVariables(env?: object): Variables {
  const source = 'environment';
  const current = (): Record<string, unknown> =>
    (env ?? (typeof process === 'undefined' ? {} : (process.env ?? {}))) as Record<string, unknown>;
  return {
    name: source,
    get(key) {
      const record = current();
      const value = record[key];
      if (value === undefined && !env && isBrowser()) warn(IN_BROWSER);
      // `constructor` and the like are only names.
      if (typeof value !== 'string' && (value === undefined || !Object.hasOwn(record, key))) return undefined;
      const loaded = env ? undefined : state.loaded?.get(key);
      return loaded?.value === value ? loaded : { value, origin: { source, key } };
    },
    keys: () => Object.keys(current()).map((key) => ({ source, key })),
  };
}

let own: readonly Variables[] | undefined;

/** The process environment, or what a tool has put in its place, lowest first. */
export function processVariables(): readonly Variables[] {
  return state.tool?.environment ?? (own ??= [environmentVariables()]);
}

/** The same for a look that the program didn't ask for, and that should bring no warning in a browser. */
export function quietProcessVariables(): readonly Variables[] {
  return isBrowser() ? [environmentVariables(globalThis.process?.env ?? {})] : processVariables();
}

/** The process environment as a source. */
export function processEnvironment(naming: Naming): Source {
  const source = variablesSource(environmentVariables(), naming);
  return {
    ...source,
    open: () => processVariables().map((variables) => variablesSource(variables, naming)),
  };
}

/** The process environment, looked up at each call, or a given record. */
export function environment(options: EnvironmentOptions = {}): Source {
  checkKeys('environment', options, ['prefix', 'env']);
  const { env, prefix } = options;
  if (!env) return processEnvironment({ prefix });
  return Object.assign(variablesSource(environmentVariables(env), { prefix }), { isRecord: true });
}
