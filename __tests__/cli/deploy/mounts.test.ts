import path from 'node:path';
import { directoryWith } from '../../helpers';
import { base64, object, service, workload } from './manifests';
import { check, k8s, run } from './run';

const loading = (sources, getters) =>
  `const n = require('envwise/node'); e.load(() => [${getters}], { sources: [${sources}] });`;
/** A workload with one volume. Its mount is on line 9. */
const mounting = (mount, volume, more = '') =>
  workload(`volumeMounts: [{ name: v, ${mount} }]\n${more}`, `volumes: [{ name: v, ${volume} }]`);

describe('a config file in a pod', () => {
  const code = loading("n.configFile('!/etc/shop'), e.environment()", "e.port('PORT'), e.string('HOST')");
  const map = object('ConfigMap', 'c', 'data:\n  notes.txt: x\n  shop.yaml: |\n    host: a\n    port: http');
  const lineOf = (text, words) => text.split('\n').findIndex((line) => line.includes(words)) + 1;

  test.each([
    ['mountPath: /etc/shop/', 'configMap: { name: c }'],
    ['mountPath: /etc/shop/a.yaml, subPath: shop.yaml', 'configMap: { name: c }'],
    ['mountPath: /etc', 'configMap: { name: c, items: [{ key: shop.yaml, path: shop/b.yml }] }'],
    ['mountPath: /etc/shop', 'projected: { sources: [configMap: { name: c }] }'],
  ])(
    'when it is mounted with %s from %s, then it is checked, with its lines in the manifest',
    (mount, volume) => {
      const text = mounting(mount, volume) + map;
      const { statuses, report } = k8s(code, text);
      expect(statuses).toEqual({ PORT: 'invalid', HOST: 'set' });
      expect(report.errors).toMatchObject([{ origin: { file: 'k.yaml', line: lineOf(text, 'port: http') } }]);
    },
  );

  test.each([
    ['an absent ConfigMap', mounting('mountPath: /etc/shop', 'configMap: { name: c }'), 'NOT_IN_INPUT'],
    ['another kind of volume', mounting('mountPath: /etc/shop', 'csi: { driver: d }'), 'NOT_IN_INPUT'],
    ['the image', workload(''), 'NOT_MOUNTED'],
  ])(
    'when it is left to %s, then nothing fails, and the report says what it cannot tell',
    (_, text, note) => {
      expect(k8s(code, text, '--assume HOST')).toMatchObject({
        status: 0,
        warnings: ['MAY_BE_MISSING PORT'],
        skipped: [note],
      });
    },
  );

  test('when the mounted ConfigMap lacks the required file or an item, then that is an error', () => {
    const named = loading("n.configFile('!/etc/shop/other.yaml')", "e.port('PORT', 1)");
    const { report } = k8s(named, mounting('mountPath: /etc/shop', 'configMap: { name: c }') + map);
    expect(report.errors[0].message).toContain('/etc/shop/other.yaml: it is required');
    const items = mounting('mountPath: /x', 'configMap: { name: c, items: [{ key: no, path: a }] }');
    expect(k8s("e.port('PORT', 1);", items + map).errors).toEqual(['MANIFEST_KEY_MISSING']);
  });

  test('when it comes from a Secret, then its values are secret', () => {
    const secret = object('Secret', 's', `data: { a.json: ${base64('{"port":4711,"host":"far-away"}')} }`);
    const text = mounting('mountPath: /etc/shop', 'secret: { secretName: s }') + secret;
    expect(run('explain --k8s k.yaml', code, { 'k.yaml': text }).stdout).toMatch(
      /PORT +\*{4} .*\nHOST +\*{4} /,
    );
  });

  test("when it is outside the project, then this machine's does not count, but the project's does", () => {
    const outside = path.join(directoryWith({ 'a.yaml': 'port: 1' }), 'a.yaml');
    const sources = `n.configFile(${JSON.stringify(outside)}), n.configFile(__dirname + '/own.yaml')`;
    const files = { 'k.yaml': workload(''), 'own.yaml': 'host: a\ncert: /no/such' };
    const getters = "e.port('PORT'), e.string('HOST'), n.path('CERT', { mustExist: true })";
    expect(check('--k8s k.yaml', loading(sources, getters), files).statuses).toEqual({
      PORT: 'missing',
      HOST: 'set',
      CERT: 'set',
    });
  });

  test('when its path is relative, then workingDir places it, and without one the mount may hold it', () => {
    const relative = loading("n.configFile('!config')", "e.port('PORT')");
    const text = (more) => mounting('mountPath: /app/config', 'configMap: { name: c }', more) + map;
    expect(k8s(relative, text('workingDir: /app')).statuses).toEqual({ PORT: 'invalid' });
    expect(k8s(relative, text('')).warnings).toEqual(['MAY_BE_MISSING PORT']);
  });

  test('when the variable of appSources names it, then it is read, and that variable is no unknown key', () => {
    const variable = 'env: [{ name: SHOP_SETTINGS, value: /etc/shop/shop.yaml }]';
    const text = mounting('mountPath: /etc/shop', 'configMap: { name: c }', variable) + map;
    const result = k8s(
      loading("...n.appSources('shop', { section: null })", "e.string('HOST'), e.string('PORT')"),
      text,
    );
    expect(result).toMatchObject({ status: 0, warnings: [] });
  });

  test('when several are looked for in the home folder, then one note tells of them', () => {
    const code = loading(
      "n.configFile('~/.shop/a.yaml'), n.configFile('~/.shop/b.yaml')",
      "e.port('PORT', 1)",
    );
    expect(k8s(code, workload('')).skipped).toEqual(['NOT_MOUNTED']);
  });

  test('when its path is external, then what it may hold does not fail', () => {
    const result = check(
      '--isolated --assume FILE',
      loading("n.configFile('!' + e.string('FILE'))", "e.port('PORT')"),
    );
    expect(result).toMatchObject({ status: 0, warnings: ['MAY_BE_MISSING PORT'] });
  });
});

