import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { printable } from '../../../base/errors';
import { looksLikeCredential } from '../../../masking/credentials';
import { redact } from '../../../masking/redact';
import { withoutValues } from '../../../masking/without-values';
import { parseArguments } from '../../base/arguments';
import { complain, counted, EXIT, print, UsageError } from '../../base/terminal';
import { where } from '../../code/places';
import { projectRoot, readManifest } from '../../code/project';
import { parentOf, sourceOf } from '../../code/syntax';
import { type Inventory, INVENTORY_FLAGS, takeInventory } from '../../usage/inventory';
import { NO_FILES, unseenIn } from '../audit';
import { moduleText } from './module-text';
import { type Setting, settingFor } from './setting';

/** A bundler puts these into the browser's code. */
const PUBLIC = /^(?:NEXT_PUBLIC|VITE|REACT_APP|EXPO_PUBLIC|NUXT_PUBLIC|GATSBY|VUE_APP)_/;

function describedSetting(name: string, { reads, example, assigned }: Inventory): Setting {
  const { value = '', comment = '' } = example?.samples.get(name) ?? {};
  const write = assigned.find((one) => one.name === name);
  const setting = settingFor(name, reads.get(name) ?? [], value, write?.node);
  // A comment may repeat a credential. One that is a word of its name, such as `secret`, is a placeholder.
  const credentials = [...(example?.samples ?? [])]
    .filter(([key, sample]) => looksLikeCredential(key) && !key.includes(sample.value.toUpperCase()))
    .flatMap(([key, sample]) => (key === name || sample.value.length > 11 ? sample.value : []));
  const description = redact(withoutValues(comment, credentials)) || undefined;
  return { ...setting, options: { ...setting.options, description } };
}

/** Where no file is named, the module is for a `.ts` file if the project has any, and else for a `.js` file. */
function isCommonJs(output: string | undefined, { root, files }: Inventory): boolean {
  const file = output ?? files.find((path) => /\.[cm]?tsx?$/.test(path)) ?? join(root, 'config.js');
  if (!file.endsWith('.js')) return file.endsWith('.cjs');
  return readManifest(projectRoot(dirname(file))).type !== 'module';
}

function checkOutput(output: string): void {
  if (!/\.[cm]?[jt]s$/.test(output))
    throw new UsageError('--output needs a .ts, .mts, .cts, .js, .mjs or .cjs file.');
  if (existsSync(output)) throw new UsageError(`${output} exists, and init never replaces a file.`);
  const stem = output.replace(/\.[jt]s$/, '');
  const hidden = ['/index.js', '/index.ts', '.js', '.ts', '.json'].map((end) => stem + end).find(existsSync);
  if (hidden) throw new UsageError(`${output} would be imported in place of ${hidden}. Choose another name.`);
}

export function initCommand(args: readonly string[]): number {
  const { flags, operands } = parseArguments(args, { ...INVENTORY_FLAGS, output: 'value' });
  const { output } = flags;
  if (output !== undefined) checkOutput(output);
  const found = takeInventory(operands, flags);
  const { reads, ignored, unread } = found;
  const all = [...reads.keys(), ...unread].filter((name) => !ignored.has(name));
  const inBrowser = all.filter(
    (name) =>
      PUBLIC.test(name) || reads.get(name)?.every(({ node }) => sourceOf(node).startsWith('import.meta')),
  );
  const names = all.filter((name) => !inBrowser.includes(name));
  const settings = new Map(names.map((name) => [name, describedSetting(name, found)]));
  const late = found.assigned
    .filter(({ name, node }) => !name && parentOf(node)?.type !== 'UnaryExpression')
    .map(
      ({ node }) =>
        `${where(node)} sets variables as it runs. Import this module after that, or make it lazy.`,
    );
  const text = moduleText(settings, late, isCommonJs(output, found));
  if (output && names.length + found.files.length === 0) throw new UsageError(NO_FILES);
  if (output) {
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, text, { flag: 'wx' });
  } else print(text);

  const toReview = [...settings.values()].filter(({ reviews }) => reviews.length > 0).length;
  const listed = (why: string, left: readonly string[]): string[] =>
    left.length > 0 ? [`Left out, ${why}: ${left.join(', ')}.`] : [];
  const lines = [
    ...unseenIn(found).map(({ message }) => message),
    ...late,
    ...listed('as others read or set them', [...ignored]),
    ...listed("as a bundler inlines them (for their recipe, see envwise's docs/frameworks.md)", inBrowser),
    `${output ? `Wrote ${output}, with` : 'The module has'} ${counted(names.length, 'setting')}, ${toReview} of them to review.`,
    `Next, ${toReview + late.length > 0 ? 'read the Review comments and ' : ''}run: envwise check ${output ?? 'FILE'}`,
    'Then replace each read that envwise audit lists with config.NAME.',
  ];
  complain(lines.map((line) => `${printable(line)}\n`).join(''));
  return EXIT.good;
}
