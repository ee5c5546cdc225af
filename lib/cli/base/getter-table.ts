import type { AnyOptions } from '../../base/option-types';
import { runSettings } from '../../load/run';
import { path, pathList } from '../../node/path-getter';
import { values } from '../../sources/tree';
import * as getters from './all-getters';

export type AnyGetter = (name: string, defaultValue: unknown, options: AnyOptions) => unknown;

/** Each getter by its name, which is also the `type` of its records. */
export const GETTERS = { ...getters, path, pathList } as unknown as Record<string, AnyGetter>;

/** What a getter makes of a text, or why it refuses it. */
export function tryGetter(
  getter: AnyGetter,
  text: string,
  options: AnyOptions,
): { value: unknown } | { reason: string } {
  let value: unknown;
  const { errors } = runSettings(
    () => {
      value = getter('VALUE', undefined, {
        ...options,
        aliases: [],
        deprecatedAliases: [],
        isOptional: false,
      });
    },
    { sources: [values({ VALUE: text })] },
  );
  return errors[0] ? { reason: (errors[0] as { reason?: string }).reason ?? '' } : { value };
}
