import { fail, isHelpCommand, namesOf, requireCommand, subcommandNamed, visibleCommands } from './commands';
import { aroundEachParsing, inheritedOperands, type Parse } from './parsing';
import type { Command, ParseOptionsResult } from './types';

/** The subcommands that a word is a prefix of. None for a whole name. A hidden command needs its whole name. */
function candidates(command: Command, word = ''): Command[] {
  if (word === '' || subcommandNamed(command, word) || isHelpCommand(command, word)) return [];
  return visibleCommands(command).filter((each) => namesOf(each).some((name) => name.startsWith(word)));
}

function expand(command: Command, word: string): string {
  const names = candidates(command, word).map((each) => each.name());
  if (names.length > 1) fail(command, 'ambiguousCommand', `'${word}' could be any of: ${names.join(', ')}`);
  return names[0] ?? word;
}

/** With positional options, parsing stops at a subcommand's name. So while it runs, each prefix is an alias. */
function withAliases(command: Command, args: string[], parse: Parse): ParseOptionsResult {
  const lent = args.flatMap((word) => {
    const [only, other] = candidates(command, word);
    return only && !other ? [{ aliases: only.aliases(), word }] : [];
  });
  for (const { aliases, word } of lent) aliases.push(word);
  try {
    return parse(args);
  } finally {
    for (const { aliases } of lent) aliases.pop();
  }
}

/** Expands in place the words that name a subcommand, a subcommand of that, and so on. */
function expandPath(command: Command, words: string[], index = 0): void {
  const word = words[index];
  if (word === undefined) return;
  const name = (words[index] = expand(command, word));
  const next = subcommandNamed(command, name);
  // The argument of the help command is a subcommand too.
  if (next || isHelpCommand(command, name)) expandPath(next ?? command, words, index + 1);
}

function parseAbbreviated(args: string[], parse: Parse, command: Command): ParseOptionsResult {
  const parsed = withAliases(command, args, parse);
  // What a parent has picked out, it has expanded too.
  if (inheritedOperands(command, args).length === 0) expandPath(command, parsed.operands);
  return parsed;
}

/** Lets a unique prefix run a subcommand, at every level. An ambiguous one is an error that lists the candidates. */
export function abbreviateCommands(program: Command): void {
  requireCommand('abbreviateCommands', program);
  if (program.parent) throw new TypeError('abbreviateCommands: expected the program, not a subcommand.');
  aroundEachParsing(program, parseAbbreviated, true);
}
