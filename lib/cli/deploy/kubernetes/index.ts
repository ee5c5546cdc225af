import { DeploymentBuilder, type Options, REFUSED } from '../builder';
import type { Deployment } from '../deployment';
import type { Input } from '../field';
import { chooseContainer, containersOf } from './containers';
import { addEnvironment } from './environment';
import { readResources, type Resource, visibleTo } from './objects';
import { whyRefused } from './refusals';
import { warnOfReplaced } from './replaced';
import { Stores } from './stores';
import { addMounts } from './volumes';

/**
 * What Kubernetes manifests give one container.
 * @param groups The files of each `--k8s`.
 */
export function readKubernetes(
  groups: readonly (readonly Input[])[],
  wanted?: string,
  options?: Options,
): Deployment {
  const resources = readResources(groups);
  const container = chooseContainer(resources, wanted);
  const { workload } = container;
  const builder = new DeploymentBuilder('k8s', workload.body.file, options);
  const visible = (kind: string): Map<string, Resource> => visibleTo(workload, resources, kind);
  const stores = new Stores(visible, builder);
  builder.refuseMisspelled(container.body, ['env', 'envFrom', 'volumeMounts']);
  addEnvironment(container, [...visible('Service').values()], stores);
  addMounts(container, stores);
  stores.finish();

  // The cluster takes or refuses a workload as a whole.
  for (const entry of containersOf(workload).flatMap(({ body }) => body.at('env').items())) {
    const { field, reason } = whyRefused(entry) ?? {};
    if (field && reason) builder.fail(REFUSED, builder.originOf(entry.at('name').text(), field), reason);
  }
  warnOfReplaced([workload, ...stores.used], resources, groups, builder);
  const maps = [
    container.body,
    ...container.body.at('env').items(),
    ...[...stores.used].flatMap(({ body }) => [body, body.at('data'), body.at('stringData')]),
  ];
  const reason = 'the key is set twice, and the later one wins';
  for (const [key, field] of maps.flatMap((map) => map.repeated))
    builder.warn('MANIFEST_REPEATED_KEY', builder.originOf(key, field), reason);
  return builder.finish();
}
