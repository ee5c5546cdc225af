import {
  composeOf,
  findingsOf,
  kubernetesOf,
  messagesOf,
  object,
  service,
  valuesOf,
  workload,
} from './manifests';
import { env, k8s } from './run';

const MISSING = 'error REFERENCE_MISSING';
const NEAR = 'warning BAD_REFERENCE';

// compose-go's template/template.go only warns of a name that nothing sets, and the host may set any.
describe('a reference in a Compose file', () => {
  const dotenv = 'APP_SECRET=s\nSMTP_HOST=h\nKEY_1=k\nHTTP_PORT=80\nEMPTY=\nBUILT=${FAR}';
  const one = (body, options = {}) =>
    composeOf({ 'compose.yaml': service(`ports: ["\${HTTP_PORT}:80"]\n${body}`), '.env': dotenv }, options);

  test.each([
    ['${APP_SECRT}', [`${NEAR} X`], [`${MISSING} X`]],
    ['${app_secret}', [`${NEAR} X`], [`${MISSING} X`]],
    ['${APP_SECRT:-a}', [`${NEAR} X`], [`${NEAR} X`]],
    ['${SMTP_PORT}', [], [`${MISSING} X`]],
    ['${KEY_2:?why}', [], [`${MISSING} X`]],
    ['${BUILT}', [], [`${MISSING} X`]],
    ['${FAR:-${FURTHER}}', [], [`${MISSING} X`]],
    ['${HTTPS_PORT:-443} ${FAR-} ${FAR:+a} ${APP_SECRET:-${FAR}}', [], []],
  ])(
    'when a value is %s, then it gives %p, or %p with --require-refs, and --assume settles it',
    (text, plain, strict) => {
      const body = `environment:\n  X: "${text}"`;
      expect(findingsOf(one(body))).toEqual(plain);
      expect(findingsOf(one(body, { requiresRefs: true }))).toEqual(strict);
      expect(findingsOf(one(body, { requiresRefs: true, assume: ['X'] }))).toEqual([]);
    },
  );

  test('when it is misspelled, then the warning has both names', () => {
    expect(one('environment: ["APP_SECRET=${APP_SECRT}"]').warnings[0].message).toMatch(
      /compose.yaml:5: APP_SECRET: APP_SECRT is not in the input. It may be a misspelling of APP_SECRET./,
    );
  });

  test('when it may be a piece of a password, then the error does not show it', () => {
    const { errors } = one('environment: [X=abc-$HUNTER]', { requiresRefs: true });
    expect(messagesOf(errors)).toEqual([expect.not.stringContaining('HUNTER')]);
  });

  test.each([
    ['P@$SW0RD', `${MISSING} TOKEN`],
    ['k9-$ZQ7_XW4PLM', `${MISSING} TOKEN`],
    ['$UPER_SECRET_99', `${MISSING} TOKEN`],
  ])('when a credential is %s, then it gives %p and shows no part of it', (text, finding) => {
    const files = { 'compose.yaml': service('env_file: a.env'), 'a.env': `TOKEN=${text}` };
    const deployment = composeOf(files, { requiresRefs: true });
    expect(findingsOf(deployment)).toEqual([finding]);
    expect(deployment.errors[0].message).not.toContain(text.split('$')[1]);
  });

  // loader/loader.go interpolates the file from the project's environment, before any service exists.
  test.each([
    ['env_file: a.env\nenvironment: { URL: "db://u:${PASS}@db" }', [`${NEAR} URL`]],
    ['env_file: a.env\nenvironment: { PASS: "${PASS}" }', [`${NEAR} PASS`]],
    ['environment: { HOST: db, URL: "db://${HOST}" }', [`${NEAR} URL`]],
    ['environment: { HOST: "${HOST}", URL: "db://${HOST}" }', []],
    ['environment: { HOST: db, URL: "db://${HOST:-db}" }', []],
    ['env_file: a.env\nenvironment: { PASS: "${PASS:?set it}", WEBHOOK: $BASE_URL/hook }', []],
  ])('when only the service itself sets the name, as in %p, then it gives %p', (body, findings) => {
    expect(findingsOf(composeOf({ 'compose.yaml': service(body), 'a.env': 'PASS=p' }))).toEqual(findings);
  });

  test('when it has a fallback, then a near name that the service gets is another variable', () => {
    const body = 'env_file: .env\nenvironment: { API_URL: "${API_URL:-a}" }';
    expect(findingsOf(composeOf({ 'compose.yaml': service(body), '.env': 'APP_URL=b' }))).toEqual([]);
  });

  test('when a name stands alone under --require-refs, then it is left for its getter to miss', () => {
    const deployment = one('environment: [FAR, APP_SECRET]', { requiresRefs: true });
    expect([valuesOf(deployment), findingsOf(deployment)]).toEqual([{ APP_SECRET: 's' }, []]);
  });

  test('when it is in the path of an env_file, then --require-refs wants it answered or assumed', () => {
    const body = 'env_file: ${STAGE}.env';
    expect(findingsOf(one(body, { requiresRefs: true }))).toEqual([MISSING]);
    expect(findingsOf(one(body, { requiresRefs: true, assume: ['STAGE'] }))).toEqual([]);
  });

  test.each(['X', 'EMPTY'])(
    'when a sample leaves a required name empty and %s is assumed, then it passes',
    (name) => {
      const deployment = one('environment: ["X=${EMPTY:?}"]', { assume: [name] });
      expect([valuesOf(deployment), findingsOf(deployment)]).toEqual([{ X: '?' }, []]);
    },
  );
});

