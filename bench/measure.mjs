import { spawnSync } from 'node:child_process';

export const RUNS = 31;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

/** Runs Node in a new process with only these variables, and gives its stdout. */
export function node(args, cwd, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

export function millisecondsOf(fn) {
  const start = performance.now();
  fn();
  return performance.now() - start;
}

/** Measures each item once a round, so that a slow moment of the machine falls on all alike. */
export function inRounds(items, rounds, measure) {
  const results = items.map(() => []);
  for (let round = 0; round < rounds; round += 1)
    items.forEach((item, index) => results[index].push(measure(item)));
  return results;
}

export function printTable(title, rows) {
  const head = Object.keys(rows[0]);
  const lines = [head, head.map(() => '---'), ...rows.map(Object.values)].map(
    (cells) => `| ${cells.join(' | ')} |`,
  );
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}
