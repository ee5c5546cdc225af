// Tells whether the default, a rule or a note of a setting is made of the project's own constants.
import { spawnSync } from 'node:child_process';
import { basename, dirname, relative, sep } from 'node:path';
import { envwiseExport } from './aliases';
import { searchForChanges } from './changes';
import { declarationsOf } from './fields';
import { namesReadBy } from './getter-calls';
import { type Input, inputsOf, inputsOfArgument } from './inputs';
import { projectRoot } from './project';
import { callsOn, type Executed, siteOf } from './stack';
import { type Call, fileOf, isCall, nameOf, type Node, parseFile, sourceOf, textOf } from './syntax';

const ignored = new Map<string, boolean>();

function isIgnored(file: string): boolean {
  const askGit = (): boolean =>
    spawnSync('git', ['check-ignore', '--quiet', file], { cwd: dirname(file) }).status === 0;
  return ignored.getOrInsertComputed(file, askGit);
}

/** A file that git ignores is one developer's own, unless it is a package or the output of a build. */
function isShared(file: string, modules: readonly string[]): boolean {
  if (modules.includes(file) || file.includes(`${sep}node_modules${sep}`) || !isIgnored(file)) return true;
  // A build has a copy of the developer's own file too, which only its name tells.
  if (/\blocal\b/i.test(basename(file)) || !isIgnored(dirname(file))) return false;
  const foldersOf = (path: string): string[] => relative(projectRoot(), dirname(path)).split(sep);
  const isBeside = (module: string): boolean =>
    isIgnored(module) && foldersOf(module)[0] === foldersOf(file)[0];
  return modules.some(isBeside) || foldersOf(file).some((folder) => /^(?:dist|build|lib|out)$/.test(folder));
}

/** Whether the same file gives this name another default. Then the program chooses between the two. */
function hasRival(call: Call, name: string): boolean {
  const defaultIn = ({ arguments: [, given] }: Call): string | undefined =>
    given && given.type !== 'ObjectExpression' ? sourceOf(given) : undefined;
  const isRival = (other: Node): boolean =>
    isCall(other) &&
    textOf(other.arguments[0]) === textOf(call.arguments[0]) &&
    nameOf(other.callee) === nameOf(call.callee) &&
    ![undefined, defaultIn(call)].includes(defaultIn(other)) &&
    namesReadBy(other).includes(name);
  return textOf(call.arguments[0]) !== undefined && fileOf(call).nodes.some(isRival);
}

/** What a getter call's `name`, its `default` or one of its options is made of. `undefined`: the call was not found. */
export function inputsOfPart(
  executed: Executed,
  part: string,
  files: readonly string[],
): Input[] | undefined {
  for (const file of files) searchForChanges(parseFile(file));
  if (executed.isField && part === 'name') return [];
  if (executed.isField)
    return declarationsOf(executed, part === 'default', files)?.flatMap((node) => inputsOf(node));
  const { calls, stack } = siteOf(executed, files);
  // Another function's only argument holds neither a default nor options. The getter is further in, as in a bundle.
  const isBare = ({ callee, arguments: [first, second] }: Call): boolean =>
    !second && first?.type !== 'SpreadElement' && !textOf(first) && !envwiseExport(callee);
  if (calls.length === 0 || (part !== 'name' && calls.some(isBare))) return undefined;
  const context = { stack, setting: executed.name };
  const inputsAt = (...path: string[]): Input[] =>
    calls.flatMap((call) => inputsOfArgument(call, path, context));
  if (part === 'name') return inputsAt('0');
  if (part === 'default') return inputsAt('1');
  // The options are the second argument where there is no default.
  return [...(executed.hasDefault ? [] : inputsAt('1', part)), ...inputsAt('2', part)];
}

/** @param part `default`, or the name of an option. */
export function isConstant(
  executed: Executed,
  part: string,
  files: readonly string[],
  modules: readonly string[],
): boolean {
  const { calls, stack } = siteOf(executed, files);
  if (part === 'default' && [...calls, ...callsOn(stack)].some((call) => hasRival(call, executed.name)))
    return false;
  const isOwn = ({ kind, node }: Input): boolean =>
    kind === 'constant' && isShared(fileOf(node).path, modules);
  return inputsOfPart(executed, part, files)?.every(isOwn) ?? false;
}
