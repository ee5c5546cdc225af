import { basename } from 'node:path';
import { type Deployment, DeploymentBuilder, REFUSED, shown } from '../deployment';
import type { Input } from '../field';
import { chooseContainer, containersOf } from './containers';
import { whyRefused } from './entries';
import { ContainerEnvironment } from './environment';
import { readResources } from './objects';

/**
 * What Kubernetes manifests give one container.
 * @param groups The files of each `--k8s`.
 */
export function readKubernetes(groups: readonly (readonly Input[])[], wanted?: string): Deployment {
  const resources = readResources(groups);
  const container = chooseContainer(resources, wanted);
  const { workload } = container;
  const builder = new DeploymentBuilder('k8s', workload.body.file);
  const environment = new ContainerEnvironment(container, resources, builder);
  environment.build();

  // The cluster takes or refuses a workload as a whole.
  for (const { body } of containersOf(workload).filter(
    (other) => other.body.value !== container.body.value,
  )) {
    for (const entry of body.at('env').items()) {
      const refusal = whyRefused(entry);
      if (refusal)
        builder.fail(REFUSED, builder.originOf(entry.at('name').text(), refusal.field), refusal.reason);
    }
  }
  for (const { kind, name, body, replaces } of [workload, ...environment.used.keys()]) {
    if (!replaces) continue;
    const reason = `the ${kind} ${shown(name)} replaces the one at ${replaces.body.file}:${replaces.body.line}`;
    builder.warn('MANIFEST_REPEATED_OBJECT', builder.originOf('', body), reason);
  }
  const maps = [
    container.body,
    ...container.body.at('env').items(),
    ...[...environment.used.keys()].flatMap(({ body }) => [body, body.at('data'), body.at('stringData')]),
  ];
  for (const [key, field] of maps.flatMap((map) => map.repeated))
    builder.warn(
      'MANIFEST_REPEATED_KEY',
      builder.originOf(key, field),
      'the key is set twice, and the later one wins',
    );
  for (const { file } of groups
    .flat()
    .filter((input) => /^kustomization\.ya?ml$/.test(basename(input.file)))) {
    const reason = 'its patches and generators are not applied. Pipe `kubectl kustomize` to --k8s -';
    builder.warn('MANIFEST_NOT_RENDERED', builder.originOf('', { file, line: 1 }), reason);
  }
  return builder.finish();
}
