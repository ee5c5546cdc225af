#!/usr/bin/env node
import { printable } from '../base/errors';
import { nearest } from '../base/nearest-name';
import { ConfigFileError, ConfigFileNotFoundError } from '../node/files/errors';
import { heedInquiry, Inquiry } from './base/arguments';
import { auditCommand } from './commands/audit';
import { checkCommand } from './commands/check';
import { explainCommand } from './commands/explain';
import { generateCommand } from './commands/generate';
import { getCommand } from './commands/get';
import { HELP } from './commands/help';
import { initCommand } from './commands/init';
import { readManifest } from './code/project';
import { complain, EXIT, print, UsageError } from './base/terminal';

const COMMANDS: Record<string, (args: readonly string[]) => number | Promise<number>> = {
  check: checkCommand,
  explain: explainCommand,
  generate: generateCommand,
  get: getCommand,
  audit: auditCommand,
  init: initCommand,
};

function run(name: string, args: readonly string[]): number | Promise<number> {
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (command) return command(args);
  heedInquiry([{ help: '--help', '-v': '--version' }[name] ?? name, ...args]);
  if (name === '')
    throw new UsageError('a command is needed.', '', ...(HELP.get('') ?? '').trimEnd().split('\n'));
  const near = nearest(name, Object.keys(COMMANDS), 2);
  throw new UsageError(`unknown command ${name}. ${near ? `Did you mean ${near}?` : 'See envwise --help.'}`);
}

async function main([name = '', ...args]: readonly string[]): Promise<number> {
  try {
    return await run(name, args);
  } catch (error) {
    if (!(error instanceof Inquiry)) throw error;
    const help = HELP.get((name === 'help' ? args[0] : name) ?? '') ?? HELP.get('') ?? '';
    print(error.about === 'help' ? help : `${String(readManifest(`${__dirname}/..`).version)}\n`);
    return EXIT.good;
  }
}

function failed(error: unknown): number {
  const lines = error instanceof UsageError ? error.lines : [String((error as Error).message)];
  complain(`envwise: ${lines.map(printable).join('\n')}\n`);
  const isBadFile = error instanceof ConfigFileError && !(error instanceof ConfigFileNotFoundError);
  return isBadFile ? EXIT.badSettings : EXIT.cannotRun;
}

void main(process.argv.slice(2))
  .catch(failed)
  .then((code) => (process.exitCode = code));
