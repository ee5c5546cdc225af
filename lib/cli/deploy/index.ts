import { yamlLibrary } from '../../node/formats/yaml-parse';
import type { Values } from '../base/arguments';
import { UsageError } from '../base/terminal';
import { readCompose } from './compose';
import type { Deployment } from './deployment';
import { assumedNames } from './external';
import { readInput, readInputs } from './inputs';
import { readKubernetes } from './kubernetes';

export const DEPLOY_FLAGS = {
  k8s: 'values',
  container: 'value',
  compose: 'values',
  service: 'value',
  'compose-env': 'values',
  assume: 'values',
  'require-refs': 'switch',
} as const;

export type DeployFlags = Values<typeof DEPLOY_FLAGS>;

/** What the manifests of `--k8s` or `--compose` give the container, where there are any. */
export function readDeployment(flags: DeployFlags, encoding?: string): Deployment | undefined {
  const { k8s, compose, container, service, 'compose-env': envFiles, 'require-refs': requiresRefs } = flags;
  if (k8s && compose)
    throw new UsageError('--k8s and --compose describe different containers. Check each alone.');
  if (container !== undefined && !k8s) throw new UsageError('--container goes with --k8s.');
  if (service !== undefined && !compose) throw new UsageError('--service goes with --compose.');
  if (envFiles && !compose) throw new UsageError('--compose-env goes with --compose.');
  if (requiresRefs && !k8s && !compose) throw new UsageError('--require-refs goes with --k8s or --compose.');
  if (!k8s && !compose) return undefined;
  try {
    yamlLibrary(k8s ? '--k8s' : '--compose');
  } catch (error) {
    // That says nothing against the settings.
    throw new UsageError((error as Error).message);
  }
  const [inputs = [], composeEnv] = [compose, envFiles].map((files) =>
    files?.map((file) => readInput(file, encoding)),
  );
  const options = { assumed: new Set(assumedNames(flags.assume)), requiresRefs, composeEnv, encoding };
  const groups = k8s?.map((path) => readInputs(path, encoding));
  return groups ? readKubernetes(groups, container, options) : readCompose(inputs, service, options);
}
