import { yamlLibrary } from '../../node/formats/yaml-parse';
import type { Values } from '../base/arguments';
import { UsageError } from '../base/terminal';
import { readCompose } from './compose';
import type { Deployment } from './deployment';
import { readInput, readInputs } from './inputs';
import { readKubernetes } from './kubernetes';

export const DEPLOY_FLAGS = {
  k8s: 'values',
  container: 'value',
  compose: 'values',
  service: 'value',
  assume: 'values',
} as const;

export type DeployFlags = Values<typeof DEPLOY_FLAGS>;

/** What the manifests of `--k8s` or `--compose` give the container, where there are any. */
export function readDeployment(flags: DeployFlags, encoding?: string): Deployment | undefined {
  const { k8s, compose, container, service } = flags;
  if (k8s && compose)
    throw new UsageError('--k8s and --compose describe different containers. Check each alone.');
  if (container !== undefined && !k8s) throw new UsageError('--container goes with --k8s.');
  if (service !== undefined && !compose) throw new UsageError('--service goes with --compose.');
  try {
    if (k8s ?? compose) yamlLibrary(k8s ? '--k8s' : '--compose');
  } catch (error) {
    // That says nothing against the settings.
    throw new UsageError((error as Error).message);
  }
  if (k8s)
    return readKubernetes(
      k8s.map((path) => readInputs(path, encoding)),
      container,
    );
  return (
    compose &&
    readCompose(
      compose.map((file) => readInput(file, encoding)),
      service,
      encoding,
    )
  );
}
