// A generated file has no checksum, so it is known by its form: each line is one that we write, and no value stands
// where we would have left a gap.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { parseDotenv } from '../../node/dotenv/parse';
import { readText } from '../../node/files/decode';
import { linkTarget } from '../../node/files/write';
import type { Entry } from './entry';
import { HEADER } from './notes';

/** A variable that a document gives a value, and the comment above it. */
interface Filled {
  readonly variable: string;
  readonly value: string;
  readonly comments: readonly string[];
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const KEY = String.raw`\w+|${QUOTED}`;
const YAML_VALUE = new RegExp(`^ {2}(${KEY}):(?: (${QUOTED}))?$|^ {4}value: (${QUOTED})$`);
const YAML_NAME = new RegExp(`^ {2}- name: (${KEY})$`);
const YAML_OTHER =
  /^(?:(?:environment|env|secrets):(?: \{\}| \[\])?| {4}valueFrom:| {6}secretKeyRef:| {8}(?:name: [a-z\d-]+-secrets|key: \S+|optional: true)| *#.*|)$/;
const FACTS = /^# \w+; (?:required|optional)/;

function commentsAbove(lines: readonly string[], index: number): string[] {
  let start = index;
  while (lines[start - 1]?.trimStart().startsWith('#')) start -= 1;
  return lines.slice(start, index).map((line) => line.trim());
}

function filledInDotenv(lines: readonly string[]): Filled[] | undefined {
  const { entries, warnings } = parseDotenv(lines.join('\n'), '');
  if (warnings.length > 0) return undefined;
  return [...entries].map(([variable, { value, origin }]) => ({
    variable,
    value,
    comments: commentsAbove(lines, (origin.line ?? 1) - 1),
  }));
}

function filledInYaml(lines: readonly string[]): Filled[] | undefined {
  const unquoted = (text = ''): string => (text.startsWith('"') ? (JSON.parse(text) as string) : text);
  const filled: Filled[] = [];
  for (const [index, line] of lines.entries()) {
    const [found, key, inMap, inList] = YAML_VALUE.exec(line) ?? [];
    if (found === undefined) {
      if (YAML_OTHER.test(line) || YAML_NAME.test(line)) continue;
      return undefined;
    }
    const variable = unquoted(key ?? YAML_NAME.exec(lines[index - 1] ?? '')?.[1]);
    const value = unquoted(inMap ?? inList).replace(`\${${variable}:?${variable} is required}`, '');
    filled.push({ variable, value, comments: commentsAbove(lines, key ? index : index - 1) });
  }
  return filled;
}

/** The values in a document of ours, in any format. `undefined`: it is no such document. */
function filledIn(text: string): Filled[] | undefined {
  const [first, ...rest] = text.trimEnd().split('\n');
  const only = (pattern: RegExp): Filled[] | undefined =>
    rest.every((line) => pattern.test(line)) ? [] : undefined;
  if (first === `<!-- ${HEADER} -->`) return only(/^(?:$|## |\|.*\|$)/);
  if (first !== `# ${HEADER}`) {
    const { settings, ...others } = JSON.parse(text) as { settings: object[] };
    const isEntry = (entry: object): boolean => 'variable' in entry && 'hasDefault' in entry;
    return Object.keys(others).length === 0 && settings.every(isEntry) ? [] : undefined;
  }
  if (rest[0]?.startsWith('settings:')) return only(/^(?:settings:| {2}[- ] \w+: )/);
  return /^env(?:ironment)?:/.test(rest[0] ?? '') ? filledInYaml(rest) : filledInDotenv(rest);
}

/** Whether a name is one that programs and Compose load: `.env`, `.env.production`, `app.env`. */
const isLoaded = (path: string): boolean =>
  /^\.env|\.env$/i.test(basename(path)) && !/example|sample|template|tmpl|dist|default/i.test(basename(path));

/** Why `generate` must not replace a file, if there is a reason. It quotes no value. */
export function reasonToKeep(file: string, entries: readonly Entry[]): string | undefined {
  let filled: Filled[] | undefined;
  try {
    if (!statSync(file).isFile()) return undefined;
  } catch {
    return undefined;
  }
  try {
    const text = readText({ file, required: true }) ?? '';
    filled = text.trim() === '' ? [] : filledIn(text);
  } catch {
    // What can't be read, or parsed, is not ours.
  }
  if (!filled) return 'is not a file as generate writes it';
  const isInUse = [file, linkTarget(file)].some(isLoaded);
  const byVariable = new Map(entries.map((entry) => [entry.variable, entry]));

  function wasPutIn({ variable, value, comments }: Filled): boolean {
    const entry = byVariable.get(variable);
    if (value === '' || value === entry?.defaultText) return false;
    const at = comments.findLastIndex((line) => FACTS.test(line));
    const hadGap =
      at < 0 ||
      /^# (?:secret;|\w+; required)|; secret(?:;|$)/.test(comments[at] ?? '') ||
      comments.slice(at).some((line) => line.startsWith('# Default: '));
    // Any other value may be the default that the code had then.
    return hadGap || isInUse || (entry !== undefined && !entry.required && !entry.hasDefault);
  }
  const first = filled.find(wasPutIn);
  return first && 'has values that generate did not write';
}
