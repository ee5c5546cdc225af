import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { printable } from '../../../base/errors';
import { looksLikeCredential } from '../../../masking/credentials';
import { redact } from '../../../masking/redact';
import { withoutValues } from '../../../masking/without-values';
import { parseArguments } from '../../base/arguments';
import { complain, counted, EXIT, print, UsageError } from '../../base/terminal';
import { projectRoot, readManifest } from '../../code/project';
import { sourceOf } from '../../code/syntax';
import { type Inventory, INVENTORY_FLAGS, takeInventory } from '../../usage/inventory';
import { unseenIn } from '../audit';
import { moduleText } from './module-text';
import { type Setting, settingFor } from './setting';

/** A bundler puts these into the browser's code. */
const PUBLIC = /^(?:NEXT_PUBLIC|VITE|REACT_APP|EXPO_PUBLIC|NUXT_PUBLIC|GATSBY|VUE_APP)_/;

function describedSetting(name: string, { reads, example, assigned }: Inventory): Setting {
  const { value = '', comment = '' } = example?.samples.get(name) ?? {};
  const write = assigned.find((one) => one.name === name);
  const setting = settingFor(name, reads.get(name) ?? [], value, write?.node);
  // A comment may repeat a credential. One that is a word of its name, such as `secret`, is a placeholder.
  const credentials = [...(example?.samples ?? [])].flatMap(([key, sample]) =>
    looksLikeCredential(key) &&
    (key === name || sample.value.length > 11) &&
    !key.includes(sample.value.toUpperCase())
      ? sample.value
      : [],
  );
  const description = redact(withoutValues(comment, credentials)) || undefined;
  return { ...setting, options: { ...setting.options, description } };
}

/** The file that the module is for, where none is named. */
function likelyFile({ root, files }: Inventory): string {
  const isTyped =
    existsSync(join(root, 'tsconfig.json')) || files.some(({ path }) => /\.[cm]?tsx?$/.test(path));
  return join(root, isTyped ? 'config.ts' : 'config.js');
}

const isCommonJs = (file: string): boolean =>
  file.endsWith('.js') ? readManifest(projectRoot(dirname(file))).type !== 'module' : file.endsWith('.cjs');

export function initCommand(args: readonly string[]): number {
  const { flags, operands } = parseArguments(args, { ...INVENTORY_FLAGS, output: 'value' });
  const { output } = flags;
  if (output !== undefined && !/\.[cm]?[jt]s$/.test(output))
    throw new UsageError('--output needs a .ts, .mts, .cts, .js, .mjs or .cjs file.');
  if (output && existsSync(output)) throw new UsageError(`${output} exists, and init never replaces a file.`);
  const found = takeInventory(operands, flags);
  const { reads, ignored, unread } = found;
  const all = [...reads.keys(), ...unread].filter((name) => !ignored.has(name));
  const inBrowser = all.filter(
    (name) =>
      PUBLIC.test(name) || reads.get(name)?.every(({ node }) => sourceOf(node).startsWith('import.meta')),
  );
  const names = all.filter((name) => !inBrowser.includes(name));
  const settings = new Map(names.map((name) => [name, describedSetting(name, found)]));
  const firstUnread = names.find((name) => !reads.has(name));
  const text = moduleText(settings, isCommonJs(output ?? likelyFile(found)), firstUnread);
  if (output) {
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, text, { flag: 'wx' });
  } else print(text);

  const toReview = [...settings.values()].filter(({ reviews }) => reviews.length > 0).length;
  const listed = (why: string, left: readonly string[]): string[] =>
    left.length > 0 ? [`Left out, ${why}: ${left.join(', ')}.`] : [];
  const lines = [
    ...unseenIn(found).map(({ message }) => message),
    ...listed('as others read or set them', [...ignored]),
    ...listed("as a bundler inlines them (for their recipe, see envwise's docs/frameworks.md)", inBrowser),
    `${output ? `Wrote ${output}, with` : 'The module has'} ${counted(names.length, 'setting')}, ${toReview} of them to review.`,
    `Next, ${toReview > 0 ? 'read the Review comments and ' : ''}run: envwise check ${output ?? 'FILE'}`,
    'Then replace each read that envwise audit lists with config.NAME.',
  ];
  complain(lines.map((line) => `${printable(line)}\n`).join(''));
  return EXIT.good;
}
