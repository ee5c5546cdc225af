import { fail, namesOf, requireCommand, subcommandNamed } from './commands';
import { aroundParsing, inheritedOperands } from './parsing';
import type { Command, ParseOptionsResult } from './types';

const abbreviated = new WeakSet<Command>();

/** The subcommands that a word is a prefix of. None for a whole name. A hidden command needs its whole name. */
function candidates(command: Command, word = ''): Command[] {
  const visible = command.createHelp().visibleCommands(command);
  const isWhole = subcommandNamed(command, word) ?? visible.some((each) => each.name() === word);
  if (isWhole || word === '') return [];
  return visible.filter((each) => namesOf(each).some((name) => name.startsWith(word)));
}

function expand(command: Command, word: string): string {
  const names = candidates(command, word).map((each) => each.name());
  if (names.length > 1) fail(command, 'ambiguousCommand', `'${word}' could be any of: ${names.join(', ')}`);
  return names[0] ?? word;
}

/** With positional options, parsing stops at a subcommand's name. So while it runs, each prefix is an alias. */
function withAliases(command: Command, args: string[], parse: () => ParseOptionsResult): ParseOptionsResult {
  const lent = args.flatMap((word) => {
    const [only, other] = candidates(command, word);
    return only && !other ? [{ aliases: only.aliases(), word }] : [];
  });
  for (const { aliases, word } of lent) aliases.push(word);
  try {
    return parse();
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
  // The help command is not among `commands`, and its argument is one of them.
  const isHelp =
    !next &&
    command
      .createHelp()
      .visibleCommands(command)
      .some((each) => each.name() === name);
  if (next || isHelp) expandPath(next ?? command, words, index + 1);
}

function abbreviate(command: Command): void {
  if (abbreviated.has(command)) return;
  abbreviated.add(command);
  command.hook('preSubcommand', (_, subcommand) => abbreviate(subcommand));
  aroundParsing(
    command,
    (args, parse) => {
      const parsed = withAliases(command, args, () => parse(args));
      // What a parent has picked out, it has expanded too.
      if (inheritedOperands(command, args).length === 0) expandPath(command, parsed.operands);
      return parsed;
    },
    true,
  );
}

/** Lets a unique prefix run a subcommand, at every level. An ambiguous one is an error that lists the candidates. */
export function abbreviateCommands(program: Command): void {
  requireCommand('abbreviateCommands', program);
  if (program.parent) throw new TypeError('abbreviateCommands: expected the program, not a subcommand.');
  abbreviate(program);
}
