import { requireCommand } from '../program/commands';
import { aroundParsing } from '../program/parsing';
import type { Command } from '../program/types';
import { spell } from './spelling';

const LEVELS = ['error', 'warn', 'info', 'debug'] as const;

/** The log level that `verbosityOption` reports. */
export type Verbosity = (typeof LEVELS)[number];

/**
 * Adds `-v, --verbose`. Before any action runs, `setLevel` gets error, or warn, info, debug for `-v` to `-vvv`.
 * @param flags Another flag, such as `'-d, --debug'`, or `'--verbose'` for no short one.
 */
export function verbosityOption(command: Command, setLevel: (level: Verbosity) => void, flags = '-v'): void {
  requireCommand('verbosityOption', command);
  if (typeof setLevel !== 'function') throw new TypeError('verbosityOption: expected a function to call.');
  if (typeof flags !== 'string')
    throw new TypeError("verbosityOption: the third argument must be a flag, such as '-d, --debug'.");
  let count = 0;
  const option = command.createOption(spell('verbosityOption', flags, '--verbose'));
  const letter = /^-([^-])$/.exec(option.short ?? '')?.[1];
  const steps = LEVELS.slice(1).map((level, index) =>
    letter ? `-${letter.repeat(index + 1)} ${level}` : `${index + 1}x ${level}`,
  );
  option.description = `log more: ${steps.join(', ')}`;
  command.addOption(option.argParser(() => (count += 1)));
  aroundParsing(command, (args, parse) => {
    count = 0;
    const parsed = parse(args);
    setLevel(LEVELS[count] ?? 'debug');
    return parsed;
  });
}
