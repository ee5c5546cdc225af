// What `audit` and `init` know of a project.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type * as t from '@babel/types';
import type { Values } from '../base/arguments';
import { UsageError } from '../base/terminal';
import { endsOf } from '../code/aliases';
import { shownPath } from '../code/places';
import { projectRoot } from '../code/project';
import { hasText, isSource, sourceFiles } from '../code/source-files';
import { fileOf, nameOf, type Node, parseFile, type SourceFile, sourceOf } from '../code/syntax';
import { type Example, readExample } from './example';
import { ignoring } from './ignored';
import { mayUseVariables, type Read, type Usage, usageOf } from './names';

export const INVENTORY_FLAGS = { ignore: 'values', example: 'value' } as const;

export interface Inventory extends Omit<Usage, 'reads'> {
  readonly root: string;
  readonly files: readonly string[];
  readonly unparsed: readonly string[];
  /** The raw reads by name, in the order of the names. */
  readonly reads: ReadonlyMap<string, Read[]>;
  /** The names among them that need no getter. */
  readonly ignored: ReadonlySet<string>;
  /** The names among them that need a getter, and have none. */
  readonly uncovered: readonly string[];
  readonly example: Example | undefined;
  /** The names of the example that nothing in the project reads. */
  readonly unread: readonly string[];
}

/** Next puts the values under `env` in its config into the code, so these reads never reach the environment. */
function inlinedBy({ path, nodes }: SourceFile): unknown[] {
  const values = (/\bnext\.config\.\w+$/.test(path) ? nodes : []).flatMap((node) =>
    node.type === 'ObjectProperty' && nameOf(node) === 'env' ? endsOf(node.value) : [],
  );
  return values.flatMap(({ node }) => (node as t.ObjectExpression).properties?.map(nameOf) ?? []);
}

const isVites = ({ node }: Read): boolean =>
  /^import\.meta\.env\.(?:MODE|BASE_URL|DEV|PROD|SSR)$/.test(sourceOf(node));

function realPath(path: string): string {
  if (!existsSync(path)) throw new UsageError(`${path} does not exist.`);
  if (!isSource(path) && !statSync(path).isDirectory())
    throw new UsageError(`${path} is neither a folder, nor JavaScript or TypeScript.`);
  return realpathSync(path);
}

/** The paths narrow the reads alone. Getters, and readers of the example's names, count anywhere in the project. */
export function takeInventory(named: readonly string[], flags: Values<typeof INVENTORY_FLAGS>): Inventory {
  const paths = named.length > 0 ? named.map(realPath) : [projectRoot()];
  const folders = paths.filter((path) => statSync(path).isDirectory());
  const start = folders[0] ?? dirname(paths[0] as string);
  const root = start.startsWith(projectRoot(start)) ? projectRoot(start) : start;
  const example = readExample(flags.example, [...folders, root]);
  const chosen = new Set(paths.flatMap((path) => (folders.includes(path) ? sourceFiles(path) : path)));
  const all = [...new Set([...chosen, ...(paths.includes(root) ? [] : sourceFiles(root))])]
    .filter((path) => hasText(path, mayUseVariables) ?? true)
    .map(parseFile);
  const usage = usageOf(all);
  const isChosen = (node: Node): boolean => chosen.has(fileOf(node).path);

  const sorted = usage.reads.toSorted((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
  const reads = Map.groupBy(
    sorted.filter(({ node }) => isChosen(node)),
    ({ name }) => name,
  );
  const isIgnored = ignoring(flags, root);
  const inlined = all.flatMap(inlinedBy);
  const known = new Set([...usage.covered, ...usage.reads.map(({ name }) => name)]);
  const ignored = [...reads].flatMap(([name, own]) =>
    isIgnored(name) || inlined.includes(name) || own.every(isVites) ? name : [],
  );
  return {
    ...usage,
    root,
    files: [...chosen],
    unparsed: [...chosen].filter((path) => !parseFile(path).nodes[0]).map(shownPath),
    reads,
    computed: usage.computed.filter(isChosen),
    ignored: new Set(ignored),
    uncovered: [...reads.keys()].filter((name) => !ignored.includes(name) && !usage.covered.has(name)),
    example,
    unread: [...(example?.samples.keys() ?? [])].filter((name) => !known.has(name) && !isIgnored(name)),
  };
}
