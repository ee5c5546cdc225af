import { EnvVariableError, printable } from '../../../base/errors';
import type { AnyOptions } from '../../../base/option-types';
import { MASK } from '../../../base/secret';
import { warn } from '../../../base/warnings';
import { integerList, regex, stringList } from '../../../getters';
import { canonicalText } from '../../../parsers/canonical-text';
import { pemType } from '../../../parsers/pem';
import { choose, FILE_FLAGS, type FlagKind, parseArguments } from '../../base/arguments';
import { layGivenValues } from '../../child/given-layers';
import { readGivenValues } from '../../run/given-values';
import { complain, EXIT, isTerminal, print, UsageError } from '../../base/terminal';
import { type AnyGetter, GETTERS, tryGetter } from '../../base/getter-table';

const TEXT = ['delimiter', 'quote', 'escape', 'timeZone', 'unit', 'description', 'example'];
const COUNTS = ['minLength', 'maxLength', 'minItems', 'maxItems', 'minBytes', 'maxBytes'];
const NUMBER_FORMATS = ['base', 'radix', 'defaultPort'];
const FORMAT_SWITCHES = ['ignoreCase', 'allowName', 'allowSocket', 'allowWildcard'];
const LISTS = ['enumValues', 'acceptedProtocols', 'requiredParameters', 'aliases', 'deprecatedAliases'];
const BOUNDS = ['minValue', 'maxValue'];
const STAGE_DEFAULTS = ['devDefault', 'testDefault'];
const SWITCHES: Record<string, AnyOptions> = {
  'is-optional': { isOptional: true },
  optional: { isOptional: true },
  secret: { secret: true },
  'must-exist': { mustExist: true },
  'no-trim': { trim: false },
  'no-treat-empty-as-not-present': { treatEmptyAsNotPresent: false },
};

const flagOf = (option: string): string => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
const FLAGS: Record<string, FlagKind> = Object.fromEntries([
  ...[...TEXT, ...COUNTS, ...NUMBER_FORMATS, ...BOUNDS, 'match', 'default', ...STAGE_DEFAULTS].map(
    (option) => [flagOf(option), 'value'],
  ),
  ...LISTS.map((option) => [flagOf(option), 'values']),
  ...[...Object.keys(SWITCHES), ...FORMAT_SWITCHES.map(flagOf), 'reveal'].map((flag) => [flag, 'switch']),
]);

/** The value of a flag, read by a getter. */
function typed(option: string, getter: unknown, text: string, options: AnyOptions = {}): unknown {
  const result = tryGetter(getter as AnyGetter, text, { ...options, treatEmptyAsNotPresent: false });
  if ('reason' in result) throw new UsageError(`--${flagOf(option)}: ${result.reason}.`);
  return result.value;
}

/** The default and the options that the flags spell. */
function declarationOf(type: string, flags: Record<string, unknown>): [unknown, AnyOptions] {
  const options: Record<string, unknown> = {};
  const each = (names: readonly string[], read: (text: string, option: string) => unknown): void => {
    for (const option of names) {
      const given = flags[flagOf(option)];
      if (given !== undefined) options[option] = read([given].flat().join('\n'), option);
    }
  };
  each(TEXT, (text) => text);
  each(NUMBER_FORMATS, (text, option) => typed(option, GETTERS.integer, text));
  each(FORMAT_SWITCHES, () => true);
  // A default is parsed, but not held to the rules.
  const format = { ...options, trim: !flags['no-trim'] };
  const itemType = type.replace(/List$/, '');
  each(COUNTS, (text, option) => typed(option, GETTERS.integer, text));
  each(['match'], (text, option) => typed(option, regex, text));
  each(LISTS, (text, option) => typed(option, stringList, text));
  if (/^(?:integer|integerEnum|port)$/.test(itemType))
    each(['enumValues'], (text, option) => typed(option, integerList, text, { radix: options.radix as 8 }));
  each(BOUNDS, (text, option) =>
    typed(option, GETTERS[itemType.replace('integerEnum', 'integer')], text, format),
  );
  for (const [flag, set] of Object.entries(SWITCHES)) if (flags[flag]) Object.assign(options, set);
  const text = flags.default as string | undefined;
  const defaultOptions = /enum/i.test(type)
    ? { ...format, enumValues: options.enumValues as string[] }
    : format;
  each(STAGE_DEFAULTS, (given, option) => typed(option, GETTERS[type], given, defaultOptions));
  return [text === undefined ? undefined : typed('default', GETTERS[type], text, defaultOptions), options];
}

/** A value for a shell script, which wants a number in plain decimal, no list as no text, and one final line break. */
function textOf(type: string, options: AnyOptions, value: unknown): string {
  if (type !== 'json' && Array.isArray(value) && value.length === 0) return '';
  const text =
    canonicalText({ type: type.replace(/^(?:duration|bytes|integer)/, 'float'), options }, value) ?? '';
  return type === 'pem' ? text.trimEnd() : text;
}

export function getCommand(args: readonly string[]): number {
  const { flags, operands } = parseArguments(args, { ...FLAGS, ...FILE_FLAGS });
  const [type = '', name, extra] = operands;
  const getter = choose(
    'getter',
    operands[0],
    Object.fromEntries(Object.entries(GETTERS).filter(([key]) => !key.startsWith('custom'))),
  );
  if (!name || extra !== undefined)
    throw new UsageError('get takes a getter and one name, as in: envwise get port PORT');
  const all = flags as Record<string, unknown>;
  const [defaultValue, options] = declarationOf(type, all);
  const given = readGivenValues(flags);
  layGivenValues(given);
  for (const warning of given.warnings) if (warning.variable === name || !warning.variable) warn(warning);

  let value: unknown;
  try {
    value = getter(name, defaultValue, options);
  } catch (error) {
    if (!(error instanceof EnvVariableError)) throw error;
    complain(`envwise: ${error.message}\n`);
    return EXIT.badSettings;
  }
  if (value === undefined) return EXIT.good;
  const isHidden =
    (type === 'secret' || options.secret || (type === 'pem' && pemType.isSecret?.(value))) && !all.reveal;
  if (isHidden) complain(`envwise: ${printable(name)} is a secret. Add --reveal to print it.\n`);
  const text = isHidden ? MASK : textOf(type, options, value);
  print(`${isTerminal() ? text.split('\n').map(printable).join('\n') : text}\n`);
  return EXIT.good;
}
