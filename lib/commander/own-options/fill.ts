import { describeOrigin, EnvVariableInvalidError, type Problem } from '../../base/errors';
import { flatName } from '../../base/names';
import type { Origin, Source } from '../../base/source';
import type { Run } from '../../load/recorder';
import { runSettings } from '../../load/run';
import { withoutStrayTables } from '../../node/config/table-source';
import { deferredSource, openSources } from '../../sources/open';
import { bareKey } from '../files/leaves';
import { takeOperands } from '../flags/positionals';
import { asksForHelp, failWith, subcommandNamed } from '../program/commands';
import { inheritedOperands, type Parse } from '../program/parsing';
import type { Command, ParseOptionsResult } from '../program/types';
import { type Invocation, invocationOf } from '../settings/invocation';
import { sourcesOf } from '../settings/layers';
import { tell, tellProblems } from '../settings/load-sets';
import { allSettings, fillersAt, type SettingSet } from '../settings/sets';
import { reportStrays } from '../settings/unused-values';
import type { Target } from './option-value';
import { readOption, targetsOf } from './targets';

/** The keys that a file has no say in: those that are typed or in a variable, what they imply, and their rivals. */
function settledKeys(targets: readonly Target[]): string[] {
  const given = targets.flatMap(({ command, key, option, off }) => {
    const value: unknown = command.getOptionValue(key);
    const isTyped =
      value !== undefined && !/^(?:default|config)$/.test(command.getOptionValueSource(key) ?? '');
    // commander reads the variables after this, and would give a collecting parser the file's items too.
    const inVariable = [option, off].find((each) => each?.envVar !== undefined && each.envVar in process.env);
    const used = isTyped ? (value === false && off) || option : inVariable;
    return used ? [key, ...Object.keys(used.implied ?? {})] : [];
  });
  return [...given, ...targets.flatMap(({ key, rivals }) => (given.includes(key) ? rivals : []))];
}

/** Gives commander the values that were read. Two that conflict are errors here, where their lines are known. */
function setValues(targets: readonly Target[], { readings, errors }: Run): void {
  const used = new Map<string, Origin>();
  for (const { command, key, names, option, off, rivals } of targets) {
    const reading = readings.find(({ setting }) => setting.name === names[0]);
    if (reading?.status !== 'set') continue;
    const { setting, value, origins } = reading;
    // To commander, any source but `default` is a use of the flag, so `quiet = false` would imply and conflict.
    const isUnused = option.negate
      ? value === true
      : !off && (value === false || (value === 0 && option.isBoolean()));
    const hasRules = option.implied !== undefined || rivals.length > 0;
    command.setOptionValueWithSource(key, value, isUnused && hasRules ? 'default' : 'config');
    if (isUnused) continue;
    for (const other of rivals.flatMap((rival) => used.get(rival) ?? [])) {
      const reason = `it can't be used with ${describeOrigin(other)}`;
      errors.push(new EnvVariableInvalidError(setting.name, { reason, origin: origins[0] }));
    }
    used.set(key, origins[0] as Origin);
  }
}

/** A source that keeps options and subcommands apart: `--watch` from `[watch]`, `--build-dir` from `build --dir`. */
function keptApart(source: Source, names: readonly string[]): Source {
  const flatNames = names.map(flatName);
  const lastWord = (key: string): string => bareKey(key.split('.').slice(-1));
  return {
    ...source,
    get(name, lookup) {
      const flat = flatName(name);
      const isTable = flatNames.some((other) => other.startsWith(`${flat}_`));
      const found = (isTable ? withoutStrayTables(source) : source).get(name, lookup);
      const hasTwin = names.some((other, index) => other !== name && flatNames[index] === flat);
      return found && hasTwin && lastWord(found.origin.key) !== lastWord(name) ? undefined : found;
    },
  };
}

/** Fills the options of one command, and gives what is wrong with its files. */
function fill(set: SettingSet, command: Command, invocation: Invocation, isLast: boolean): Problem[] {
  const all = targetsOf(command);
  const settled = settledKeys(all);
  const targets = all.filter(({ key }) => !settled.includes(key));
  const names = allSettings(command).map(({ name }) => name);
  const files = deferredSource('file', (context) =>
    openSources(sourcesOf(set, invocation, ['files', 'config']), context).map((source) =>
      keptApart(source, names),
    ),
  );
  const run = runSettings(() => targets.forEach(readOption), { sources: [files], unknownKeys: 'ignore' });
  setValues(targets, run);
  if (isLast) reportStrays(set, run, []);
  tell(set, invocation, run.warnings);
  return run.errors;
}

/**
 * Fills a command's options right after the typed ones are parsed. That is before commander reads its variables,
 * follows `implies` and looks for required options.
 */
export function parseAndFill(args: string[], parse: Parse, command: Command): ParseOptionsResult {
  const parsed = parse(args);
  const set = fillersAt(command).at(-1) as SettingSet;
  const invocation = invocationOf(command) as Invocation;
  const operands = [...inheritedOperands(command, args), ...parsed.operands];
  const isLast = !subcommandNamed(command, operands[0]);
  if (isLast && set.command === command) takeOperands(set, invocation, operands);
  const problems = fill(set, command, invocation, isLast);
  if (problems.length > 0 && !asksForHelp(command, operands, parsed.unknown)) failWith(command, problems);
  tellProblems(invocation, problems);
  return parsed;
}
