import fs from 'node:fs';
import path from 'node:path';
import { commandIn, moduleOf } from '../run';

const code = (port) =>
  moduleOf(`require('./helper.cjs'); e.port('PORT', ${port}); e.secret('KEY'); e.url('DB');
    e.string('NOTE', { isOptional: true }); e.string('TEXT', 'a\\n# b');`);
const envwise = commandIn({
  'a.cjs': code(3000),
  'changed.cjs': `${code(4000)} e.port('MORE', 1);`,
  'helper.cjs': 'exports.a = 1;',
  'README.md': '# Shop',
  'package-lock.json': '{ "settings": [], "name": "a" }',
  '.env.production': 'KEY=real\n',
  '.ENV': 'KEY=real\n',
  binary: Buffer.from([0, 255, 1]),
  empty: '\n',
});
const at = (file) => path.join(envwise.cwd, file);
const textOf = (file) => fs.readFileSync(at(file), 'latin1');
fs.symlinkSync('.env.production', at('link'));

function expectKept(file, format = 'env') {
  const before = textOf(file);
  const result = envwise(`generate ${format} a.cjs --output ${file}`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(result.stderr).not.toContain('real');
  expect(textOf(file)).toBe(before);
}

test.each(['.env.production', '.ENV', 'README.md', 'helper.cjs', 'link', 'binary', 'package-lock.json'])(
  'when the output is %s, which generate did not write, then it is kept',
  (file) => expectKept(file),
);

test('when the file is empty, or --force is given, then it is replaced', () => {
  fs.writeFileSync(at('forced'), 'KEY=real');
  for (const args of ['empty', 'forced --force'])
    expect(envwise(`generate env a.cjs --output ${args}`).status).toBe(0);
  expect([textOf('empty'), textOf('forced')]).toEqual(Array(2).fill(envwise('generate env a.cjs').stdout));
});

test.each(['env', 'markdown', 'json', 'yaml', 'compose', 'k8s', 'helm'])(
  'when generate wrote the %s file, and the code has changed since, then it is replaced',
  (format) => {
    fs.writeFileSync(
      at(format),
      `\ufeff${envwise(`generate ${format} a.cjs`).stdout.replaceAll('\n', '\r\n')}`,
    );
    expect(envwise(`generate ${format} changed.cjs --output ${format}`).status).toBe(0);
    expect(textOf(format)).toContain('4000');
  },
);

test.each([
  ['env', '.env.example', 'KEY=', 'KEY=real'],
  ['env', 'copy', 'DB=', 'DB=pg://real'],
  ['env', 'copy', 'NOTE=', 'NOTE=real'],
  ['env', 'copy', /$/, 'ADDED=real'],
  ['env', '.env.local', 'PORT=3000', 'PORT=8080'],
  ['helm', 'copy', 'KEY: ""', 'KEY: "real"'],
  ['env', 'config/production', 'PORT=3000', 'PORT=8080'],
  ['env', '.env.distributed', 'PORT=3000', 'PORT=8080'],
  ['helm', 'values-prod.yaml', '"3000"', '"8080"'],
  ['k8s', 'overlays/staging/env.yaml', '"3000"', '"8080"'],
  ['compose', 'compose.override.yml', '"3000"', '"8080"'],
  ['json', 'copy', '"hasDefault": false', '"hasDefault": false, "default": "real"'],
  ['yaml', 'copy', 'hasDefault: false', 'hasDefault: false\n    value: "real"'],
  ['markdown', 'copy', 'secret | required |  |', 'secret | required | real |'],
  ['helm', 'copy', 'KEY: ""', 'KEY: real'],
  ['k8s', 'copy', 'value: ""', 'value: "real"'],
  ['compose', 'copy', /"\$\{DB.*/, '"real"'],
  ['markdown', 'copy', /$/, '\nOur own words.'],
])('when a copy of the %s file, %s, has %s made %s, then it is kept', (format, file, from, to) => {
  fs.mkdirSync(path.dirname(at(file)), { recursive: true });
  fs.writeFileSync(at(file), envwise(`generate ${format} a.cjs`).stdout.replace(from, to));
  expectKept(file, format);
});

test.each(['.env.production.example', 'generated.env', 'products.yaml'])(
  'when %s is not named like a file in use, then a changed default is replaced',
  (file) => {
    for (const module of ['a.cjs', 'changed.cjs'])
      expect(envwise(`generate env ${module} --output ${file}`).status).toBe(0);
    expect(textOf(file)).toContain('PORT=4000');
  },
);
