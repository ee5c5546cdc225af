import { describeOrigin, EnvVariableInvalidError, type Problem } from '../../base/errors';
import type { Origin, Source } from '../../base/source';
import type { Run } from '../../load/recorder';
import { runSettings } from '../../load/run';
import { deferredSource, openSources } from '../../sources/open';
import { takeOperands } from '../flags/positionals';
import { asksForHelp, failWith, subcommandNamed } from '../program/commands';
import { inheritedOperands, type Parse } from '../program/parsing';
import type { Command, ParseOptionsResult } from '../program/types';
import { type Invocation, invocationOf } from '../settings/invocation';
import { sourcesOf } from '../settings/layers';
import { tell, tellProblems } from '../settings/load-sets';
import { allSettings, fillersAt, type SettingSet } from '../settings/sets';
import { strayKeys } from '../settings/unused-values';
import { keptApart, withTomlPlaces } from './option-source';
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

/** Fills the options of one command, and gives what is wrong with its files. */
function fill(set: SettingSet, command: Command, invocation: Invocation, isLast: boolean): Problem[] {
  const all = targetsOf(command);
  const settled = settledKeys(all);
  const targets = all.filter(({ key }) => !settled.includes(key));
  const names = allSettings(command).map(({ name }) => name);
  let opened: Source[] = [];
  const files = deferredSource('file', (context) => {
    const sources = openSources(sourcesOf(set, invocation, ['files', 'config']), context);
    return (opened = sources.map((source) => keptApart(withTomlPlaces(source), names)));
  });
  const run = runSettings(() => targets.forEach(readOption), { sources: [files], unknownKeys: 'ignore' });
  const strays = strayKeys(set, isLast ? opened : [], []);
  tell(set, invocation, [...run.warnings, ...strays.warnings]);
  setValues(targets, run);
  return [...run.errors, ...strays.errors];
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
