import type { ValueType } from '../../base/value-type';
import { stringType } from '../../parsers/string';
import { defineGetter } from '../../read/getter';
import { isOurs } from '../flags/add-flags';
import { lineOf } from '../program/commands';
import type { Command, Option } from '../program/types';
import { fillersAt, type SettingSet } from '../settings/sets';
import { optionValue, type RuledOption, type Target } from './option-value';

/** The keys of a command's flags in a file: in its table, or else below the first command that has `--config`. */
function namesOf(command: Command, words: readonly string[]): string[] {
  const first = fillersAt(command)[0] as SettingSet;
  const path = lineOf(command).map((each) => each.name());
  const delimiter = first.options.nestedDelimiter ?? '.';
  const starts = [...new Set([1, lineOf(first.command).length])];
  return starts.flatMap((start) => words.map((word) => [...path.slice(start), word].join(delimiter)));
}

/** The values of a command's `opts()` that a file may give. */
export function targetsOf(command: Command): Target[] {
  const isVersion = (option: Option): boolean => option.long === '--version' && !!command.version();
  const options = command.options.filter((option) => !isOurs(option) && !isVersion(option)) as RuledOption[];
  return [...new Set(options.map((option) => option.attributeName()))].map((key) => {
    const both = options.filter((option) => option.attributeName() === key);
    const off = both.find(({ negate }) => negate);
    const option = (both.find(({ negate }) => !negate) ?? off) as RuledOption;
    const names = namesOf(command, [option.name().replace(/^no-/, ''), off?.name() ?? []].flat());
    const others = options.flatMap((other) =>
      other.conflictsWith.includes(key) ? other.attributeName() : [],
    );
    return {
      command,
      key,
      option,
      off,
      names,
      rivals: [...both.flatMap((each) => each.conflictsWith), ...others],
    };
  });
}

/** Reads a target as a getter would, so that files, presets and `defaults set` know it as they know a setting. */
export function readOption(target: Target): void {
  const { parseArg, variadic, required, mandatory } = target.option;
  const type: ValueType<unknown> = {
    ...stringType,
    name: parseArg || variadic ? 'stringList' : 'string',
    split: (raw, _, origin) => optionValue(target, raw, origin),
  };
  const [name, ...aliases] = target.names;
  // `suffix = ""` turns a default off, as `--suffix ''` does.
  const takesEmpty = required && !parseArg && !variadic && !mandatory;
  const getter = defineGetter<(name: unknown, options: object) => unknown>(type);
  getter(name, { aliases, isOptional: true, treatEmptyAsNotPresent: !takesEmpty });
}
