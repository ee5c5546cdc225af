// The getters on each JavaScript engine.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { chromium, openInChromium } from '../scripts/chromium.mjs';
import { assertProbed, IMPORTS, probeOf, PROGRAMS, run, writeFiles } from './trial.mjs';

writeFiles('dist', {
  ...PROGRAMS,
  'browser.mjs': `${IMPORTS} const env = {};
    if ('process' in globalThis || 'Buffer' in globalThis) throw new Error('This page has Node globals.');
    envwise.useSources([envwise.environment({ env })]);
    document.body.textContent = ${probeOf('env')};`,
  'browser.html': '<!doctype html><meta charset="utf-8"><body><script src="browser.js"></script>',
});

function inChromium() {
  const [entry, outfile] = [resolve('dist/browser.mjs'), resolve('dist/browser.js')];
  buildSync({ entryPoints: [entry], bundle: true, minify: true, outfile });
  const { html } = openInChromium(pathToFileURL('dist/browser.html').href);
  assertProbed(/<body>(.*)<\/body>/s.exec(html)[1]);
}

const versionOf = (command) => /\d+\.\d+\.\d+/.exec(run(command, ['--version']))[0];
const inBothFormats = (name, command, ...args) =>
  Object.keys(PROGRAMS).map((file) => [
    `${name} ${versionOf(command)}, ${file}`,
    () => assertProbed(run(command, [...args, `dist/${file}`])),
  ]);

export const trials = [
  ...inBothFormats('Node', process.execPath),
  ...inBothFormats('Bun', 'node_modules/.bin/bun', '--no-install'),
  ...inBothFormats('Deno', 'node_modules/.bin/deno', 'run', '--no-lock', '--allow-env', '--allow-read'),
  [`Chromium ${versionOf(chromium)}`, inChromium],
];