describe('a folder of secrets in a pod', () => {
  const code = loading("n.secretsDir('!/run/secrets/shop')", "e.string('DB_USER'), e.secret('KEY')");
  const text = mounting('mountPath: /run/secrets/shop', 'secret: { secretName: s }');

  test('when its Secret is in the input, then its keys are the settings, and are secret', () => {
    const files = { 'k.yaml': text + object('Secret', 's', 'stringData: { db-user: "far-away\\n" }') };
    expect(check('--k8s k.yaml', code, files).statuses).toEqual({ DB_USER: 'set', KEY: 'missing' });
    expect(run('explain --k8s k.yaml', code, files).stdout).toMatch(/DB_USER +\*{4} +string +k.yaml:\d+/);
  });

  test('when its Secret is absent, then a warning says so, which --assume settles without the environment', () => {
    expect(k8s(code, text)).toMatchObject({
      status: 0,
      warnings: ['MAY_BE_MISSING DB_USER', 'MAY_BE_MISSING KEY'],
    });
    expect(k8s(code, text, '--strict --assume DB_USER,KEY').status).toBe(0);
  });

  test('when the Secret is mounted in a subfolder, then it holds no setting', () => {
    const above = loading("n.secretsDir('/run/secrets')", "e.secret('KEY')");
    expect(k8s(above, text).errors).toEqual(['ENV_VARIABLE_MISSING KEY']);
  });

  test("when its path is relative, then this machine's does not count", () => {
    const files = { 'k.yaml': text, 'local/KEY': 'k' };
    expect(check('--k8s k.yaml', loading("n.secretsDir('local')", "e.secret('KEY')"), files)).toMatchObject({
      statuses: { KEY: 'missing' },
      skipped: ['NOT_MOUNTED'],
    });
  });
});

describe('files in a Compose service', () => {
  test('when it has secrets, then those are external and others are missing', () => {
    const code = loading("n.secretsDir('/run/secrets')", "e.secret('A'), e.secret('B'), e.secret('C')");
    const files = { 'c.yaml': service('secrets: [a, { source: c, target: b }]') };
    expect(check('--compose c.yaml', code, files).statuses).toEqual({
      A: 'external',
      B: 'external',
      C: 'missing',
    });
  });

  test.each([
    ['volumes: ["./conf:/etc/shop:ro"]', 'invalid'],
    ['volumes: [{ type: bind, source: ./conf/a.yaml, target: /etc/shop/a.yaml }]', 'invalid'],
    ['volumes: ["${CONF}:/etc/shop"]', 'external'],
    ['volumes: [./absent:/etc/shop]', 'external'],
    ['configs: [{ source: c, target: /etc/shop/a.yaml }]', 'external'],
    ['volumes: [/etc/other]', 'missing'],
  ])('when it has %s, then a setting of its config file is %s', (body, status) => {
    const files = { 'c.yaml': service(body), 'conf/a.yaml': 'port: http' };
    const code = loading("n.configFile('/etc/shop/a.yaml')", "e.port('PORT')");
    expect(check('--compose c.yaml', code, files).statuses).toEqual({ PORT: status });
  });
});
