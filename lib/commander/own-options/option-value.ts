import { isDeepStrictEqual } from 'node:util';
import { Literal } from '../../base/literal';
import { endsWithKey } from '../../base/names';
import type { Origin } from '../../base/source';
import { expected, Refusal } from '../../base/value-type';
import { booleanType } from '../../parsers/boolean';
import { bracketedItems } from '../../parsers/csv/brackets';
import { attempt } from '../../parsers/data/schema';
import type { Command, Option } from '../program/types';

/** An option, with the two fields that commander's types leave out. */
export type RuledOption = Option & { readonly conflictsWith: string[]; readonly implied?: object };

/** One key of a command's `opts()`. `option` sets it, and `off` is its `--no-` flag, which may be the same option. */
export interface Target {
  readonly command: Command;
  readonly key: string;
  readonly option: RuledOption;
  readonly off: RuledOption | undefined;
  /** The keys that give it in a file, the usual one first. */
  readonly names: readonly string[];
  /** The keys of `opts()` that conflict with it, whichever of the two options says so. */
  readonly rivals: readonly string[];
}

const NO_LIST = expected('one value, not a list', 'Write it as it would be typed.');

const takesText = ({ required, optional }: Option): boolean => required || optional;

/** What commander makes of a flag that is typed once, with a text or bare. No refusal quotes `whole`. */
function typedOnce(option: Option, text: string | undefined, previous: unknown, whole = text): unknown {
  const given = text ?? (option.presetArg as string | undefined);
  if (given === undefined && option.optional) return true;
  if (!option.parseArg) return given === undefined ? !option.negate : option.variadic ? [given] : given;
  // In an array, since a parser may return a promise.
  const parsed = attempt('parser', whole, {}, () => [option.parseArg?.(given as string, previous)]);
  if (parsed instanceof Refusal)
    return option.argChoices ? expected(`one of ${option.argChoices.join(', ')}`) : parsed;
  return Number.isNaN(parsed[0])
    ? expected('a number')
    : (parsed[0] ?? (option.required ? '' : !option.negate));
}

/** What commander makes of a flag that is typed once for each item of a list. */
function listValue(flag: Option, texts: string[], start: unknown): unknown {
  if (flag.variadic && (!flag.parseArg || texts.length === 0)) return texts;
  if (!flag.parseArg || !takesText(flag)) return NO_LIST;
  if (texts.length === 0 && Array.isArray(start)) return [];
  let [previous, value] = [start, start];
  for (const text of texts) {
    [previous, value] = [value, typedOnce(flag, text, value, texts.join(' '))];
    if (value instanceof Refusal) return value;
  }
  if (texts.length < 2 || value === previous) return value;
  // A parser that doesn't collect, such as one that splits at commas, would keep only the last item.
  return isDeepStrictEqual(value, typedOnce(flag, texts.at(-1), start)) ? NO_LIST : value;
}

/** What commander makes of a flag that is turned on or off. */
function switchValue({ option, off }: Target, isOn: boolean, start: unknown): unknown {
  if (isOn && option.negate) return true;
  if (isOn) return option.required ? start : typedOnce(option, undefined, start);
  if (off) return typedOnce(off, undefined, start);
  return option.parseArg && option.isBoolean() ? start : false;
}

/** The number behind a file's `0x1F` or `1e3`, which a parser such as `parseInt` would misread as text. */
const spelledNumber = (item: unknown): number | undefined =>
  item instanceof Literal && typeof item.value === 'number' && /^0[xob]|\de/i.test(item.text)
    ? item.value
    : undefined;

/** The text that would be typed for a file's value. */
function textOf(item: unknown, { parseArg }: Option): string | undefined {
  if (!(item instanceof Literal)) return typeof item === 'object' ? undefined : String(item);
  return String((parseArg && spelledNumber(item)) ?? item.text);
}

/** Refuses what a parser of another radix made of a number's decimal digits: `0o644` is no 420 in octal. */
function unlessMisread(raw: unknown, value: unknown): unknown {
  const isMisread = typeof value === 'number' && value !== (spelledNumber(raw) ?? value);
  return isMisread ? expected('a number as it would be typed', 'Put its digits in quotes.') : value;
}

/** A file's value as commander would have it in `opts()`, had it been typed. */
export function optionValue(target: Target, raw: unknown, origin: Origin): unknown {
  const { command, key, option, off } = target;
  const start: unknown = command.getOptionValue(key);
  const isOffKey = off !== undefined && endsWithKey(origin.key, off.name());
  const flag = isOffKey ? off : option;
  // INI leaves a JSON array as text.
  const mayBeJson = flag.variadic && typeof raw === 'string' && raw.startsWith('[');
  const list = mayBeJson ? bracketedItems(raw, ',') : raw instanceof Literal ? raw.value : raw;
  const texts = (Array.isArray(list) ? list : [raw]).map((item) => textOf(item, flag));
  if (!texts.every((text) => text !== undefined)) return expected('text, a number, true or false');
  if (Array.isArray(list)) return listValue(flag, texts, start);
  const text = texts[0] as string;
  const isSwitchWord = /^false$/i.test(text) ? flag.optional || off : /^true$/i.test(text) && flag.optional;
  if (takesText(flag) && (!isSwitchWord || flag.argChoices?.includes(text)))
    return unlessMisread(raw, typedOnce(flag, text, start));
  // A flag with a parser but no text may count, as `-vv` does.
  if (flag.parseArg && /^\d\d?$/.test(text)) {
    return Array.from({ length: Number(text) }).reduce((sum) => typedOnce(flag, undefined, sum), start);
  }
  const said = booleanType.parse(text, {}, origin);
  return said instanceof Refusal ? said : switchValue(target, said !== isOffKey, start);
}
