import { printable } from '../../base/errors';
import { canonicalText } from '../../parsers/canonical-text';
import { flagChoices, optionFor, typeWord } from '../flags/add-flags';
import { orElse } from '../program/commands';
import type { Command } from '../program/types';
import { emptyInvocation, invocationOf } from '../settings/invocation';
import { tellProblems } from '../settings/load-sets';
import { invalidAmong, isRepeatable, setsOf } from '../settings/sets';
import { facts, mayShow, need, type Shown, shownSettings } from './shown-settings';

function defaultOf(shown: Shown): string {
  const { setting, value: found, raw } = shown.reading;
  const value = shown.isSet ? found : setting.defaultValue;
  // What a user's parser made of a text may have no text of its own.
  const isParsed = shown.isSet && setting.type.startsWith('custom') && typeof raw === 'string';
  const text = isParsed ? raw : canonicalText(setting, value);
  if (text === undefined || !mayShow(shown, value, text)) return '';
  return setting.type === 'pem' ? 'has a default' : `default: ${printable(text) || '""'}`;
}

function describe(shown: Shown, lead: string): string {
  const notes = [lead, ...facts(shown), defaultOf(shown)].filter(Boolean).join('; ');
  const needed = need(shown, shown.isSet);
  const parts = [shown.reading.setting.options.description, notes && `(${notes})`, needed && `[${needed}]`];
  return parts.filter(Boolean).join(' ');
}

function describeFlags(command: Command, settings: readonly Shown[]): void {
  // Of two sets that read one setting, the first describes it.
  for (const shown of [...settings].reverse()) {
    const { setting } = shown.reading;
    const option = optionFor(command, setting.name);
    if (option) option.description = describe(shown, isRepeatable(setting) ? 'repeatable' : '');
  }
}

/** A command's settings without any file's values. */
const declared = (command: Command): Shown[] =>
  shownSettings(setsOf([command]), emptyInvocation(command), []);

/** A command's settings with the files' values. A bad file only warns. */
function withFiles(command: Command): Shown[] {
  const invocation = invocationOf(command) ?? emptyInvocation(command);
  const settings = orElse(
    () => shownSettings(setsOf([command]), invocation, ['files', 'config']),
    (problem) => {
      tellProblems(invocation, [problem]);
      return declared(command);
    },
  );
  tellProblems(invocation, invalidAmong(settings.map(({ reading }) => reading)));
  return settings;
}

/** The help on secrets, which have no flag to carry it. */
function secretsSection(command: Command): string {
  const help = command.createHelp();
  help.prepareContext({ helpWidth: command.configureOutput().getOutHelpWidth?.() });
  const secrets = declared(command).filter(
    ({ reading: { setting }, set }) =>
      setting.secret && !optionFor(command, setting.name) && !flagChoices(set).has(setting.name),
  );
  const byName = new Map(secrets.map((shown) => [shown.reading.setting.name, shown]));
  const width = Math.max(help.padWidth(command, help), ...[...byName.keys()].map(({ length }) => length));
  const rows = [...byName].map(([name, shown]) =>
    help.formatItem(name, width, describe(shown, typeWord(shown.reading.setting)), help),
  );
  return rows.length > 0 ? ['', help.styleTitle('Secrets:'), ...rows].join('\n') : '';
}

/** Describes a command's flags now, and again with the files' values whenever help is asked for. */
export function addHelp(command: Command): void {
  describeFlags(command, declared(command));
  if (setsOf([command]).length > 1) return;
  command.addHelpText('beforeAll', ({ error }) => {
    // After an error, the files' problems have been told already.
    describeFlags(command, error ? declared(command) : withFiles(command));
    return '';
  });
  command.addHelpText('after', () => secretsSection(command));
}
