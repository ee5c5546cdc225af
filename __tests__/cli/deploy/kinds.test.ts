import { readKubernetes } from '../../../lib/cli/deploy/kubernetes';
import { thrownBy } from '../../helpers';
import { findingsOf, kubernetesOf, messagesOf, object, valuesOf, workload } from './manifests';
import { env, k8s } from './run';

const custom = (apiVersion, kind, name, spec) =>
  `---\n${JSON.stringify({ apiVersion, kind, metadata: { name }, spec })}\n`;

describe('a Secret that a controller makes', () => {
  const external = (spec, name = 's') => custom('external-secrets.io/v1', 'ExternalSecret', name, spec);
  const sealed = (spec) => custom('bitnami.com/v1alpha1', 'SealedSecret', 's', spec);
  const data = [{ secretKey: 'A', remoteRef: { key: 'a' } }];
  const dataFrom = [{ extract: { key: 'all' } }];
  const template = { data: { T: '{{ .A }}' } };
  const patch = { metadata: { annotations: { 'sealedsecrets.bitnami.com/patch': 'true' } } };

  test.each([
    // external-secrets/external-secrets: pkg/controllers/externalsecret/externalsecret_controller_template.go
    ['lists data', external({ data }), 'A', false],
    ['names its target', external({ data, target: { name: 's' } }, 'other'), 'A', false],
    ['has dataFrom', external({ data, dataFrom }), 'A', true],
    ['has a template of metadata', external({ data, target: { template: { type: 'Opaque' } } }), 'A', false],
    ['has a template of data', external({ data, dataFrom, target: { template } }), 'T', false],
    [
      'merges its template',
      external({ data, target: { template: { ...template, mergePolicy: 'Merge' } } }),
      'AT',
      false,
    ],
    [
      'has templateFrom',
      external({ data, target: { template: { templateFrom: [{ literal: 'x' }] } } }),
      '',
      true,
    ],
    ['merges into a Secret', external({ data, target: { creationPolicy: 'Merge' } }), 'A', true],
    [
      'has a placeholder',
      external({ data }) + object('Secret', 's', 'stringData: { A: a, B: b }'),
      'A',
      false,
    ],
    ['makes another', external({ data, target: { name: 'other' } }), '', true],
    // bitnami-labs/sealed-secrets: Unseal in pkg/apis/sealedsecrets/v1alpha1/sealedsecret_expansion.go
    ['is sealed', sealed({ encryptedData: { A: 'AgB=' } }), 'A', false],
    ['is sealed with a template', sealed({ encryptedData: { A: 'AgB=' }, template }), 'TA', false],
    ['is sealed whole', sealed({ data: 'AgB=' }), '', true],
    ['is sealed as a patch', sealed({ encryptedData: { A: 'AgB=' }, template: patch }), 'A', true],
  ])(
    'when its object %s, then its keys are external, and others lacking or open',
    (_, text, keys, isOpen) => {
      const all = kubernetesOf(workload('envFrom: [secretRef: { name: s }]') + text);
      expect(Object.entries(valuesOf(all))).toEqual([...keys].map((key) => [key, '?']));
      expect(all.gaps).toHaveLength(isOpen ? 1 : 0);
      const other = kubernetesOf(
        workload(env('name: X, valueFrom: { secretKeyRef: { name: s, key: B } }')) + text,
      );
      expect(findingsOf(other)).toEqual(isOpen ? [] : ['error KEY_MISSING X']);
    },
  );

  test('when the command checks one, then a listed key passes and another is missing', () => {
    const text = workload('envFrom: [secretRef: { name: s }]') + external({ data });
    expect(k8s("e.url('A'); e.url('B');", text, '--require-refs')).toMatchObject({
      statuses: { A: 'external', B: 'missing' },
      errors: ['ENV_VARIABLE_MISSING B'],
      warnings: [],
    });
  });
});

// knative/serving: pkg/reconciler/revision/resources/deploy.go and env_var.go, pkg/apis/serving/k8s_validation.go for
// the reserved names, and pkg/apis/config/defaults.go for the links
describe('Knative and Cloud Run', () => {
  const service = (...containers) =>
    custom('serving.knative.dev/v1', 'Service', 'web', { template: { spec: { containers } } });
  const valueOf = ({ variables }, name) => variables.findLast(({ origin }) => origin.key === name)?.value;
  const several = service({ name: 'front', ports: [{ containerPort: 3000 }] }, { name: 'side' });

  test.each([
    [service({}), undefined, '8080'],
    [service({}), 'web', '8080'],
    [
      service({ envFrom: [{ configMapRef: { name: 'c' } }] }) +
        object('ConfigMap', 'c', 'data: { PORT: "1" }'),
      undefined,
      '8080',
    ],
    [several, 'front', '3000'],
    [several, 'side', undefined],
  ])(
    'when the input is %p and the container %s, then PORT is %s, beside the K_ variables',
    (text, container, port) => {
      const deployment = kubernetesOf(text, { container });
      expect(valueOf(deployment, 'PORT')).toBe(port);
      for (const name of ['K_SERVICE', 'K_CONFIGURATION', 'K_REVISION'])
        expect(valueOf(deployment, name)).toBeDefined();
    },
  );

  test('when env sets a name of the platform, then that is an error, but a sidecar may set PORT', () => {
    const own = { name: 'own', env: ['PORT', 'K_SERVICE'].map((name) => ({ name, value: '1' })) };
    expect(findingsOf(kubernetesOf(service(own)))).toEqual(['error INVALID PORT', 'error INVALID K_SERVICE']);
    const text = service({ ports: [{ containerPort: 1 }] }, own);
    expect(findingsOf(kubernetesOf(text, { container: 'own' }))).toEqual(['error INVALID K_SERVICE']);
  });

  test('when a Service is beside it, then it gets no link', () => {
    const text = service({}) + object('Service', 'redis', 'spec: { ports: [port: 1] }');
    expect(valueOf(kubernetesOf(text), 'REDIS_PORT')).toBeUndefined();
  });

  test('when two containers have no name, then the second is chosen by its number', () => {
    const containers = [{ image: 'a' }, { env: [{ name: 'A', value: 'a' }] }];
    const text = custom('serving.knative.dev/v1', 'Service', 'w', { template: { spec: { containers } } });
    expect(valuesOf(kubernetesOf(text, { container: 'w-2' }))).toEqual({ A: 'a' });
  });

  // The container runtime contract of Cloud Run lists these.
  test('when it is a Cloud Run job, then it has its own variables and those of its task, but no PORT', () => {
    const containers = [{ env: [{ name: 'A', value: 'a' }] }];
    const text = custom('run.googleapis.com/v1', 'Job', 'j', {
      template: { spec: { template: { spec: { containers } } } },
    });
    expect(
      k8s("e.string('A'); e.integer('CLOUD_RUN_TASK_INDEX'); e.port('PORT', 1);", text, '--strict'),
    ).toMatchObject({
      status: 0,
      statuses: { A: 'set', CLOUD_RUN_TASK_INDEX: 'external', PORT: 'default' },
    });
  });
});

