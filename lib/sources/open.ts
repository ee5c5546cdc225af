import { isAsyncFunction } from '../base/objects';
import type { Source, SourceContext, Warning } from '../base/source';
import { state } from '../base/state';
import { warn } from '../base/warnings';
import { processVariables } from './environment';

/** The open sources that a getter called now would ask. */
export function currentSources(): readonly Source[] {
  return state.recorder?.sources ?? state.topLevel?.opened ?? processVariables();
}

/** Opens each source in turn, and gives the sources that answer for them, lowest first. */
export function openSources(
  given: readonly Source[],
  hooks: Partial<Omit<SourceContext, 'sources'>> = {},
): readonly Source[] {
  if (!Array.isArray(given) || given.some((source?: Source) => typeof source?.get !== 'function')) {
    throw new TypeError('sources must be a flat array of sources, such as [values({ ... }), environment()].');
  }
  if (given.some((source: Source) => isAsyncFunction(source.get))) {
    throw new TypeError(
      "A source's get must be synchronous. Await the values first, and give them to values().",
    );
  }
  const sources: Source[] = [];
  const context = {
    sources,
    warn: hooks.warn ?? ((warning: Warning) => warn(warning)),
    watch: hooks.watch ?? (() => undefined),
  };
  for (const source of given as readonly Source[]) {
    for (const opened of source.open?.(context) ?? [source]) sources.push(opened);
  }
  return sources;
}

/** A source that does its work in `open`, as files do. Asked directly, it opens itself once. */
export function deferredSource(name: string, open: (context: SourceContext) => readonly Source[]): Source {
  let opened: readonly Source[] | undefined;
  const source: Source = {
    name,
    open,
    get: (key, lookup) =>
      (opened ??= openSources([source]))
        .map((layer) => layer.get(key, lookup))
        .findLast((found) => found !== undefined),
  };
  return source;
}

/** The environment variable that sets `name`: the name itself, unless a source has a prefix. */
export function variableFor(name: string, sources: readonly Source[]): string {
  return sources.findLast((source) => source.variableFor)?.variableFor?.(name) ?? name;
}

/**
 * Sets the sources of top-level getters, and of `load` without any. Later sources win.
 * @returns A function that restores the earlier ones.
 */
export function useSources(sources: readonly Source[]): () => void {
  const earlier = state.topLevel;
  state.topLevel = { opened: openSources(sources), given: [...sources] };
  return () => {
    state.topLevel = earlier;
  };
}
