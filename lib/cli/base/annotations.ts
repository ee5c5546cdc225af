import { relative } from 'node:path';
import { printable } from '../../base/errors';
import { STDIN } from './terminal';

interface Spot {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

export interface Annotated extends Spot {
  readonly code: string;
  readonly message: string;
  readonly variable?: string | undefined;
  readonly origin?: Spot | undefined;
  readonly call?: Spot | undefined;
}

/** A line of GitHub's workflow commands. */
export function annotation(level: string, problem: Annotated): string {
  const escape = (text: string): string => printable(text).replaceAll('%', '%25');
  const { file, line } = [problem.origin, problem, problem.call].find((place) => place?.file) ?? {};
  const properties = Object.entries({
    file:
      file === STDIN
        ? undefined
        : file && relative(process.env.GITHUB_WORKSPACE ?? '.', file).replaceAll('\\', '/'),
    line: file === STDIN ? undefined : line,
    title: problem.variable ?? problem.code,
  })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value)).replaceAll(':', '%3A').replaceAll(',', '%2C')}`);
  return `::${level} ${properties.join(',')}::${escape(problem.message)}\n`;
}
