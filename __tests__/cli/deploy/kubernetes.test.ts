// The files that are cited are those of github.com/kubernetes/kubernetes.
import { readKubernetes } from '../../../lib/cli/deploy/kubernetes';
import { everythingIn, thrownBy } from '../../helpers';
import { base64, messagesOf, object, valuesOf, workload } from './manifests';

const read = (text, wanted = undefined) => readKubernetes([[{ file: 'k.yaml', text }]], wanted);
const env = (...entries) => `env:\n${entries.map((entry) => `  - ${entry}`).join('\n')}`;
const variable = (deployment, name) => deployment.variables.findLast(({ origin }) => origin.key === name);
const POD = { containers: [{ name: 'app', env: [{ name: 'A', value: '1' }] }] };
const TEMPLATE = { template: { spec: POD } };

describe('finding the container', () => {
  test.each([
    ['Pod', { spec: POD }],
    ['PodTemplate', TEMPLATE],
    ['CronJob', { spec: { jobTemplate: { spec: TEMPLATE } } }],
    ...'Deployment StatefulSet DaemonSet ReplicaSet ReplicationController Job Rollout'
      .split(' ')
      .map((kind): [string, object] => [kind, { spec: TEMPLATE }]),
  ])('when the input is a %s, alone or in a list, then its variables are found', (kind, body) => {
    const one = { kind, metadata: { name: 'w' }, ...body };
    const lists = [
      { kind: 'List', items: [one] },
      { kind: `${kind}List`, items: [body] },
    ];
    for (const root of [one, ...lists])
      expect(valuesOf(read(JSON.stringify(root, null, '\t')))).toEqual({ A: '1' });
  });

  const several =
    workload(
      env('{ name: A, value: a }'),
      'initContainers: [{ name: migrate, env: [{ name: A, value: m }] }]',
    ) + `---\n${workload(env('{ name: A, value: b }')).replace('web', 'jobs')}`;

  test.each([
    ['web/app', 'a'],
    ['jobs/app', 'b'],
    ['migrate', 'm'],
    ['deployment/jobs/app', 'b'],
  ])('when %s is named, then that one is read', (wanted, value) => {
    expect(valuesOf(read(several, wanted))).toEqual({ A: value });
  });

  test.each([
    [undefined, ['  web/app', '  web/migrate (init)', '  jobs/app']],
    ['nope', ['  web/app', '  web/migrate (init)', '  jobs/app']],
    ['app', ['  web/app', '  jobs/app']],
  ])('when %s fits no one container, then the choices are listed', (wanted, lines) => {
    expect(thrownBy(() => read(several, wanted)).lines.slice(1)).toEqual(lines);
  });

  test('when two namespaces have the same workload, then each sees only its own objects', () => {
    const space = (name) =>
      (
        workload('envFrom: [configMapRef: { name: web }]') +
        object('ConfigMap', 'web', `data: { A: ${name} }`)
      ).replaceAll('metadata: { name: web', `metadata: { namespace: ${name}, name: web`);
    const text = `${space('one')}---\n${space('two')}`;
    expect(thrownBy(() => read(text)).lines.slice(1)).toEqual(['  one/web/app', '  two/web/app']);
    expect(valuesOf(read(text, 'one/web/app'))).toEqual({ A: 'one' });
  });

  test('when an object is there twice, then the later stands, with a warning only within one input', () => {
    const [first, second] = ['a', 'b'].map((value) => ({
      file: value,
      text: workload(env(`{ name: A, value: ${value} }`)),
    }));
    expect(valuesOf(readKubernetes([[first], [second]]))).toEqual({ A: 'b' });
    expect(readKubernetes([[first], [second]]).warnings).toEqual([]);
    expect(messagesOf(readKubernetes([[first, second]]).warnings)).toEqual([
      'b:1: the Deployment web replaces the one at a:1.',
    ]);
  });
});

