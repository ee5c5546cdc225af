// Warnings for an input that was meant to go through kustomize, which merges where we replace.
import { basename } from 'node:path';
import { type DeploymentBuilder, shown } from '../builder';
import type { Input } from '../field';
import { containersOf, KUSTOMIZE } from './containers';
import type { Resource } from './objects';

/** What an object gives containers: its keys, or the names under `env` and `envFrom`. */
function namesIn(resource: Resource): string[] {
  const keys = ['data', 'stringData'].flatMap((section) => resource.body.at(section).entries());
  const names = containersOf(resource).flatMap(({ name, body }) =>
    [...body.at('env').items(), ...body.at('envFrom').items()]
      .flatMap((item) => [item, item.at('configMapRef'), item.at('secretRef')])
      .map((item) => item.at('name').text())
      .flatMap((text) => (text === '' ? [] : `${name}/${text}`)),
  );
  return [...keys.map(([key]) => key), ...names];
}

export function warnOfReplaced(
  used: readonly Resource[],
  all: readonly Resource[],
  groups: readonly (readonly Input[])[],
  builder: DeploymentBuilder,
): void {
  const overlays = groups.flatMap(
    (inputs) => inputs.find(({ file }) => /^kustomization\.ya?ml$/.test(basename(file))) ?? [],
  );
  for (const { file } of overlays) {
    const reason = `its patches and generators are not applied. ${KUSTOMIZE}`;
    builder.warn('MANIFEST_NOT_RENDERED', builder.originOf('', { file, line: 1 }), reason);
  }
  let advice = overlays.length > 0 ? '' : `. Patches are not merged. ${KUSTOMIZE}`;
  for (const resource of used) {
    const { kind, name, body, group, id } = resource;
    const replaces = all.slice(0, all.indexOf(resource)).filter((one) => one.id === id);
    const kept = new Set(namesIn(resource));
    const fuller = replaces.find((earlier) => namesIn(earlier).some((one) => !kept.has(one)));
    const earlier = fuller ?? replaces.findLast((one) => one.group === group);
    if (!earlier) continue;
    const loss = fuller ? `, and drops some of its variables${advice}` : '';
    const reason = `the ${kind} ${shown(name)} replaces the one at ${earlier.body.file}:${earlier.body.line}${loss}`;
    builder.warn('MANIFEST_REPEATED_OBJECT', builder.originOf('', body), reason);
    if (fuller) advice = '';
  }
}
