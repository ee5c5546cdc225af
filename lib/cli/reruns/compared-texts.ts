import { readFileSync } from 'node:fs';
import type { ReportedError } from '../child/protocol';

const TEXT = /(['"`])([\w.:/+-]{1,40})\1/g;
const BEFORE = /(?:[=!]==?|\bcase|\.(?:startsWith|endsWith|includes)\()\s*$/;
const AFTER = /^\s*[=!]==?/;
const COMPARES = /[=!]==?|\bswitch\b|\.(?:includes|has)\(/;
/** The name of a setting or of a module. */
const FIRST_ARGUMENT = /(?:\(|\bfrom|\bimport)\s*$/;

function linesOf(file: string): string[] {
  try {
    return readFileSync(file, 'utf8').split('\n');
  } catch {
    return [];
  }
}

/** The texts that the code around these getter calls may compare a value with, the likeliest first. */
export function comparedTexts(errors: readonly ReportedError[]): string[] {
  const calls = errors.flatMap(({ call }) => call ?? []);
  const found = [...new Set(calls.map(({ file }) => file))].flatMap((file) => {
    const lines = linesOf(file);
    const own = calls.filter((call) => call.file === file);
    const hasComparison = lines.some((line) => COMPARES.test(line));
    return lines.flatMap((line, at) =>
      [...line.matchAll(TEXT)].flatMap(({ 0: whole, 2: text = '', index }) => {
        const before = line.slice(Math.max(0, index - 30), index);
        const isCompared = BEFORE.test(before) || AFTER.test(line.slice(index + whole.length));
        // One that is compared by way of a constant or a list stands anywhere.
        if (!isCompared && (!hasComparison || FIRST_ARGUMENT.test(before))) return [];
        const distance = Math.min(...own.map((call) => Math.abs(call.line - at - 1)));
        return { text, rank: distance + (isCompared ? 0 : lines.length) };
      }),
    );
  });
  return [...new Set(found.sort((one, other) => one.rank - other.rank).map(({ text }) => text))];
}
