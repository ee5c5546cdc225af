import type { Source } from '../../base/source';
import { appSources } from '../../node/config/app-sources';
import { configLayer, defaultsLayer, filesLayer } from '../files/file-sources';
import { flagSources } from '../flags/flag-sources';
import type { Invocation } from './invocation';
import type { Layer, SetOptions } from './options';
import type { SettingSet } from './sets';

export function environmentLayer({ app, envPrefix, nestedDelimiter }: SetOptions): Source[] {
  const [, ...environment] = appSources(app, { envPrefix, nestedDelimiter });
  return environment;
}

/**
 * A set's sources in its order, lowest first, above the user's defaults, which count as files.
 * `only` picks layers, and leaves out the program's own sources.
 */
export function sourcesOf(set: SettingSet, invocation: Invocation, only?: readonly Layer[]): Source[] {
  const layers: Record<Layer, () => Source[]> = {
    files: () => filesLayer(set),
    config: () => configLayer(set, invocation.configs),
    environment: () => environmentLayer(set.options),
    flags: () => flagSources(set, invocation),
  };
  const ordered = set.options.order
    .filter((step) => only?.includes(step as Layer) ?? true)
    .flatMap((step) => (typeof step === 'string' ? layers[step]() : step));
  return [...((only?.includes('files') ?? true) ? defaultsLayer(set) : []), ...ordered];
}
