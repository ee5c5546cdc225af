import fs from 'node:fs';
import path from 'node:path';
import { Command, CommanderError } from 'commander';
import { directoryWith, projectWith, ROOT, runNode, useEmptyEnvironment } from '../helpers';

/** Gives each test an empty environment with a config folder of its own, and gives that app's folder. */
export function useConfigHome() {
  useEmptyEnvironment();
  beforeEach(() => {
    process.env.XDG_CONFIG_HOME = process.env.APPDATA = directoryWith({ 'app/.keep': '' });
  });
  return (name) => path.join(process.env.XDG_CONFIG_HOME, 'app', name);
}

/** A program named `app`, and a function that parses arguments with it and tells what came of that. */
export function cli() {
  let [stdout, stderr] = ['', ''];
  const program = new Command('app').exitOverride().configureOutput({
    writeOut: (text) => (stdout += text),
    writeErr: (text) => (stderr += text),
    getOutHelpWidth: () => 200,
  });
  function run(...args) {
    [stdout, stderr] = ['', ''];
    try {
      program.parse(args, { from: 'user' });
      return { status: 0, stdout, stderr };
    } catch (error) {
      if (!(error instanceof CommanderError)) throw error;
      return { status: error.exitCode, stdout, stderr, code: error.code };
    }
  }
  return { program, run };
}

/** A copy of examples/cli with its dependencies in place. */
export function exampleProject() {
  const project = projectWith({}, ['commander', 'smol-toml']);
  const filter = (source) => path.basename(source) !== 'node_modules';
  fs.cpSync(path.join(ROOT, 'examples/cli'), project, { recursive: true, filter });
  fs.symlinkSync(path.join(project, 'hello-pirate'), path.join(project, 'node_modules/hello-pirate'));
  return project;
}

/** Runs the example as a child process. Its config folder is `hello` in `cwd`. */
export const runExample = (project, cwd, args, env = {}) =>
  runNode([path.join(project, 'hello.mjs'), ...args], {
    cwd,
    env: { XDG_CONFIG_HOME: cwd, APPDATA: cwd, ...env },
  });
