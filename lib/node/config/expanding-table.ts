import { describeOrigin } from '../../base/errors';
import { Literal } from '../../base/literal';
import { isPlainObject } from '../../base/objects';
import type { Origin, Source, SourceContext } from '../../base/source';
import { Refusal } from '../../base/value-type';
import { WHOLE_NAME } from '../../sources/variables';
import { expander, sourcesAround, type Template, withResult } from '../expansion/expander';
import type { Table } from '../formats/document';
import type { TableSource } from './table-source';

interface Text extends Template {
  /** Whether it is read as part of a table, which a later source's value for its own name doesn't replace. */
  readonly isInTable: boolean;
}

/** Expands each text in the values of `plain`. `self` gives the source that stands for it among the open ones. */
function valueExpander(
  plain: Source,
  self: () => Source,
  context: SourceContext,
  takesBareNames: boolean,
): { expandValue(value: unknown, origin: Origin): unknown; get: Source['get'] } {
  const texts = new Map<string, Text>();
  const expand = expander<Text>({
    takesBareNames,
    advice: `A backslash before ${takesBareNames ? '$' : '${'} keeps it as text`,
    sourcesFor(name, { origin, isInTable }) {
      const [earlier, later] = sourcesAround(self(), context);
      if (plain.get(name, WHOLE_NAME)?.origin.key !== origin.key) return [...earlier, { get }, ...later];
      return isInTable ? [...earlier, ...later] : earlier;
    },
    warn: (code, reason, { origin }) =>
      context.warn({ code, message: `${describeOrigin(origin)}: ${reason}.`, origin }),
  });

  function expandValue(value: unknown, origin: Origin, isInTable = false): unknown {
    if (typeof value === 'string') {
      if (!value.includes('$')) return value;
      const id = `${isInTable} ${origin.key}\0${value}`;
      if (!texts.has(id)) texts.set(id, { value, origin, isInTable });
      return expand(texts.get(id) as Text);
    }
    if (!(value instanceof Literal) && !Array.isArray(value) && !isPlainObject(value)) return value;
    const entries: [string, unknown][] = [];
    for (const [key, item] of Object.entries(value)) {
      const expanded = isPlainObject(value)
        ? expandValue(item, { ...origin, key: origin.key ? `${origin.key}.${key}` : key }, true)
        : expandValue(item, origin, isInTable);
      if (expanded instanceof Refusal) return expanded;
      entries.push([key, expanded]);
    }
    if (Array.isArray(value)) return entries.map(([, item]) => item);
    const copy = Object.fromEntries(entries);
    return value instanceof Literal ? new Literal(copy.text as string, copy.value) : copy;
  }

  const get: Source['get'] = (name, lookup) => {
    const found = plain.get(name, lookup);
    if (!found || found.problem !== undefined) return found;
    // A reference takes no table or list, and expanding one for it could lead in a circle.
    const isWanted = lookup.type !== undefined || !(Array.isArray(found.value) || isPlainObject(found.value));
    return isWanted ? withResult(found, expandValue(found.value, found.origin)) : found;
  };
  return { expandValue, get };
}

/** A config file's source with the references in its values replaced, by the rules of .env files. */
export function expandingTable(
  plain: TableSource,
  context: SourceContext,
  takesBareNames: boolean,
): TableSource {
  const fresh = (): ReturnType<typeof valueExpander> =>
    valueExpander(plain, () => source, context, takesBareNames);
  const source: TableSource = {
    ...plain,
    get: fresh().get,
    // A module asks for this before the later sources are open, so nothing of it may be remembered.
    get table() {
      const origin = { source: 'file', key: plain.path?.join('.') ?? '', file: plain.document.file };
      const table = fresh().expandValue(plain.table, origin);
      if (table instanceof Refusal)
        throw plain.document.error(`it can't be passed on to a module: ${table.reason}`);
      return table as Table;
    },
  };
  return source;
}
