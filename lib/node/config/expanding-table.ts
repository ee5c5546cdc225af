import { describeOrigin } from '../../base/errors';
import { Literal } from '../../base/literal';
import { isPlainObject } from '../../base/objects';
import type { Origin, Source } from '../../base/source';
import { Refusal } from '../../base/value-type';
import { WHOLE_NAME } from '../../sources/variables';
import { expander, referredValue, type Template } from '../expansion/expander';
import type { Document, Table } from '../formats/document';
import type { TableSource } from './table-source';

interface Text extends Template {
  /** Whether it is read as part of a table, which a later source's value for its own name doesn't replace. */
  readonly isInTable: boolean;
}

/** Gives a function that expands each text in a value of `plain`. `around` gives the earlier and later sources. */
function valueExpander(
  plain: Source,
  around: () => readonly [readonly Source[], readonly Source[]],
  document: Document,
  takesBareNames: boolean,
): { expandValue(value: unknown, origin: Origin): unknown; get: Source['get'] } {
  const texts = new Map<string, Text>();
  const expand = expander<Text>({
    takesBareNames,
    advice: `A backslash before ${takesBareNames ? '$' : '${'} keeps it as text`,
    valueOf(name, { origin, isInTable }) {
      const [earlier, later] = around();
      const isOwnName = plain.get(name, WHOLE_NAME)?.origin.key === origin.key;
      const own = (): ReturnType<Source['get']> => (isOwnName ? undefined : get(name, WHOLE_NAME));
      return referredValue(name, isOwnName && !isInTable ? [] : later, own, earlier);
    },
    warn: (code, reason, { origin }) =>
      document.context.warn({ code, message: `${describeOrigin(origin)}: ${reason}.`, origin }),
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
    const value = isWanted ? expandValue(found.value, found.origin) : found.value;
    return value instanceof Refusal
      ? { ...found, problem: value.reason, refusal: value }
      : { ...found, value };
  };
  return { expandValue, get };
}

/** A config file's source with the references in its values replaced, by the rules of .env files. */
export function expandingTable(plain: TableSource, document: Document, takesBareNames: boolean): TableSource {
  const around = (): [Source[], Source[]] => {
    const { sources } = document.context;
    const position = sources.indexOf(source);
    return position < 0 ? [[...sources], []] : [sources.slice(0, position), sources.slice(position + 1)];
  };
  const source: TableSource = {
    ...plain,
    get: valueExpander(plain, around, document, takesBareNames).get,
    // A module asks for this before the later sources are open, so nothing of it may be remembered.
    get table() {
      const { expandValue } = valueExpander(plain, around, document, takesBareNames);
      const table = expandValue(plain.table, { source: 'file', key: plain.sectionKey, file: document.file });
      if (table instanceof Refusal)
        throw document.error(`it can't be passed on to a module: ${table.reason}`);
      return table as Table;
    },
  };
  return source;
}
