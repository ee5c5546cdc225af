// A generated file has no checksum, so it is known by its form: each line is one that we write, and no value stands
// where we would have left a gap.
import { existsSync, statSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { parseDotenv } from '../../../node/dotenv/parse';
import { readText } from '../../../node/files/decode';
import { linkTarget } from '../../../node/files/write';
import type { Listed } from './entries';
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
const EXAMPLE = /^(?:(?:example|sample|template|default)s?|tmpl|tpl|dist|generated)$/;
const STAGE =
  /^(?:prod|production|prd|preprod|live|staging|stage|stg|preview|uat|qa|dev|development|local|override|secrets?)$/;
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

/** Whether the data of a setting is as we write it: it has a default only where the code does, and none for a secret. */
function isEntry(entry: Record<string, unknown>): boolean {
  const mayHaveDefault = entry.hasDefault === true && entry.secret !== true;
  return (
    'variable' in entry &&
    'hasDefault' in entry &&
    !('value' in entry) &&
    (mayHaveDefault || !('default' in entry || 'defaultText' in entry))
  );
}

/** The settings of the `yaml` format, where each line has a field as JSON. */
function settingsInYaml(lines: readonly string[]): Record<string, unknown>[] {
  const settings: Record<string, unknown>[] = [];
  for (const line of lines) {
    const [, dash, field = '', json = ''] = /^ {2}([- ]) (\w+): (.*)$/.exec(line) ?? [];
    if (dash === '-') settings.push({});
    Object.assign(settings.at(-1) ?? {}, { [field]: JSON.parse(json) as unknown });
  }
  return settings;
}

/** Whether a line is one of the `markdown` format, with no value in the row of a secret or of a required setting. */
function isOfTable(line: string): boolean {
  const [, type, need, value = ''] = line.split(' | ');
  const isFilled = (type === 'secret' || need === 'required') && !/^(?:\(.*\))?$/.test(value);
  return /^(?:$|## |\|.*\|$)/.test(line) && !isFilled;
}

/** The values in a document of ours, in any format. `undefined`: it is no such document. */
function filledIn(text: string): Filled[] | undefined {
  const [first, ...rest] = text.trimEnd().split('\n');
  const none = (isOurs: boolean): Filled[] | undefined => (isOurs ? [] : undefined);
  if (first === `<!-- ${HEADER} -->`) return none(rest.every(isOfTable));
  if (first !== `# ${HEADER}`) {
    const { settings, ...others } = JSON.parse(text) as { settings: Record<string, unknown>[] };
    return none(Object.keys(others).length === 0 && settings.every(isEntry));
  }
  if (rest[0]?.startsWith('settings:')) return none(settingsInYaml(rest.slice(1)).every(isEntry));
  return /^env(?:ironment)?:/.test(rest[0] ?? '') ? filledInYaml(rest) : filledInDotenv(rest);
}

const wordsOf = (path: string): string[] => path.toLowerCase().match(/[a-z]+/g) ?? [];

/** Whether a path is named like a file that is in use: `.env`, `app.env`, `values-prod.yaml`, `staging/env.yaml`. */
function isInUse(path: string): boolean {
  const name = basename(path);
  if (wordsOf(name).some((word) => EXAMPLE.test(word))) return false;
  // The folders that the project lies in say nothing of the file.
  const inProject = relative('.', path);
  const words = wordsOf(inProject.startsWith('..') ? name : inProject);
  return /^\.env|\.env$/i.test(name) || words.some((word) => STAGE.test(word));
}

/** Why `generate` must not replace a file, if there is a reason. It quotes no value. */
export function reasonToKeep(file: string, settings: readonly Listed[]): string | undefined {
  if (!existsSync(file) || !statSync(file).isFile()) return undefined;
  let filled: Filled[] | undefined;
  try {
    const text = readText({ file, required: true }) ?? '';
    filled = text.trim() === '' ? [] : filledIn(text);
  } catch {
    // What can't be read, or parsed, is not ours.
  }
  if (!filled) return 'is not a file as generate writes it';
  const isUsed = [file, linkTarget(file)].some(isInUse);
  const byVariable = new Map(settings.map((setting) => [setting.entry.variable, setting]));

  function wasPutIn({ variable, value, comments }: Filled): boolean {
    const { entry, found } = byVariable.get(variable) ?? {};
    if (['', entry?.defaultText, found?.defaultText].includes(value)) return false;
    const at = comments.findLastIndex((line) => FACTS.test(line));
    const hadGap =
      at < 0 ||
      /^# (?:secret;|\w+; required)|; secret(?:;|$)/.test(comments[at] ?? '') ||
      comments.slice(at).some((line) => line.startsWith('# Default: '));
    // Any other value may be the default that the code had then.
    return hadGap || isUsed || (entry !== undefined && !entry.required && !entry.hasDefault);
  }
  return filled.some(wasPutIn) ? 'has values that generate did not write' : undefined;
}
