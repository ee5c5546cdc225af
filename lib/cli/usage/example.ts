// Reads a project's .env.example: its names, their sample values, and their comments.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { looksLikeVariable } from '../../masking/key-shape';
import { parseDotenv } from '../../node/dotenv/parse';
import { readText } from '../../node/files/decode';
import { UsageError } from '../base/terminal';

export interface Sample {
  readonly value: string;
  readonly line: number;
  readonly comment: string;
}

export interface Example {
  readonly file: string;
  readonly samples: ReadonlyMap<string, Sample>;
}

const EXAMPLE = /^\.?env(?:\.\w+)?[._-](?:example|sample|template|dist)$|^\.?(?:example|sample)\.env$/;
/** An example lists an optional setting as a comment. */
const COMMENTED_OUT = /^#+ ?(?=(?:export )?[A-Z][A-Z\d_]*=)/;
const COMMENT_AFTER = /^[^=]*=(?: *"[^"]*"| *'[^']*'|[^"'#]*)\s+#(.*)/;

/** The comment lines right above a line, less those that are only a ruler. */
function commentAbove(lines: readonly string[], index: number): string[] {
  const start = lines.slice(0, index).findLastIndex((line) => !/^\s*#/.test(line) || /^\W*\w+=/.test(line));
  return lines.slice(start + 1, index).map((line) => line.replace(/^[\s#=*-]+|[\s#=*-]+$/g, ''));
}

/** The file that was named, or else the first example in these folders. */
export function readExample(named: string | undefined, folders: readonly string[]): Example | undefined {
  const found = folders.flatMap((folder) => {
    const names = readdirSync(folder).filter((name) => EXAMPLE.test(name));
    return names.sort((a, b) => a.length - b.length).map((name) => relative('.', join(folder, name)));
  });
  const file = named ?? found[0];
  if (file === undefined) return undefined;
  if (!existsSync(file)) throw new UsageError(`the example ${file} does not exist.`);
  if (/^\.env(?!.*(?:example|sample|template|dist|default))/.test(basename(realpathSync(file))))
    throw new UsageError(
      `${file} may hold real values, so it is not opened. Name an example with --example.`,
    );
  const text = readText({ file, required: true }) ?? '';
  const lines = text.split('\n');
  // Each comment is parsed alone, so that a quote in it can't take the lines that follow.
  const commented = lines.flatMap((line, index) =>
    COMMENTED_OUT.test(line) ? parse(line.replace(COMMENTED_OUT, ''), index) : [],
  );
  function parse(part: string, offset: number): [string, Sample][] {
    return [...parseDotenv(part, file as string).entries].flatMap(([name, { value, origin, isFragment }]) => {
      const line = offset + (origin.line ?? 1);
      const after = COMMENT_AFTER.exec(lines[line - 1] ?? '')?.[1] ?? '';
      const comment = [...commentAbove(lines, line - 1), after.trim()].filter(Boolean).join(' ');
      return isFragment || !looksLikeVariable(name, value) ? [] : [[name, { value, line, comment }]];
    });
  }
  return { file, samples: new Map([...commented, ...parse(text, 0)]) };
}
