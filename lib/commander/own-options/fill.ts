import { describeOrigin, EnvVariableInvalidError, type Problem } from '../../base/errors';
import type { Origin, Source } from '../../base/source';
import { runSettings } from '../../load/run';
import { deferredSource, openSources } from '../../sources/open';
import { takeOperands } from '../flags/positionals';
import { asksForHelp, failWith, subcommandNamed } from '../program/commands';
import { aroundParsing, inheritedOperands } from '../program/parsing';
import type { Command, Option } from '../program/types';
import { type Invocation, invocationOf } from '../settings/invocation';
import { sourcesOf } from '../settings/layers';
import { strayKeys, tell, tellProblems } from '../settings/load-sets';
import { allSettings, fillersAt, type SettingSet } from '../settings/sets';
import { keptApart, withTomlPlaces } from './option-source';
import type { Target } from './option-value';
import { readOption, targetsOf } from './targets';

const filling = new WeakSet<Command>();

/** The keys that conflict with a key, whichever of the two options says so. */
function rivalsOf({ options }: Command, key: string): string[] {
  return options.flatMap((option) => {
    const { conflictsWith } = option as Option & { conflictsWith: string[] };
    return option.attributeName() === key
      ? conflictsWith
      : conflictsWith.includes(key)
        ? option.attributeName()
        : [];
  });
}

const impliedBy = (option?: Option): string[] =>
  Object.keys((option as { implied?: object } | undefined)?.implied ?? {});

/** The keys that a file has no say in: those that are typed or in a variable, what they imply, and their rivals. */
function settledKeys(command: Command): string[] {
  const given = targetsOf(command).flatMap(({ key, option, off }) => {
    const value: unknown = command.getOptionValue(key);
    const isTyped =
      value !== undefined && !['default', 'config'].includes(command.getOptionValueSource(key) ?? '');
    // commander reads the variables after this, and would give a collecting parser the file's items too.
    const inVariable = [option, off].find((each) => each?.envVar !== undefined && each.envVar in process.env);
    const used = isTyped ? (value === false && off) || option : inVariable;
    return used ? [key, ...impliedBy(used)] : [];
  });
  return [...given, ...given.flatMap((key) => rivalsOf(command, key))];
}

/** Fills the options of one command, and gives what is wrong with its files. */
function fill(set: SettingSet, command: Command, invocation: Invocation, isLast: boolean): Problem[] {
  const settled = settledKeys(command);
  const targets = targetsOf(command).filter(({ key }) => !settled.includes(key));
  const names = allSettings(command).map(({ name }) => name);
  let opened: Source[] = [];
  const files = deferredSource('file', (context) => {
    const sources = openSources(sourcesOf(set, invocation, ['files', 'config']), context);
    return (opened = sources.map((source) => keptApart(withTomlPlaces(source), names)));
  });
  const run = runSettings(() => targets.forEach(readOption), { sources: [files], unknownKeys: 'ignore' });
  const strays = strayKeys({ set, opened: isLast ? opened : [] }, []);
  tell(set, invocation, [...run.warnings, ...strays.warnings]);
  const filled = new Map<string, Origin>();
  run.readings.forEach(({ setting, status, value, origins: [origin] }, index) => {
    const { key, option, off } = targets[index] as Target;
    if (status !== 'set' || !origin) return;
    // To commander, any source but `default` is a use of the flag, so `quiet = false` would imply and conflict.
    const isUnused =
      (value === false && !off) || (value === true && option.negate) || (value === 0 && option.isBoolean());
    const hasRules = impliedBy(option).length + rivalsOf(command, key).length > 0;
    command.setOptionValueWithSource(key, value, isUnused && hasRules ? 'default' : 'config');
    if (isUnused) return;
    for (const other of rivalsOf(command, key).flatMap((rival) => filled.get(rival) ?? [])) {
      const reason = `it can't be used with ${describeOrigin(other)}`;
      run.errors.push(new EnvVariableInvalidError(setting.name, { reason, origin }));
    }
    filled.set(key, origin);
  });
  return [...run.errors, ...strays.errors];
}

/**
 * Fills a command's options right after the typed ones are parsed, and so for each subcommand that is reached.
 * That is before commander reads its variables, follows `implies` and looks for required options.
 */
export function fillWhenParsed(command: Command): void {
  if (filling.has(command)) return;
  filling.add(command);
  command.hook('preSubcommand', (_, subcommand) => fillWhenParsed(subcommand));
  aroundParsing(
    command,
    (args, parse) => {
      const parsed = parse(args);
      const [set, invocation] = [
        fillersAt(command).at(-1) as SettingSet,
        invocationOf(command) as Invocation,
      ];
      const operands = [...inheritedOperands(command, args), ...parsed.operands];
      const isLast = !subcommandNamed(command, operands[0]);
      if (isLast && set.command === command) takeOperands(set, invocation, operands);
      const problems = fill(set, command, invocation, isLast);
      if (problems.length > 0 && !asksForHelp(command, operands, parsed.unknown)) failWith(command, problems);
      tellProblems(invocation, problems);
      return parsed;
    },
    true,
  );
}
