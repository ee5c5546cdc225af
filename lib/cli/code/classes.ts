// Finds the classes that extend BaseSettings, and the names that their fields read.
import type * as t from '@babel/types';
import { flatName } from '../../base/names';
import { fullPrefix } from '../../sources/variables';
import { endsOf } from './aliases';
import { isCall, isClass, nameOf, type Node, type SourceFile, textOf } from './syntax';

/** The name of the export of envwise/classes that an expression starts from: `setting` for `setting.string`. */
export const classesExport = (node: Node): unknown =>
  endsOf(node).find(({ module }) => module === 'envwise/classes')?.path[0];

/** A class and its parents, where they end in BaseSettings. */
function lineageOf(node: Node | undefined, below: t.Class[] = []): t.Class[] {
  if (!isClass(node) || !node.superClass || below.includes(node)) return [];
  if (classesExport(node.superClass) === 'BaseSettings') return [...below, node];
  return lineageOf(endsOf(node.superClass)[0]?.node, [...below, node]);
}

export const settingsClassesIn = (file: SourceFile): t.Class[] =>
  file.nodes.filter(isClass).filter((node) => lineageOf(node).length > 0);

export function fieldNamesOf(type: t.Class): string[] {
  const fields = lineageOf(type).flatMap(({ body }) => body.body as t.ClassProperty[]);
  const own = fields.find((field) => field.static && nameOf(field) === 'prefix')?.value;
  const prefix = own ? textOf(own) : /^(.*)Settings$/.exec(type.id?.name ?? '')?.[1]?.toUpperCase();
  const isSetting = ({ expression }: t.Decorator): boolean =>
    isCall(expression) && classesExport(expression.callee) === 'setting';
  return fields
    .filter(({ decorators }) => prefix !== undefined && decorators?.some(isSetting))
    .map((field) => fullPrefix(prefix) + flatName(nameOf(field) ?? ''));
}
