import { printable } from '../../base/errors';
import { nearest } from '../../base/nearest-name';
import { annotation } from '../base/annotations';
import { choose, parseArguments } from '../base/arguments';
import { counted, EXIT, print } from '../base/terminal';
import { nameOf } from '../code/syntax';
import {
  type Inventory,
  INVENTORY_FLAGS,
  placeOf,
  shownPath,
  takeInventory,
  where,
} from '../usage/inventory';

interface Finding {
  readonly code: string;
  readonly message: string;
  readonly name?: string;
  readonly file?: string;
  readonly line?: number;
}

/** Where the code and the example disagree, and what could not be seen. */
function findingsOf({ reads, covered, ignored, example, unread, computed, files }: Inventory): Finding[] {
  const names = [...new Set([...reads.keys(), ...covered])].filter((name) => !ignored.has(name));
  const lacking = example ? names.filter((name) => !example.samples.has(name)) : [];
  const near = (name: string, others: readonly string[], verb: string): string =>
    nearest(name, others) ? ` ${verb} ${nearest(name, others)}: is one a misspelling?` : '';
  return [
    ...lacking.map((name) => {
      const node = reads.get(name)?.[0]?.node;
      const message = `${example?.file} lacks ${name}.${near(name, unread, 'It has')}`;
      return { code: 'NOT_IN_EXAMPLE', message, name, ...(node && placeOf(node)) };
    }),
    ...unread.map((name) => {
      const [file, line] = [example?.file, example?.samples.get(name)?.line];
      const message = `${file}:${line}: no code reads ${name}.${near(name, names, 'It reads')}`;
      return { code: 'NOT_READ', message, name, file, line };
    }),
    ...unseenIn({ computed, files }),
  ];
}

/** The places that may read names which are not listed. */
export function unseenIn({ computed, files }: Pick<Inventory, 'computed' | 'files'>): Finding[] {
  const unparsed = files.filter(({ nodes }) => nodes.length === 0).map(({ path }) => shownPath(path));
  return [
    ...computed.map((node) => ({
      code: 'COMPUTED_KEY',
      message: `${where(node)}: ${nameOf(node) === 'env' ? 'all variables are handed on' : 'the key is computed'}, so it may read other names.`,
      ...placeOf(node),
    })),
    ...unparsed.map((file) => ({
      code: 'NOT_PARSED',
      message: `${file} can't be parsed, and was skipped.`,
      file,
    })),
  ];
}

const needed = ({ reads, ignored }: Inventory): string[] =>
  [...reads.keys()].filter((name) => !ignored.has(name));
const uncovered = (found: Inventory): string[] => needed(found).filter((name) => !found.covered.has(name));

function summary(found: Inventory): string {
  const reads = counted([...found.reads.values()].flat().length, 'raw read');
  const [all, open] = [needed(found).length, uncovered(found).length];
  const names = `${open} without a getter, ${all - open} covered, ${found.ignored.size} ignored`;
  return `${reads} of ${counted(found.reads.size, 'name')} in ${counted(found.files.length, 'file')}: ${names}.\n`;
}

const FORMATS: Record<string, (found: Inventory, isStrict?: true) => string> = {
  text(found) {
    const width = Math.max(0, ...[...found.reads.keys()].map(({ length }) => length));
    const rows = [...found.reads].flatMap(([name, reads]) => {
      const status = found.covered.has(name) ? 'covered' : found.ignored.has(name) ? 'ignored' : 'no getter';
      const head = `${name.padEnd(width)}  ${status.padEnd(9)}`;
      const places = new Set(reads.map(({ node }) => where(node)));
      return [...places].map((place, index) => `${index === 0 ? head : ' '.repeat(head.length)}  ${place}`);
    });
    const lines = [...rows, ...findingsOf(found).map(({ message }) => `note  ${message}`)];
    return lines.map((line) => `${printable(line)}\n`).join('') + summary(found);
  },
  json(found) {
    const reads = [...found.reads.values()].flat().map(({ name, node }) => ({
      name,
      ...placeOf(node),
      covered: found.covered.has(name) || found.ignored.has(name),
      ignored: found.ignored.has(name),
    }));
    return `${JSON.stringify({ reads, uncovered: uncovered(found), notes: findingsOf(found) }, null, 2)}\n`;
  },
  github(found, isStrict) {
    const reads = uncovered(found).flatMap((name) => found.reads.get(name) ?? []);
    const level = isStrict ? 'error' : 'warning';
    return [
      ...reads.map(({ name, node }) =>
        annotation(level, { code: name, message: `No getter checks ${name}.`, ...placeOf(node) }),
      ),
      ...findingsOf(found).map((finding) => annotation('notice', finding)),
      summary(found),
    ].join('');
  },
};

export function auditCommand(args: readonly string[]): number {
  const { flags, operands } = parseArguments(args, { ...INVENTORY_FLAGS, strict: 'switch', format: 'value' });
  const format = choose('format', flags.format ?? 'text', FORMATS);
  const found = takeInventory(operands, flags);
  print(format(found, flags.strict));
  return flags.strict && uncovered(found).length > 0 ? EXIT.badSettings : EXIT.good;
}
