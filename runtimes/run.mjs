// Runs the packed package's getters on each runtime that the README names.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { installPacked } from '../scripts/install-packed.mjs';

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
// The cases give local times in this zone.
Object.assign(process.env, { TZ: 'Europe/Amsterdam', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' });
const QUIET = { encoding: 'utf8', stdio: 'pipe', timeout: 300_000 };
const run = (command, ...args) => execFileSync(command, args, QUIET);

installPacked('.');
// The runtimes' packages put their binaries in place with an install script.
run('npm', 'rebuild');

const lines = readFileSync('../__tests__/fixtures/getters.jsonl', 'utf8').trim().split('\n');
const probeOf = (env) => `probe(envwise, ${env}, ${JSON.stringify(lines)})`;
const IMPORTS = "import * as envwise from 'envwise'; import probe from '../probe.cjs';";
const PROGRAMS = {
  'require.cjs': `const envwise = require('envwise'), probe = require('../probe.cjs');
    console.log(${probeOf('process.env')});`,
  'import.mjs': `${IMPORTS} console.log(${probeOf('process.env')});`,
  'browser.mjs': `${IMPORTS} const env = {};
    if ('process' in globalThis || 'Buffer' in globalThis) throw new Error('This page has Node globals.');
    envwise.useSources([envwise.environment({ env })]);
    document.body.textContent = ${probeOf('env')};`,
  'browser.html': '<!doctype html><meta charset="utf-8"><body><script src="browser.js"></script>',
};
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
for (const [name, code] of Object.entries(PROGRAMS)) writeFileSync(`dist/${name}`, code);

/** Runs a bundle from standard input, in a directory from which no package of ours can be found. */
function bundled(entry, format) {
  const options = { entryPoints: [resolve(entry)], bundle: true, platform: 'node', minify: true, format };
  const input = buildSync({ ...options, write: false }).outputFiles[0].text;
  const inputType = `--input-type=${format === 'esm' ? 'module' : 'commonjs'}`;
  return execFileSync(process.execPath, [inputType], { ...QUIET, input, cwd: '/' });
}

const chromium = process.env.CHROMIUM ?? 'chromium';

function inChromium() {
  const [entry, outfile] = [resolve('dist/browser.mjs'), resolve('dist/browser.js')];
  buildSync({ entryPoints: [entry], bundle: true, minify: true, outfile });
  const page = run(
    chromium,
    ...['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync'],
    ...['--disable-background-networking', '--disable-component-update'],
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    `--user-data-dir=${resolve('dist/profile')}`,
    '--dump-dom',
    pathToFileURL('dist/browser.html').href,
  );
  return /<body>(.*)<\/body>/s.exec(page)[1];
}

const versionOf = (command) => /\d+\.\d+\.\d+/.exec(run(command, '--version'))[0];
const inBothFormats = (name, command, ...args) =>
  ['require.cjs', 'import.mjs'].map((file) => [
    `${name} ${versionOf(command)}, ${file}`,
    () => run(command, ...args, `dist/${file}`),
  ]);

const TRIALS = [
  ...[20, 22, 24].flatMap((major) => inBothFormats('Node', `node_modules/node${major}/bin/node`)),
  ...inBothFormats('Bun', 'node_modules/.bin/bun', '--no-install'),
  ...inBothFormats('Deno', 'node_modules/.bin/deno', 'run', '--no-lock', '--allow-env', '--allow-read'),
  ...['require.cjs', 'import.mjs'].flatMap((file) =>
    ['cjs', 'esm'].map((format) => [`esbuild, ${file} as ${format}`, () => bundled(`dist/${file}`, format)]),
  ),
  [`Chromium ${versionOf(chromium)}`, inChromium],
];

for (const [name, trial] of TRIALS) {
  try {
    const { passed, failed } = JSON.parse(trial());
    if (passed !== lines.length || failed.length > 0) throw new Error(failed.join('\n'));
    console.log(`ok      ${name}: ${passed} cases`);
  } catch (error) {
    console.log(`FAILED  ${name}\n${error.message.slice(0, 4000)}`);
    process.exitCode = 1;
  }
}