// makeEnvironmentVariables in Kubernetes' pkg/kubelet/kubelet_pods.go fails on an absent object or key, unless optional.
describe('a reference in a Kubernetes manifest', () => {
  const objects =
    object('ConfigMap', 'web-config', 'data: { LEVEL: a }') + object('Secret', 'holder', 'stringData: {}');
  const key = (kind, rest) => env(`name: X, valueFrom: { ${kind}KeyRef: { ${rest} } }`);
  const one = (body, options = {}, pod = '') => kubernetesOf(workload(body, pod) + objects, options);

  test.each([
    [key('configMap', 'name: web-confg, key: LEVEL'), [`${NEAR} X`], [`${MISSING} X`]],
    [key('configMap', 'name: web-confg, key: LEVEL, optional: true'), [`${NEAR} X`], [`${NEAR} X`]],
    [key('configMap', 'name: web-config, key: LEVL, optional: true'), [`${NEAR} X`], [`${NEAR} X`]],
    [key('secret', 'name: web-config, key: LEVEL'), [], [`${MISSING} X`]],
    [key('secret', 'name: far, key: K, optional: true'), [], []],
    [key('secret', 'name: holder, key: K'), ['error KEY_MISSING X'], ['error KEY_MISSING X']],
    [env('name: X, value: $(FAR)'), [`${NEAR} X`], ['error BAD_REFERENCE X']],
    [env('name: X, value: $(DB_SERVICE_HOST)'), [], [`${MISSING} X`]],
  ])(
    'when the container has %p, then it gives %p, or %p with --require-refs, and --assume settles it',
    (body, plain, strict) => {
      expect(findingsOf(one(body))).toEqual(plain);
      expect(findingsOf(one(body, { requiresRefs: true }))).toEqual(strict);
      expect(findingsOf(one(body, { requiresRefs: true, assume: ['X'] }))).toEqual([]);
    },
  );

  test.each([
    ['configMapRef: { name: web-confg }', {}, [NEAR]],
    ['configMapRef: { name: web-confg }', { assume: ['TOKEN'] }, [NEAR]],
    ['configMapRef: { name: web-confg }', { assume: ['web-confg'] }, []],
    ['secretRef: { name: far }', { requiresRefs: true }, [MISSING]],
    ['secretRef: { name: far, optional: true }', { requiresRefs: true }, []],
    ['secretRef: { name: far }', { requiresRefs: true, assume: ['TOKEN'] }, []],
    ['secretRef: { name: far }', { requiresRefs: true, assume: ['OWN'] }, [MISSING]],
    ['prefix: DB_, secretRef: { name: far }', { requiresRefs: true, assume: ['TOKEN'] }, [MISSING]],
  ])('when envFrom has %s, with %j, then it gives %p', (source, options, findings) => {
    expect(findingsOf(one(`envFrom: [{ ${source} }]\n${env('name: OWN')}`, options))).toEqual(findings);
  });

  test.each([
    ['configMap: { name: web-confg }', {}, [NEAR]],
    ['secret: { secretName: tls }', { requiresRefs: true }, [MISSING]],
    ['secret: { secretName: tls }', { requiresRefs: true, assume: ['tls'] }, []],
    ['secret: { secretName: holder, items: [{ key: TOKEN, path: TOKEN }] }', { assume: ['TOKEN'] }, []],
  ])('when a volume has %s, with %j, then it gives %p', (volume, options, findings) => {
    const deployment = one(
      'volumeMounts: [{ name: v, mountPath: /v }]',
      options,
      `volumes: [{ name: v, ${volume} }]`,
    );
    expect(findingsOf(deployment)).toEqual(findings);
  });

  test('when a key is misspelled, then the error names the near one', () => {
    expect(messagesOf(one(key('configMap', 'name: web-config, key: LEVL')).errors)).toEqual([
      'k.yaml:10: X: the ConfigMap web-config has no key LEVL. It may be a misspelling of LEVEL.',
    ]);
  });

  test.each([
    [key('secret', 'name: s, key: K'), ['X'], []],
    ['envFrom: [{ prefix: A_, secretRef: { name: s } }]', ['A_K'], []],
    [key('secret', 'name: s, key: K'), ['OTHER'], ['error INVALID K']],
  ])(
    'when %p takes a placeholder that is no base64 and %p is assumed, then it gives %p',
    (body, assume, found) => {
      const text = workload(body) + object('Secret', 's', 'data: { K: <your key> }');
      expect(findingsOf(kubernetesOf(text, { assume }))).toEqual(found);
    },
  );

  test('when a placeholder Secret lacks an assumed key, then --strict --require-refs passes', () => {
    const text =
      workload(`${key('secret', 'name: holder, key: K')}\n  - { name: API, value: "https://$(X)" }`) +
      objects;
    expect(k8s("e.secret('X'); e.url('API');", text, '--strict --require-refs --assume X')).toMatchObject({
      status: 0,
      statuses: { X: 'external', API: 'external' },
    });
  });
});

