// commander 15 is an ES module only. Types are all that we import: the objects come from the user's command.
export type { Command, Option, ParseOptionsResult } from 'commander' with { 'resolution-mode': 'import' };
