import { object, workload } from './manifests';
import { run } from './run';

const files = {
  'k.yaml':
    workload('envFrom: [secretRef: { name: s }]') +
    object('Secret', 's', 'stringData: { TENANT: zq7-corp, ZONES: "qx,qy", DB_USER: postgres }'),
};

test.each(['check', 'check --format json', 'check --format github', 'explain'])(
  "when names and paths are built from a Secret's values, then %s masks those parts",
  (command) => {
    const code = `const tenant = e.string('TENANT'), { configFile } = require('envwise/node');
      e.url(tenant.toUpperCase().replace('-', '_') + '_URL'); e.group(tenant, () => e.port('PORT', 1));
      for (const zone of process.env.ZONES.split(',')) e.host(zone + '.host');
      e.load(() => e.port('P', 1), { sources: [configFile('/opt/' + tenant + '.json')] });`;
    const { status, stdout, stderr } = run(`${command} --k8s k.yaml`, code, files);
    expect(stdout + stderr).not.toMatch(/zq7|corp|qx|qy/i);
    for (const shown of ['****_URL', '****.host', '/opt/****.json']) expect(stdout + stderr).toContain(shown);
    expect(status).toBe(1);
  },
);

test('when the module hangs after it built such a name, then that is masked too', () => {
  const code = "e.url(e.secret('TENANT').reveal() + '_URL'); for (;;);";
  expect(run('check --k8s k.yaml --timeout 2', code, files).stdout).toContain('****_URL  missing');
});

test("when a name that the code spells holds a Secret's value by chance, then it is shown", () => {
  const code = "e.string('DB_USER'); e.host('POSTGRES_HOST');";
  expect(run('check --k8s k.yaml', code, files).stdout).toContain('POSTGRES_HOST  missing');
});
