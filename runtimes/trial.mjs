// What the trials share. Each throws where it fails.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const run = (command, args, options) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', timeout: 300_000, ...options });

export function writeFiles(directory, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'envwise-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A directory from which none of our packages can be found. */
export function elsewhere(files = {}) {
  const directory = mkdtempSync(join(scratch, 'app-'));
  writeFiles(directory, files);
  return directory;
}

const CASES = readFileSync(new URL('../__tests__/fixtures/getters.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n');

/** Code that runs probe.cjs on the table of cases, where the getters read the record `env`. */
export const probeOf = (env) => `probe(envwise, ${env}, ${JSON.stringify(CASES)})`;
export const IMPORTS = "import * as envwise from 'envwise'; import probe from '../probe.cjs';";
export const REQUIRES = "const envwise = require('envwise'), probe = require('../probe.cjs');";

export function assertProbed(output) {
  assert.deepEqual(JSON.parse(output), { passed: CASES.length, failed: [] });
}

/** The programs that run the probe on `process.env`. */
export const PROGRAMS = {
  'require.cjs': `${REQUIRES} console.log(${probeOf('process.env')});`,
  'import.mjs': `${IMPORTS} console.log(${probeOf('process.env')});`,
};
