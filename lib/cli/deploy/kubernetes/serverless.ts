// The variables that Knative and Cloud Run give a container.
import { EXTERNAL } from '../external';
import type { Container } from './containers';

const OF_A_JOB = ['JOB', 'EXECUTION', 'TASK_INDEX', 'TASK_ATTEMPT', 'TASK_COUNT'];

/** They win over `envFrom`, and the platform refuses them under `env`. Other workloads get none. */
export function serverlessVariables({ workload, pod, body, isInit }: Container): Map<string, string> {
  const api = isInit ? '' : workload.body.at('apiVersion').text();
  if (api.startsWith('run.googleapis.com/') && workload.kind === 'Job')
    return new Map(OF_A_JOB.map((name) => [`CLOUD_RUN_${name}`, EXTERNAL]));
  if (!api.startsWith('serving.knative.dev/')) return new Map();
  const variables = new Map(['K_SERVICE', 'K_CONFIGURATION', 'K_REVISION'].map((name) => [name, EXTERNAL]));
  // Of several containers, the one with a port serves the requests.
  const [port] = body.at('ports').items();
  const isServing = port !== undefined || pod.at('containers').items().length === 1;
  return isServing ? variables.set('PORT', port?.at('containerPort').text() || '8080') : variables;
}
