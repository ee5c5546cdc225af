import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { inspect } from 'node:util';

export const ROOT = path.resolve(__dirname, '..');
export const SEED = { seed: 20240131, numRuns: 300 };

const temporary = [];
afterAll(() => {
  for (const directory of temporary) fs.rmSync(directory, { recursive: true, force: true });
});

/** A temporary directory that holds the given files. */
export function directoryWith(files = {}) {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'envwise-')));
  temporary.push(directory);
  for (const [name, content] of Object.entries<string | Buffer>(files)) {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), content);
  }
  return directory;
}

/** The path of one temporary file. */
export const fileWith = (name, content) => path.join(directoryWith({ [name]: content }), name);

/** A temporary project with the built package installed, and of the optional peers only those named. */
export function projectWith(files = {}, peers = [], { types = true } = {}) {
  const directory = directoryWith({ 'package.json': '{}', ...files });
  const modules = path.join(directory, 'node_modules');
  // The declarations are most of the files, and copying them is most of the time of a small test.
  const filter = (from) => types || from !== path.join(ROOT, 'dist/types');
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(path.join(ROOT, name), path.join(modules, 'envwise', name), { recursive: true, filter });
  }
  for (const name of ['csv-parse', 'dotenv', ...peers]) {
    fs.mkdirSync(path.dirname(path.join(modules, name)), { recursive: true });
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), path.join(modules, name));
  }
  return directory;
}

/** Runs Node with no variables but PATH and the given ones. */
export function runNode(args, { cwd = ROOT, env = {}, input = undefined } = {}) {
  const options = { cwd, input, env: { PATH: process.env.PATH, ...env }, encoding: 'utf8' as const };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout, stderr };
}

/** Gives each test of the file an empty `process.env`. */
export function useEmptyEnvironment() {
  const real = process.env;
  beforeEach(() => {
    process.env = {};
  });
  afterEach(() => {
    process.env = real;
  });
}

/** What a function throws. */
export function thrownBy(fn) {
  try {
    fn();
  } catch (error) {
    return error;
  }
  throw new Error('Expected a throw.');
}

/** All that printing or serialising a value could show. */
export const everythingIn = (value) =>
  `${inspect(value, { showHidden: true, depth: null, maxStringLength: null })}\n${JSON.stringify(value)}`;
