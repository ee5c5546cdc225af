import { projectWith, runNode } from '../helpers';

/** A project, and a function that runs the built command in it. */
export function commandIn(files, peers = [], { types = false } = {}) {
  const cwd = projectWith(files, peers, { types });
  const run = (args, env = {}) =>
    runNode(['node_modules/envwise/dist/cli.cjs', ...(Array.isArray(args) ? args : args.split(' '))], {
      cwd,
      env,
    });
  return Object.assign(run, { cwd });
}

/** A CommonJS module with the getters as `e`. */
export const moduleOf = (code) => `const e = require('envwise');\n${code}\n`;
