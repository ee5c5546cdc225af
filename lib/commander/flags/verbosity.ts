import { requireCommand } from '../program/commands';
import { aroundParsing } from '../program/parsing';
import type { Command } from '../program/types';

const LEVELS = ['error', 'warn', 'info', 'debug'] as const;

/** The log level that `verbosityOption` reports. */
export type Verbosity = (typeof LEVELS)[number];

/** Adds `-v, --verbose`. Before any action runs, `setLevel` gets error, or warn, info, debug for `-v` to `-vvv`. */
export function verbosityOption(command: Command, setLevel: (level: Verbosity) => void): void {
  requireCommand('verbosityOption', command);
  if (typeof setLevel !== 'function') throw new TypeError('verbosityOption: expected a function to call.');
  let count = 0;
  command.option('-v, --verbose', 'log more: -v warn, -vv info, -vvv debug', () => (count += 1));
  aroundParsing(command, (args, parse) => {
    count = 0;
    const parsed = parse(args);
    setLevel(LEVELS[count] ?? 'debug');
    return parsed;
  });
}
