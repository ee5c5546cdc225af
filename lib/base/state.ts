import type { Recorder } from './recorder';
import type { Source, SourceValue } from './source';
import type { Tool } from './tool';

interface State {
  recorder: Recorder | undefined;
  /** The prefixes of the groups that are running, outermost first. */
  groups: readonly string[];
  /** What `useSources` was last given, and the same sources opened. */
  topLevel: { readonly given: readonly Source[]; readonly opened: readonly Source[] } | undefined;
  /** What .env files put into `process.env`, by variable. An entry holds while the value is unchanged. */
  loaded?: Map<string, SourceValue>;
  tool?: Tool | undefined;
}

/** After a test file ends, jest takes each property that it can from the objects on its global. */
const lasting = (value?: unknown): PropertyDescriptor => ({ value, writable: true });

// Every copy of envwise in a process shares this. A change that older copies can't read needs a new key.
const globals = globalThis as Record<symbol, State | undefined>;
export const state: State = (globals[Symbol.for('envwise.state.1')] ??= Object.defineProperties(
  {},
  {
    recorder: lasting(),
    groups: lasting([]),
    topLevel: lasting(),
    loaded: lasting(),
  },
) as State);

/** What one module keeps for all copies of envwise, under a name of its own. The first to ask makes it. */
export function sharedPart<T>(name: string, make: () => T): T {
  if (!(name in state)) Object.defineProperty(state, name, lasting(make()));
  return Reflect.get(state, name) as T;
}

/** Hands a function that loads settings later to the tool that is listening. Says whether there is one. */
export function defer(load: () => unknown): boolean {
  const take = state.tool?.defer;
  take?.(load);
  return take !== undefined;
}
