import { printable } from '../../../base/errors';
import { codeOf } from '../../../node/files/access';
import { readText } from '../../../node/files/decode';
import { writeAtomically } from '../../../node/files/write';
import { choose, MODULE_FLAGS, parseArguments } from '../../base/arguments';
import { modulesOf, noModuleError } from '../../code/modules';
import { complain, EXIT, print, UsageError } from '../../base/terminal';
import type { Entry } from '../../child/protocol';
import { outdatedLine } from './drift';
import { type Listed, listSettings } from './entries';
import { envDocument } from './env';
import { markdownDocument } from './markdown';
import { dataOf } from './notes';
import { reasonToKeep } from './overwrite';
import { composeDocument, helmDocument, kubernetesDocument, yamlDocument } from './yaml';

const DOCUMENTS: Record<string, (entries: readonly Entry[]) => string[]> = {
  env: envDocument,
  markdown: markdownDocument,
  json: (entries) => [JSON.stringify({ settings: entries.map(dataOf) }, null, 2)],
  yaml: yamlDocument,
  compose: composeDocument,
  k8s: kubernetesDocument,
  helm: helmDocument,
};

/** Compares a file with what it should hold. Its encoding and line ends don't count. */
function checkFile(
  file: string,
  settings: readonly Listed[],
  write: (entries: readonly Entry[]) => string[],
): number {
  const found = readText({ file, required: false });
  const line = outdatedLine(found ?? '', settings, write);
  if (line === undefined) return EXIT.good;
  const problem = found === undefined ? 'does not exist' : `is out of date from line ${line}`;
  complain(`envwise: ${printable(file)} ${problem}. Run the same command without --check.\n`);
  return EXIT.badSettings;
}

export async function generateCommand(args: readonly string[]): Promise<number> {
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
  const { settings: all, notes } = await listSettings(modules, flags);
  for (const note of notes) complain(`envwise: ${printable(note)}\n`);
  const settings = all.filter(({ entry }) => !(entry.devOnly && flags['skip-dev']));
  if (output && flags.check) return checkFile(output, settings, write);
  const text = `${write(settings.map(({ entry }) => entry)).join('\n')}\n`;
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
