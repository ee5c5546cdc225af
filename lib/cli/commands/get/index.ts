import { EnvVariableError, printable } from '../../../base/errors';
import type { AnyOptions } from '../../../base/option-types';
import { MASK } from '../../../base/secret';
import { warn } from '../../../base/warnings';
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
const DEFAULTS = ['default', 'devDefault', 'testDefault'];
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
  ...[...TEXT, ...COUNTS, ...NUMBER_FORMATS, ...BOUNDS, ...DEFAULTS, 'match'].map((option) => [
    flagOf(option),
    'value',
  ]),
  ...LISTS.map((option) => [flagOf(option), 'values']),
  ...[...Object.keys(SWITCHES), ...FORMAT_SWITCHES.map(flagOf), 'reveal'].map((flag) => [flag, 'switch']),
]);

/** The options that the flags spell, with the default among them. */
function optionsOf(type: string, flags: Record<string, unknown>): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  /** Sets options from their flags, whose values the getter of this name reads. */
  function read(names: readonly string[], getter: string, rules: object = {}): void {
    for (const option of names.filter((name) => flags[flagOf(name)] !== undefined)) {
      const text = [flags[flagOf(option)]].flat().join('\n');
      const result = tryGetter(GETTERS[getter] as AnyGetter, text, {
        ...rules,
        treatEmptyAsNotPresent: false,
      });
      if ('reason' in result) throw new UsageError(`--${flagOf(option)}: ${result.reason}.`);
      options[option] = result.value;
    }
  }
  for (const option of [...TEXT, ...FORMAT_SWITCHES])
    if (flags[flagOf(option)] !== undefined) options[option] = flags[flagOf(option)];
  read(NUMBER_FORMATS, 'integer');
  // Defaults and bounds are written as values are, but are not held to the rules.
  const format = { ...options, trim: !flags['no-trim'] };
  const itemType = type.replace(/List$/, '').replace('integerEnum', 'integer');
  read(COUNTS, 'integer');
  read(['match'], 'regex');
  read(LISTS, 'stringList');
  if (itemType === 'integer' || itemType === 'port')
    read(['enumValues'], 'integerList', { radix: options.radix });
  read(BOUNDS, itemType, format);
  read(DEFAULTS, type, /enum/i.test(type) ? { ...format, enumValues: options.enumValues } : format);
  for (const [flag, set] of Object.entries(SWITCHES)) if (flags[flag]) Object.assign(options, set);
  return options;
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
  const { default: defaultValue, ...options } = optionsOf(type, all);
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
