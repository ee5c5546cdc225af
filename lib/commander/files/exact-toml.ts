import { Literal } from '../../base/literal';
import { isPlainObject } from '../../base/objects';
import { valueAt } from '../../node/config/table-source';
import type { Format } from '../../node/formats/document';
import { toml } from '../../node/formats/toml';
import { scanToml } from '../user-defaults/toml-scan';

/** TOML with what its parser doesn't tell: the line of each key, and that `3.10` is not `3.1`. */
export const exactToml: Format = (document) => {
  const { text, file } = document;
  const tree = toml(document);
  const keys = scanToml(text, file).flatMap((table) => [{ ...table, valueStart: 0, end: 0 }, ...table.pairs]);
  for (const { path, start, valueStart, end } of keys.sort((a, b) => a.start - b.start)) {
    const [table, key] = [valueAt(tree, path.slice(0, -1)), path.at(-1)];
    if (key === undefined || !isPlainObject(table)) continue;
    const numbers = text.slice(valueStart, end).match(/-?\d+\.\d+|0[xob][\da-f]+/gi);
    const spelled = (item: unknown): unknown => {
      const written = numbers?.find((each) => Number(each) === item);
      return written ? new Literal(written, item) : item;
    };
    const value = table[key];
    document.set(
      table,
      key,
      Array.isArray(value) ? value.map(spelled) : spelled(value),
      document.positionOf(start),
    );
  }
  return tree;
};
