import { printable } from '../../../base/errors';
import { codeOf } from '../../../node/files/access';
import { readText } from '../../../node/files/decode';
import { writeAtomically } from '../../../node/files/write';
import { choose, MODULE_FLAGS, type ModuleFlags, parseArguments } from '../../base/arguments';
import { readGivenValues } from '../../run/given-values';
import { notesOf } from '../notes';
import { modulesOf, noModuleError } from '../../code/modules';
import { withoutComputed } from '../../reruns/computed';
import { runModules } from '../../run/run-modules';
import { complain, EXIT, print, UsageError } from '../../base/terminal';
import type { Entry } from './entry';
import { envDocument } from './env';
import { markdownDocument } from './markdown';
import { reasonToKeep } from './overwrite';
import { composeDocument, helmDocument, kubernetesDocument, yamlDocument } from './yaml';

const DOCUMENTS: Record<string, (entries: readonly Entry[]) => string[]> = {
  env: envDocument,
  markdown: markdownDocument,
  json: (settings) => [JSON.stringify({ settings }, null, 2)],
  yaml: yamlDocument,
  compose: composeDocument,
  k8s: kubernetesDocument,
  helm: helmDocument,
};

function entriesOf(modules: readonly string[], flags: ModuleFlags): Entry[] {
  const request = {
    modules,
    given: readGivenValues({ ...flags, isolated: true }),
    wants: 'entries',
  } as const;
  const { report, rerun } = runModules(request, flags);
  const { entries, stop, errors, warnings, notReached = [] } = report;
  // A module may well exit over the settings that are missing here.
  const hasEnded = !stop?.isFault || (stop.kind === 'exit' && errors.length > 0);
  if (!entries || !hasEnded) {
    const fileErrors = errors.filter(({ variable }) => variable === undefined).map(({ message }) => message);
    const advice =
      'The list would be incomplete. If the module needs real values, give it samples with --dotenv.';
    throw new UsageError(stop?.message ?? '', ...fileErrors, ...(errors.length > 0 ? [advice] : []));
  }
  const isListed = ({ name, isOff }: (typeof notReached)[number]): boolean =>
    isOff || entries.some((entry) => entry.name === name);
  const unlisted = { ...report, notReached: notReached.filter((call) => !isListed(call)), unchecked: [] };
  const notes = [
    ...[...warnings, ...notesOf(unlisted)].map(({ message }) => message),
    ...(stop ? [`${stop.message} The list may be incomplete.`] : []),
  ];
  for (const note of notes) complain(`envwise: ${printable(note)}\n`);

  return withoutComputed(report, rerun, (found) => found.entries ?? []).map((entry) =>
    entry.default === undefined ? { ...entry, defaultText: undefined } : entry,
  );
}

/** Compares a file with what it should hold. Its encoding and line ends don't count. */
function checkFile(file: string, text: string): number {
  const found = readText({ file, required: false });
  if (found?.trimEnd() === text.trimEnd()) return EXIT.good;
  const lines = found?.split('\n') ?? [];
  const line =
    text.split('\n').findIndex((wanted, index) => wanted !== lines[index]) + 1 || text.split('\n').length;
  const problem = found === undefined ? 'does not exist' : `is out of date from line ${line}`;
  complain(`envwise: ${printable(file)} ${problem}. Run the same command without --check.\n`);
  return EXIT.badSettings;
}

export function generateCommand(args: readonly string[]): number {
  const known = {
    ...MODULE_FLAGS,
    output: 'value',
    check: 'switch',
    force: 'switch',
    'skip-dev': 'switch',
  } as const;
  const { flags, operands } = parseArguments(args, known);
  const { output } = flags;
  const write = choose('format', operands[0], DOCUMENTS);
  if (flags.check && !output) throw new UsageError('--check needs --output, the file to compare with.');
  const modules = modulesOf(operands.slice(1), flags);
  if (modules.length === 0) throw noModuleError(`generate ${operands[0]}`);
  const all = entriesOf(modules, flags);
  const entries = all.filter(({ devOnly }) => !(devOnly && flags['skip-dev']));
  const text = `${write(entries).join('\n')}\n`;
  if (output && flags.check) return checkFile(output, text);
  const reason = output && !flags.force && reasonToKeep(output, all);
  if (reason)
    throw new UsageError(`--output would overwrite ${output}, which ${reason}. Add --force to replace it.`);
  try {
    if (output) writeAtomically(output, text);
    else print(text);
  } catch (error) {
    throw new UsageError(`${output ?? 'stdout'} can't be written (${codeOf(error)}).`);
  }
  return EXIT.good;
}
