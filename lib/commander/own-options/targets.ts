import type { ValueType } from '../../base/value-type';
import { stringType } from '../../parsers/string';
import { defineGetter } from '../../read/getter';
import { isOurs } from '../flags/add-flags';
import { lineOf } from '../program/commands';
import type { Command, Option } from '../program/types';
import { fillersAt } from '../settings/sets';
import { optionValue, type Target } from './option-value';

/** The values of a command's `opts()` that a file may give. */
export function targetsOf(command: Command): Target[] {
  const isVersion = (option: Option): boolean => option.long === '--version' && !!command.version();
  const options = command.options.filter((option) => !isOurs(option) && !isVersion(option));
  return [...new Set(options.map((option) => option.attributeName()))].map((key) => {
    const both = options.filter((option) => option.attributeName() === key);
    const [on, off] = [both.find(({ negate }) => !negate), both.find(({ negate }) => negate)];
    return { command, key, option: (on ?? off) as Option, off };
  });
}

/** The keys that give a target: in its command's table, or else below the first command that has `--config`. */
function keysOf({ command, option, off }: Target): string[] {
  const [first] = fillersAt(command);
  const path = lineOf(command).map((each) => each.name());
  const tables = new Set([1, first ? lineOf(first.command).length : 1]);
  const words = [option.negate ? option.name().slice('no-'.length) : option.name(), off?.name() ?? []].flat();
  const delimiter = first?.options.nestedDelimiter ?? '.';
  return [...tables].flatMap((start) => words.map((word) => [...path.slice(start), word].join(delimiter)));
}

/** Reads a target as a getter would, so that files, presets and `defaults set` know it as they know a setting. */
export function readOption(target: Target): void {
  const { parseArg, variadic, required, mandatory } = target.option;
  const type: ValueType<unknown> = {
    ...stringType,
    name: parseArg || variadic ? 'stringList' : 'string',
    split: (raw, _, origin) => optionValue(target, raw, origin),
  };
  const [name, ...aliases] = keysOf(target);
  // `suffix = ""` turns a default off, as `--suffix ''` does.
  const takesEmpty = required && !parseArg && !variadic && !mandatory;
  const getter = defineGetter<(name: unknown, options: object) => unknown>(type);
  getter(name, { aliases, isOptional: true, treatEmptyAsNotPresent: !takesEmpty });
}