describe('what the cluster refuses', () => {
  // kubernetes/kubernetes: pkg/apis/core/validation/validation.go and pkg/apis/core/pods/helpers.go
  test.each([
    ['fieldRef: { fieldPath: status.podIp }', 1],
    ['fieldRef: { fieldPath: metadata.labels }', 1],
    ['fieldRef: { fieldPath: metadata.labels.app }', 1],
    ['fieldRef: {}', 1],
    ['resourceFieldRef: { resource: limit.cpu }', 1],
    ['secretKeyRef: { name: s, key: a b }', 1],
    ['secretKeyRef: { name: s }', 1],
    ['fieldRef: { fieldPath: status.hostIPs }', 0],
    [`fieldRef: { fieldPath: "metadata.labels['app.kubernetes.io/name']" }`, 0],
    ['resourceFieldRef: { resource: requests.hugepages-2Mi }', 0],
  ])('when valueFrom has %s, then there are %d errors', (source, count) => {
    expect(kubernetesOf(workload(env(`name: X, valueFrom: { ${source} }`))).errors).toHaveLength(count);
  });

  // IsConfigMapKey in staging/src/k8s.io/apimachinery/pkg/util/validation/validation.go
  test.each([
    ['ConfigMap', 'data: { LOG LEVEL: a }'],
    ['ConfigMap', 'binaryData: { a/b: AAAA }'],
    ['Secret', 'stringData: { ..a: a }'],
  ])('when a %s has %s, then that is an error on its line', (kind, body) => {
    const from = `envFrom: [${kind === 'Secret' ? 'secretRef' : 'configMapRef'}: { name: o }]`;
    expect(messagesOf(kubernetesOf(workload(from) + object(kind, 'o', body)).errors)).toEqual([
      expect.stringMatching(/^k.yaml:15: .*keys of letters/),
    ]);
  });
});

// kustomize would merge it, by Kubernetes' staging/src/k8s.io/apimachinery/pkg/util/strategicpatch/patch.go.
describe('a patch that is given as a manifest', () => {
  const base = {
    file: 'base.yaml',
    text:
      workload(`envFrom: [configMapRef: { name: c }]\n${env('name: A')}`) +
      object('ConfigMap', 'c', 'data: { C: c }'),
  };
  const patch = (text) => ({ file: 'patch.yaml', text });
  const advised = ({ warnings }) =>
    messagesOf(warnings).filter((message) => message.includes('kubectl kustomize'));

  test.each([
    ['a variable', workload(`envFrom: [configMapRef: { name: c }]\n${env('name: B')}`)],
    ['an envFrom', workload(env('name: A'))],
    ['the container', workload('').replace('name: app', 'name: side')],
    ['a key', object('ConfigMap', 'c', 'data: { D: d }')],
  ])('when it drops %s, then a warning advises kubectl kustomize', (_, text) => {
    expect(advised(readKubernetes([[base], [patch(text)]]))).toEqual([
      expect.stringMatching(/^patch.yaml:\d: the .* replaces the one at base.yaml:\d+, and drops/),
    ]);
  });

  test('when it has no container, then the base stands', () => {
    const replicas = patch('kind: Deployment\nmetadata: { name: web }\nspec: { replicas: 3 }');
    const deployment = readKubernetes([[base], [replicas]]);
    expect([valuesOf(deployment), deployment.warnings]).toEqual([{ A: '', C: 'c' }, []]);
  });

  test('when it lacks the container that is named, then the error advises kubectl kustomize', () => {
    const side = patch(workload('').replace('name: app', 'name: side'));
    expect(thrownBy(() => readKubernetes([[base], [side]], 'app')).message).toContain('kubectl kustomize');
  });

  test('when a folder has many overlays, then the advice comes once', () => {
    const overlays = ['a', 'b'].flatMap((name) => [
      { file: `${name}/kustomization.yaml`, text: 'resources: []' },
      patch(workload(env(`name: ${name}`))),
    ]);
    expect(advised(readKubernetes([[base, ...overlays]]))).toHaveLength(1);
  });
});
