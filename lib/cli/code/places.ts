// Says where a node stands, as people are shown it.
import { relative } from 'node:path';
import { fileOf, lineOf, type Node } from './syntax';

export const shownPath = (path: string): string => relative('.', path).replaceAll('\\', '/');

export const placeOf = (node: Node): { file: string; line: number } => ({
  file: shownPath(fileOf(node).path),
  line: lineOf(node),
});

export const where = (node: Node): string => `${placeOf(node).file}:${lineOf(node)}`;
