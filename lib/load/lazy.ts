import { defer, state } from '../base/state';
import { watching } from '../base/watching';
import { environment } from '../sources/environment';
import { checkArguments, inGroups, loadRun } from './load';
import { isComplete, type LoadOptions } from './run';

/**
 * Like `load`, but later: gives a function that loads at its first call, and keeps a good result.
 * The `envwise` command checks these settings although nothing calls the function.
 */
export function lazy<T>(fn: () => T, options: LoadOptions<NoInfer<T>> = {}): () => T {
  checkArguments('lazy', fn, options);
  const { groups } = state;
  let kept: { readonly value: T } | undefined;
  function settings(): T {
    if (kept && !watching()) return kept.value;
    // All callers share the result, so it takes no group and no source from the one who happens to be first.
    const sources = options.sources ?? state.topLevel?.given ?? [environment()];
    const run = inGroups(groups, () => loadRun(fn, { ...options, sources }, settings));
    if (run.errors.length === 0 && isComplete(run)) kept ??= { value: run.value as T };
    return run.value as T;
  }
  defer(settings);
  return settings;
}