// mountIndexer in compose-go's override/uncity.go has the place of a secret.
describe('a NAME_FILE that points into /run/secrets or a volume', () => {
  const WARNING = ['warning NOT_MOUNTED KEY_FILE'];

  test.each([
    ['', [], WARNING],
    ['secrets: [other]', [], WARNING],
    ['secrets: [{ source: key, target: other }]', [], WARNING],
    ['secrets: [key]', [], []],
    ['secrets: [{ source: other, target: /run/secrets/key }]', [], []],
    ['volumes: [./secrets:/run/secrets:ro]', [], []],
    ['', ['KEY'], []],
  ])('when a service has %p and %p is assumed, then it gives %p', (body, assume, findings) => {
    const text = service(`environment: [KEY_FILE=/run/secrets/key, LOG_FILE=/var/log/a]\n${body}`);
    expect(findingsOf(composeOf({ 'compose.yaml': text }, { assume }))).toEqual(findings);
  });

  test.each([
    ['secret: { secretName: s }', 'key', []],
    ['secret: { secretName: s }', 'other', WARNING],
    ['secret: { secretName: absent }', 'other', []],
    ['emptyDir: {}', 'other', []],
  ])('when a pod mounts %s elsewhere and points at %s in it, then it gives %p', (volume, name, findings) => {
    const body = `${env(`name: KEY_FILE, value: /etc/app/${name}`)}\nvolumeMounts: [{ name: v, mountPath: /etc/app }]`;
    const text =
      workload(body, `volumes: [{ name: v, ${volume} }]`) + object('Secret', 's', 'stringData: { key: k }');
    expect(findingsOf(kubernetesOf(text))).toEqual(findings);
  });

  test.each([
    ['app/key', []],
    ['app/other', WARNING],
    ['kubernetes.io/serviceaccount/token', []],
  ])('when a pod points at %s, then it gives %p', (path, findings) => {
    const body = `${env(`name: KEY_FILE, value: /run/secrets/${path}`)}\nvolumeMounts: [{ name: v, mountPath: /run/secrets/app }]`;
    const text = workload(body, 'volumes: [{ name: v, secret: { secretName: s } }]');
    expect(findingsOf(kubernetesOf(text + object('Secret', 's', 'stringData: { key: k }')))).toEqual(
      findings,
    );
  });
});

// compose-go's schema/compose-spec.json allows no other fields, and nor does kubectl's strict validation.
describe('a misspelled field', () => {
  test.each([
    ['enviroment: { A: a }', ['error INVALID enviroment']],
    ['env-file: a.env', ['error INVALID env-file']],
    ['x-environment: { A: a }\nvolumes_from: [db]', []],
  ])('when a service has %p, then it gives %p', (body, findings) => {
    expect(findingsOf(composeOf({ 'compose.yaml': service(body) }))).toEqual(findings);
  });

  test.each([
    ['envfrom: []', 'envfrom'],
    ['envFrom: [secretRef: { name: a, optinal: true }]', 'optinal'],
  ])('when a container has %p, then it is refused', (body, key) => {
    expect(findingsOf(kubernetesOf(workload(body)))).toEqual([`error INVALID ${key}`]);
  });
});
