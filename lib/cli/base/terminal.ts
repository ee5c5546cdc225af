import { fstatSync, writeSync } from 'node:fs';
import { codeOf, pause } from '../../node/files/access';

export const EXIT = { good: 0, badSettings: 1, cannotRun: 2 };
/** What stands for the name of a file that is piped in. */
export const STDIN = '<stdin>';

/** The command can't do what it was asked. */
export class UsageError extends Error {
  readonly lines: readonly string[];

  constructor(...lines: string[]) {
    super(lines.join(' '));
    this.lines = lines;
  }
}

/** Writes all of a text before it returns, which `process.stdout` doesn't promise. */
export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      // The reader has left, as `head` does.
      if (/^E(?:PIPE|CONNRESET|OF)$/.test(codeOf(error))) return;
      if (codeOf(error) !== 'EAGAIN') throw error;
      pause();
    }
  }
}

/** Setting up `process.stdout` takes milliseconds, so it is only done for a device. */
export const isTerminal = (): boolean => fstatSync(1).isCharacterDevice() && process.stdout.isTTY;

export function print(text: string): void {
  if (isTerminal()) process.stdout.write(text);
  else writeAll(1, text);
}

export function complain(text: string): void {
  try {
    if (fstatSync(2).isCharacterDevice() && process.stderr.isTTY) process.stderr.write(text);
    else writeAll(2, text);
  } catch {
    // There is nowhere left to say so, and the exit status must still be that of the command.
  }
}

const COLOURS = { red: 31, green: 32, yellow: 33, bold: 1 };

export function paint(colour: keyof typeof COLOURS, text: string): string {
  const { NO_COLOR, NODE_DISABLE_COLORS, FORCE_COLOR = '', TERM } = process.env;
  const isRefused = NO_COLOR || NODE_DISABLE_COLORS || /^(?:0|false)$/.test(FORCE_COLOR) || TERM === 'dumb';
  const isWanted = !isRefused && isTerminal();
  return isWanted ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
