import fs from 'node:fs';
import path from 'node:path';
import { projectWith, runNode } from '../../helpers';
import { moduleOf } from '../run';

const project = projectWith({}, ['yaml', 'zod']);
let folders = 0;

/** Runs the command on c.cjs, which holds `code`, in a folder of its own with these files. */
export function run(args, code, files = {}, options = {}) {
  const cwd = path.join(project, String((folders += 1)));
  for (const [name, content] of Object.entries<string | Buffer>({ 'c.cjs': moduleOf(code), ...files })) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), content);
  }
  const result = runNode(['../node_modules/envwise/dist/cli.cjs', ...args.split(' '), 'c.cjs'], {
    cwd,
    ...options,
  });
  return { ...result, cwd };
}

export function check(args, code, files = {}, options = {}) {
  const { stdout, ...rest } = run(`check --format json ${args}`, code, files, options);
  const report = JSON.parse(stdout);
  const codesOf = (problems = []) =>
    problems.map(({ code, variable }) => [code, variable].filter(Boolean).join(' '));
  return {
    ...rest,
    report,
    statuses: Object.fromEntries(report.settings.map(({ name, status }) => [name, status])),
    errors: codesOf(report.errors),
    warnings: codesOf(report.warnings),
    skipped: codesOf(report.skipped),
  };
}

export const env = (...entries) => `env:\n${entries.map((entry) => `  - { ${entry} }`).join('\n')}`;
export const k8s = (code, text, args = '') => check(`--k8s k.yaml ${args}`.trim(), code, { 'k.yaml': text });
