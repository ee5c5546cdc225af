import path from 'node:path';
import { readCompose } from '../../../lib/cli/deploy/compose';
import { EXTERNAL } from '../../../lib/cli/deploy/external';
import { readInput } from '../../../lib/cli/deploy/inputs';
import { readKubernetes } from '../../../lib/cli/deploy/kubernetes';
import { directoryWith } from '../../helpers';

const indented = (text, width) => text.replace(/^(?=.)/gm, ' '.repeat(width));

/** A Deployment named web. `container` starts on line 9, and `pod` is more of the pod's spec. */
export const workload = (container, pod = '') => `apiVersion: apps/v1
kind: Deployment
metadata: { name: web }
spec:
  template:
    spec:
      containers:
        - name: app
${indented(container, 10)}
${indented(pod, 6)}
`;

/** A further document. Its body starts on its fifth line. */
export const object = (kind, name, body) =>
  `---\napiVersion: v1\nkind: ${kind}\nmetadata: { name: ${name} }\n${body}\n`;

/** A Compose file with a service named web. `body` starts on line 4. */
export const service = (body) => `services:\n  web:\n    image: web\n${indented(body, 4)}\n`;

export const base64 = (text) => Buffer.from(text).toString('base64');

/** The values that win, less those that the platform adds. An external one is `?`. */
export const valuesOf = ({ variables }) =>
  Object.fromEntries(
    variables
      .filter(({ isImplied }) => !isImplied)
      .map(({ origin, value, problem }) => [origin.key, problem === EXTERNAL ? '?' : problem ? '!' : value]),
  );

/** Each error and warning as `error CODE VARIABLE`. */
export const findingsOf = ({ errors, warnings }) =>
  [...errors.map((one) => ['error', one]), ...warnings.map((one) => ['warning', one])].map(
    ([level, { code, variable }]) =>
      [level, code.replace('MANIFEST_', ''), variable].filter(Boolean).join(' '),
  );

/** Reads the service web from the files whose names start with `compose`, in order. */
export function composeOf(files, { assume = [], requiresRefs = false, composeEnv = undefined } = {}) {
  const directory = directoryWith(files);
  const inputsOf = (names) => names?.map((name) => readInput(path.join(directory, name)));
  const options = { assumed: new Set(assume), requiresRefs, composeEnv: inputsOf(composeEnv) };
  return readCompose(
    inputsOf(Object.keys(files).filter((name) => name.startsWith('compose'))),
    'web',
    options,
  );
}

export const kubernetesOf = (text, { assume = [], requiresRefs = false, container = undefined } = {}) =>
  readKubernetes([[{ file: 'k.yaml', text }]], container, { assumed: new Set(assume), requiresRefs });

export const messagesOf = (problems) => problems.map(({ message }) => message);
