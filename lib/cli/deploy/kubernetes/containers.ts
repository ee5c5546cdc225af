import { UsageError } from '../../base/terminal';
import { choiceError } from '../choose';
import type { Field } from '../field';
import type { Resource } from './objects';

export interface Container {
  readonly workload: Resource;
  readonly pod: Field;
  readonly body: Field;
  readonly name: string;
  readonly isInit: boolean;
}

export const KUSTOMIZE = 'Pipe `kubectl kustomize` to --k8s -';

/** Where kinds keep the spec of their pods. Custom kinds follow the built-in ones. */
const POD_PATHS = [
  ['spec', 'template', 'spec'],
  ['spec', 'jobTemplate', 'spec', 'template', 'spec'],
  ['spec', 'jobTargetRef', 'template', 'spec'],
  ['spec', 'template', 'spec', 'template', 'spec'],
  ['template', 'spec'],
];

export function containersOf(workload: Resource): Container[] {
  const paths = workload.kind === 'Pod' ? [['spec']] : POD_PATHS;
  const pod = paths.map((path) => workload.body.at(...path)).find((spec) => !spec.at('containers').isNull);
  if (!pod) return [];
  const [main, init] = [pod.at('containers').items(), pod.at('initContainers').items()];
  return [...main, ...init].map((body, index) => {
    // On Knative and Cloud Run a container need not have a name.
    const name = body.at('name').text() || (index === 0 ? workload.name : `${workload.name}-${index + 1}`);
    return { workload, pod, body, name, isInit: init.includes(body) };
  });
}

/** The ways to name a container, shortest first. */
function namesOf({ workload: { kind, namespace, name: workload }, name }: Container): string[] {
  const space = namespace || 'default';
  const qualifiers = [[], [space], [kind], [space, kind]];
  return [name, ...qualifiers.map((before) => [...before, workload, name].join('/'))];
}

/** The shortest name of each container that has its workload in it, and fits no other. */
function labelsOf(containers: readonly Container[]): string[] {
  const counts = new Map<string, number>();
  for (const name of containers.flatMap(namesOf)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return containers.map((container) => {
    const names = namesOf(container).slice(1);
    const label = names.find((name) => counts.get(name) === 1) ?? names[0] ?? '';
    return container.isInit ? `${label} (init)` : label;
  });
}

/** The container that is named, or else the only one. An init container counts only where it is named. */
export function chooseContainer(resources: readonly Resource[], wanted: string | undefined): Container {
  const written = resources.flatMap(containersOf);
  // The last version with containers stands. A patch without any, as for the replicas, changes no variable.
  const latest = new Map(written.map(({ workload }) => [workload.id, workload]));
  const all = written.filter(({ workload }) => latest.get(workload.id) === workload);
  if (all.length === 0) throw new UsageError('--k8s found no Pod, and no workload with a pod template.');
  const isWanted = (container: Container): boolean =>
    wanted === undefined
      ? !container.isInit
      : namesOf(container).some((name) => name.toLowerCase() === wanted.toLowerCase());
  const matches = all.filter(isWanted);
  if (matches.length === 0 && written.some(isWanted))
    throw new UsageError(`a later workload replaces the one with that container. ${KUSTOMIZE}`);
  if (matches.length === 1) return matches[0] as Container;
  if (wanted === undefined) throw choiceError('there are several containers.', '--container', labelsOf(all));
  throw matches.length === 0
    ? choiceError(`there is no container ${wanted}.`, '--container', labelsOf(all))
    : choiceError(`several containers are named ${wanted}.`, '--container', labelsOf(matches));
}
