import { MAX_DEPTH, MAX_KEY_PATH } from '../../base/limits';
import { Literal } from '../../base/literal';
import { isPlainObject } from '../../base/objects';
import { damageError, isDamaged } from '../files/decode';
import { ConfigFileLoadError } from '../files/errors';
import { itemCounter, KEY_TOO_LONG, TOO_DEEP } from '../files/limits';
import type { Document, Format, Place, Table } from '../formats/document';
import { withLikelyCause } from './syntax-cause';

/** The first line with bad bytes that is no comment, for a format that tells no lines. */
function firstDamagedLine({ text }: Document): number | undefined {
  return (
    text.split('\n').findIndex((line) => isDamaged(line) && !/^\s*(?:[#;]|\/\/)/.test(line)) + 1 || undefined
  );
}

/** Refuses what no format may give: a tree past the limits, and text that the decoder could not read. */
function checkTree(tree: Table, document: Document): void {
  const count = itemCounter((reason) => document.error(reason));
  // Node decodes a module by itself, and leaves U+FFFD for bad bytes.
  const mayBeReplaced = document.isDamaged && !document.text.includes('\ufffd');

  /** `pathLength` counts the keys down to this value, with a dot after each. */
  function visit(given: unknown, depth: number, pathLength: number, place: Place | undefined): void {
    const file = place?.file ?? document.file;
    const [text, value] = given instanceof Literal ? [given.text, given.value] : [given, given];
    if (typeof text === 'string' && document.isDamaged) {
      if (isDamaged(text) || (mayBeReplaced && text.includes('\ufffd')))
        throw damageError(file, place?.line ?? firstDamagedLine(document));
    }
    if (!Array.isArray(value) && !isPlainObject(value)) return;
    if (depth > MAX_DEPTH) throw new ConfigFileLoadError(file, TOO_DEEP, place);
    if (Array.isArray(value)) {
      for (const item of value) {
        count();
        visit(item, depth + 1, pathLength, place);
      }
      return;
    }
    for (const key of Object.keys(value)) {
      count();
      const inner = document.placeOf(value, key) ?? place;
      if (pathLength + key.length > MAX_KEY_PATH)
        throw new ConfigFileLoadError(inner?.file ?? file, KEY_TOO_LONG, inner);
      visit(key, depth, 0, inner);
      visit(value[key], depth + 1, pathLength + key.length + 1, inner);
    }
  }
  visit(tree, 1, 0, undefined);
}

/** The tree that a format makes of a document, once it has passed the checks that all formats share. */
export function readTree(format: Format, document: Document): Table {
  try {
    const tree = format(document) ?? {};
    if (!isPlainObject(tree)) throw document.error('it must hold a table of keys and values');
    checkTree(tree, document);
    return tree;
  } catch (error) {
    throw withLikelyCause(error, document);
  } finally {
    document.warnings.finish();
  }
}