// makeEnvironmentVariables in pkg/kubelet/kubelet_pods.go, third_party/forked/golang/expansion/expand.go and
// pkg/apis/core/validation/validation.go. What counts as text is from resolve.go of gopkg.in/yaml.v2.
describe('values', () => {
  const OBJECTS =
    object('ConfigMap', 'c', 'data:\n  A: map\n  B: $(A)\nbinaryData: { BIN: AAAA }') +
    object('Secret', 's', `data: { A: ${base64('coded')}, P: ${base64('old')} }\nstringData: { P: hunter2 }`);
  const ref = (kind, name, key, more = '') =>
    `{ name: X, valueFrom: { ${kind}KeyRef: { name: ${name}, key: ${key}${more} } } }`;

  test('when env and envFrom set a name, then env wins, then the later source, and only env is expanded', () => {
    const from =
      'envFrom:\n  - configMapRef: { name: c }\n  - secretRef: { name: s }\n  - { prefix: C_, configMapRef: { name: c } }';
    const deployment = read(workload(`${env('{ name: C_A, value: own }')}\n${from}`) + OBJECTS);
    expect(valuesOf(deployment)).toEqual({ A: 'coded', B: '$(A)', P: 'hunter2', C_A: 'own', C_B: '$(A)' });
    expect(['A', 'B', 'P'].map((name) => variable(deployment, name).isSecret)).toEqual([true, false, true]);
    expect(variable(deployment, 'C_A').origin).toEqual({
      source: 'k8s',
      key: 'C_A',
      file: 'k.yaml',
      line: 10,
    });
    expect(variable(deployment, 'B').origin.line).toBe(22);
  });

  test.each([
    ['$(A)-$(A)', 'a-a'],
    ['$$(A)', '$(A)'],
    ['$$$(A)', '$a'],
    ['a$$b$', 'a$b$'],
    ['$A ${A} $(A', '$A ${A} $(A'],
    ['$(date) $()', '$(date) $()'],
    ['$($(A))', '$($(A))'],
    ['$(ESCAPED)', '$(A)'],
    ['x$(IP)', '?'],
    ['$(DB_SERVICE_HOST)', '?'],
  ])('when a value is %s, then it gives %s', (value, expected) => {
    const before = [
      '{ name: A, value: a }',
      '{ name: ESCAPED, value: $$(A) }',
      '{ name: IP, valueFrom: { fieldRef: { fieldPath: status.podIP } } }',
    ];
    const deployment = read(workload(env(...before, `{ name: X, value: '${value}' }`)));
    expect([valuesOf(deployment).X, deployment.warnings]).toEqual([expected, []]);
  });

  test('when a reference comes before its variable, then it stays as text, with a warning', () => {
    const deployment = read(workload(env('{ name: X, value: $(A) }', '{ name: A, value: a }')));
    expect(valuesOf(deployment).X).toBe('$(A)');
    expect(messagesOf(deployment.warnings)).toEqual([
      expect.stringContaining('k.yaml:10: X: it refers to A, which must come before'),
    ]);
  });

  test('when a value is built from a Secret, then it is secret too', () => {
    const deployment = read(workload(env(ref('secret', 's', 'P'), '{ name: U, value: u-$(X) }')) + OBJECTS);
    expect(variable(deployment, 'U')).toMatchObject({ value: 'u-hunter2', isSecret: true });
  });

  test.each([
    [ref('secret', 'absent', 'K'), '?', []],
    [ref('configMap', 'absent', 'K', ', optional: true'), '?', []],
    [ref('configMap', 'c', 'K', ', optional: yes'), undefined, []],
    [ref('secret', 's', 'K'), '!', ['k.yaml:10: X: the Secret s has no key K.']],
    [ref('configMap', 'c', 'BIN'), '!', [expect.stringContaining('binaryData sets no variable')]],
    ['{ name: X, valueFrom: { resourceFieldRef: { resource: limits.cpu } } }', '?', []],
    ['{ name: X }', '', []],
    ['{ name: X, vaule: a }', '!', [expect.stringContaining('only name, value and valueFrom')]],
    ['{ name: X, value: a, valueFrom: { fieldRef: {} } }', '!', [expect.stringContaining('Keep one')]],
  ])('when an item is %s, then it gives %p', (entry, value, errors) => {
    const deployment = read(workload(env(entry)) + OBJECTS);
    expect([valuesOf(deployment).X, messagesOf(deployment.errors)]).toEqual([value, errors]);
  });

  test('when an envFrom is absent, then it is a gap, and a reference into it is external', () => {
    const from = 'envFrom: [{ prefix: DB_, secretRef: { name: db } }]';
    const deployment = read(workload(`${from}\n${env('{ name: X, value: $(DB_HOST) }')}`));
    expect(deployment.gaps).toMatchObject([{ prefix: 'DB_', what: 'the Secret db', origin: { line: 9 } }]);
    expect(valuesOf(deployment)).toEqual({ X: '?' });
  });

  test.each('8080 yes on Off n true 0644 1e3 1.10 0x1F 1_000 -1 .5 .inf [a] {a:_b}'.split(' '))(
    'when a value is %s without quotes, then it is refused on its line, in env and in a ConfigMap',
    (text) => {
      const own = read(workload(`env:\n  - name: X\n    value: ${text}`));
      expect(messagesOf(own.errors)).toEqual([expect.stringMatching(/^k.yaml:11: X: .* Put it in quotes.$/)]);
      const map = object('ConfigMap', 'c', `data:\n  A: a\n  OTHER: ${text}`);
      expect(read(workload(env(ref('configMap', 'c', 'A'))) + map).errors).toMatchObject([
        { variable: 'OTHER' },
      ]);
    },
  );

  test.each([`"8080"`, `'yes'`, '!!str 8080', '1.2.3', '2024-01-31', '1:30', '10s', 'yEs', '_1', '1e999'])(
    'when a value is %s, then it is text',
    (text) => {
      expect(valuesOf(read(workload(`env:\n  - name: X\n    value: ${text}`))).X).toBe(
        text.replace(/["']|!!str /g, ''),
      );
    },
  );

  test('when another container of the pod has a refused value, then that is an error too', () => {
    const text = workload('', 'initContainers: [{ name: i, env: [{ name: N1, value: 1 }] }]');
    expect(read(text).errors).toMatchObject([{ variable: 'N1' }]);
  });

  test('when a Secret holds plain text under data, or a name holds a value, then no error quotes it', () => {
    const text =
      workload(env(ref('secret', 's', 'P'), 'name: PASSWORD=hunter2')) +
      object('Secret', 's', 'data: { P: hunter2! }');
    const { errors } = read(text);
    expect(messagesOf(errors)).toEqual([
      expect.stringContaining('no = in it'),
      expect.stringContaining('must be base64'),
    ]);
    expect(everythingIn(errors)).not.toContain('hunter2');
  });
});

// pkg/kubelet/envvars/envvars.go, and getServiceEnvVarMap in pkg/kubelet/kubelet_pods.go
describe('service links', () => {
  const redis = (spec = '') =>
    object('Service', 'my-redis', `spec: { ${spec} ports: [{ name: db, port: 6379 }] }`);

  test('when a Service is in the input, then the container has its links', () => {
    const deployment = read(workload('') + redis());
    expect(variable(deployment, 'MY_REDIS_PORT')).toMatchObject({
      problem: expect.stringContaining('takes it over'),
      origin: { line: 14 },
    });
    for (const name of ['SERVICE_PORT', 'SERVICE_PORT_DB', 'PORT_6379_TCP_PORT'])
      expect(variable(deployment, `MY_REDIS_${name}`).value).toBe('6379');
  });

  test.each([
    ['links are off', workload('', 'enableServiceLinks: false') + redis()],
    ['it is headless', workload('') + redis('clusterIP: None,')],
    ['it is an ExternalName', workload('') + redis('type: ExternalName,')],
    ['it is in another namespace', workload('') + redis().replace('{ name', '{ namespace: other, name')],
    ['env sets the name', workload(env('{ name: MY_REDIS_PORT, value: "" }')) + redis()],
  ])('when %s, then no link takes over, and those of the API server stay', (_, text) => {
    expect(variable(read(text), 'MY_REDIS_PORT')?.problem).toBeUndefined();
    expect(variable(read(text), 'KUBERNETES_SERVICE_HOST').isImplied).toBe(true);
  });
});

describe('input that is no manifest', () => {
  test.each([
    '{{- if .Values.on }}\nkind: Pod\n{{- end }}',
    workload('env:\n  {{- toYaml $env | nindent 12 }}'),
    workload('image: {{ .Values.image }}'),
    workload('env:\n  - name: A\n    value: {{ $value | quote }}'),
    workload(env('{ name: A, value: "{{ .Release.Name }}-db" }')),
  ])('when a Helm template is not rendered, then the error says to run helm template', (text) => {
    expect(thrownBy(() => read(text)).message).toMatch(/^k.yaml:\d+.*helm template/);
  });

  test("when a rendered manifest holds another program's template, then that is text", () => {
    const text = `# {{ .Values.a }}\n${workload(env('{ name: A, value: "{{ .Level }}" }'))}`;
    expect(valuesOf(read(text))).toEqual({ A: '{{ .Level }}' });
  });

  test('when references double a value again and again, then the limit stops them', () => {
    const entries = Array.from({ length: 40 }, (_, n) => `{ name: V${n + 1}, value: $(V${n})$(V${n}) }`);
    expect(thrownBy(() => read(workload(env('{ name: V0, value: x }', ...entries)))).message).toContain(
      '1 MiB',
    );
  });
});
