import { printable } from '../../base/errors';
import { nearest } from '../../base/nearest-name';
import { type Annotated, annotation } from '../base/annotations';
import { choose, parseArguments } from '../base/arguments';
import { counted, EXIT, print } from '../base/terminal';
import { placeOf, where } from '../code/places';
import { nameOf } from '../code/syntax';
import { type Inventory, INVENTORY_FLAGS, takeInventory } from '../usage/inventory';

type Finding = Annotated & { readonly name?: string };

/** Where the code and the example disagree, and what could not be seen. */
function findingsOf(found: Inventory): Finding[] {
  const { reads, covered, ignored, example, unread } = found;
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
    ...unseenIn(found),
  ];
}

export const NO_FILES = 'No source file was found. To read build output, name its folder.';

/** The places that may read names which are not listed. */
export function unseenIn({ computed, unparsed, files }: Inventory): Finding[] {
  if (files.length === 0) return [{ code: 'NO_FILES', message: NO_FILES }];
  return [
    ...computed.map((node) => ({
      code: 'COMPUTED_KEY',
      message: `${where(node)}: ${nameOf(node) === 'env' ? 'all variables are handed on' : 'the key is computed'}, so it may read other names.`,
      ...placeOf(node),
    })),
    ...unparsed.map((file) => ({
      code: 'NOT_PARSED',
      message: `${file} can't be parsed or is minified, and was skipped.`,
      file,
    })),
  ];
}

function summary({ reads, uncovered, ignored, files }: Inventory): string {
  const count = counted([...reads.values()].flat().length, 'raw read');
  const covered = reads.size - uncovered.length - ignored.size;
  const names = `${uncovered.length} without a getter, ${covered} covered, ${ignored.size} ignored`;
  return `${count} of ${counted(reads.size, 'name')} in ${counted(files.length, 'file')}: ${names}.\n`;
}

const FORMATS: Record<string, (found: Inventory, isStrict?: true) => string> = {
  text(found) {
    const width = Math.max(0, ...[...found.reads.keys()].map(({ length }) => length));
    const rows = [...found.reads.values()].flat().map(({ name, node }) => {
      const status = found.covered.has(name) ? 'covered' : found.ignored.has(name) ? 'ignored' : 'no getter';
      return `${name.padEnd(width)}  ${status.padEnd(9)}  ${where(node)}`;
    });
    const lines = [...new Set(rows), ...findingsOf(found).map(({ message }) => `note  ${message}`)];
    return lines.map((line) => `${printable(line)}\n`).join('') + summary(found);
  },
  json(found) {
    const reads = [...found.reads.values()].flat().map(({ name, node }) => ({
      name,
      ...placeOf(node),
      covered: !found.uncovered.includes(name),
      ignored: found.ignored.has(name),
    }));
    return `${JSON.stringify({ reads, uncovered: found.uncovered, notes: findingsOf(found) }, null, 2)}\n`;
  },
  github(found, isStrict) {
    const reads = found.uncovered.flatMap((name) => found.reads.get(name) ?? []);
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
  // A CI step that runs in the wrong folder must not pass.
  if (flags.strict && found.unparsed.length === found.files.length) return EXIT.cannotRun;
  return flags.strict && found.uncovered.length > 0 ? EXIT.badSettings : EXIT.good;
}
