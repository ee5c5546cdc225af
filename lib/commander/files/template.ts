import { printable } from '../../base/errors';
import { Literal } from '../../base/literal';
import { flatName, leafName } from '../../base/names';
import type { Setting } from '../../base/setting';
import { distinct } from '../../load/run';
import { canonicalText } from '../../parsers/canonical-text';
import { plainData } from '../../parsers/data/json';
import { winningValue } from '../../parsers/data/tables';
import { lookUp } from '../../read/lookup';
import { typeWord } from '../flags/add-flags';
import { facts, mayShow, need, type Shown, shownSettings } from '../help/shown-settings';
import { failWith, lineOf, orElse, printAndEnd, treeOf } from '../program/commands';
import type { Invocation } from '../settings/invocation';
import { tell } from '../settings/load-sets';
import { sectionOf } from '../settings/options';
import { invalidAmong, isList, setsOf, type SettingSet } from '../settings/sets';
import { mistypedKeys, reportStrays } from '../settings/unused-values';
import { isBare, tomlKey, tomlValue } from './toml-text';

/** A getter's value as data that the getter reads back. */
function dataOf(setting: Setting, value: unknown): unknown {
  if (isList(setting) && Array.isArray(value)) {
    return value.map((item) => dataOf({ ...setting, type: setting.type.slice(0, -'List'.length) }, item));
  }
  return isBare(setting) ? value : canonicalText(setting, value);
}

/** What was given to a `json` or `custom` getter. What the user's schema made of it may not read back. */
function inputOf({ reading: { setting, sources } }: Shown): unknown {
  const raw = winningValue(lookUp(setting, sources));
  const data = plainData(raw);
  if (setting.type === 'json') return tomlValue(data) === undefined ? JSON.stringify(data) : data;
  // `custom` reads a number by its spelling.
  const spelled = (item: unknown): unknown => (item instanceof Literal ? item.text : plainData(item));
  const items = raw instanceof Literal && Array.isArray(raw.value) ? raw.value : raw;
  return isList(setting) && Array.isArray(items) ? items.map(spelled) : spelled(raw);
}

/** The TOML of a setting's value or default, if it has one that may be shown. */
function valueText(shown: Shown): string | undefined {
  const { setting, value: found } = shown.reading;
  const value = shown.isSet ? found : setting.defaultValue;
  const data = shown.isSet && /^(?:json|custom)/.test(setting.type) ? inputOf(shown) : dataOf(setting, value);
  const text = tomlValue(data);
  return text !== undefined && mayShow(shown, value, text) ? text : undefined;
}

function entryLines(shown: Shown, key: string): string[] {
  const { setting } = shown.reading;
  const { description = '', example } = setting.options;
  const text = valueText(shown);
  const notes = [
    (setting.secret ? 'secret ' : '') + typeWord(setting) + (isList(setting) ? ' list' : ''),
    ...facts(shown),
    example === undefined ? '' : shown.secrets.redact(`example: ${example}`),
    need(shown, false),
    shown.isSet && text === undefined ? 'its value is left out' : '',
  ];
  const comments = [
    ...description.split(/\r\n?|\n/).filter(Boolean),
    `(${notes.filter(Boolean).join('; ')})`,
  ];
  // A default stays a comment: written down, it would outlive a change in the program.
  const assignment = `${shown.isSet && text !== undefined ? '' : '# '}${key} = ${text ?? '""'}`;
  return [...comments.map((comment) => `## ${printable(comment)}`), assignment];
}

/** A setting's table and key. Its groups are tables, unless a setting has the name of one: TOML can't hold both. */
function placeOf({ reading: { setting }, set }: Shown, names: ReadonlySet<string>): [string, string] {
  const isTaken = setting.groups.some((_, end) =>
    names.has(flatName(setting.groups.slice(0, end + 1).join('_'))),
  );
  const groups = isTaken ? [] : setting.groups;
  const word = (name: string): string => flatName(name).toLowerCase();
  const table = [...(sectionOf(set.options)?.split('.') ?? []), ...groups.map(word)];
  return [tomlKey(table), tomlKey([word(leafName(setting.name, groups))])];
}

function template(settings: readonly Shown[]): string {
  const names = new Set(settings.map(({ reading }) => flatName(reading.setting.name)));
  const tables = new Map([['', new Map<string, string[]>()]]);
  for (const shown of settings) {
    const [table, key] = placeOf(shown, names);
    const entries = tables.get(table) ?? new Map<string, string[]>();
    tables.set(table, entries.has(key) ? entries : entries.set(key, entryLines(shown, key)));
  }
  const blocks = [...tables].flatMap(([table, entries]) => [
    ...(table ? [`[${table}]`] : []),
    ...[...entries.values()].map((lines) => lines.join('\n')),
  ]);
  return ['## To change a setting, remove the # before its key.', ...blocks].join('\n\n');
}

/** Prints the settings of the running command, and of those above and below it, as TOML, and ends the program. */
export function dumpTemplate(invocation: Invocation): void {
  const { command } = invocation;
  const sets = setsOf([...new Set([...lineOf(command), ...treeOf(command)])]);
  const first = sets[0] as SettingSet;
  const settings = orElse(
    () => shownSettings(sets, invocation, ['files', 'config', 'flags']),
    (problem) => failWith(command, [problem]),
  );
  const readings = settings.map(({ reading }) => reading);
  // Unknown keys would be missing from the output.
  const strays = {
    opened: [...new Set(readings.flatMap(({ sources }) => sources))],
    errors: [],
    warnings: [],
  };
  reportStrays(first, strays, readings);
  tell(first, invocation, [...strays.warnings, ...strays.errors]);
  const problems = [...invalidAmong(readings), ...mistypedKeys(first, invocation, readings)];
  if (problems.length > 0) failWith(command, distinct(problems));
  printAndEnd(command, template(settings));
}
