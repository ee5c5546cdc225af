import type { Field } from '../field';
import { whyNotText } from './scalars';

const FIELDS = ['name', 'value', 'valueFrom'];
const SOURCES = ['configMapKeyRef', 'secretKeyRef', 'fieldRef', 'resourceFieldRef', 'fileKeyRef'];

/** Why the cluster would refuse an item of `env`, and where. */
export function whyRefused(entry: Field): { field: Field; reason: string } | undefined {
  const [name, value, from] = FIELDS.map((key) => entry.at(key)) as [Field, Field, Field];
  if (name.text() === '' || name.text().includes('='))
    return {
      field: entry,
      reason: 'each item of env needs a name, with no = in it, and its value under value',
    };
  const stray = entry.entries().find(([key]) => !FIELDS.includes(key));
  if (stray) return { field: stray[1], reason: 'an item of env has only name, value and valueFrom' };
  const [badName, badValue] = [whyNotText(name, 'name'), whyNotText(value)];
  if (badName) return { field: name, reason: badName };
  if (badValue) return { field: value, reason: badValue };
  if (from.isNull) return undefined;
  if (value.text() !== '') return { field: from, reason: 'it has both value and valueFrom. Keep one' };
  const given = from.entries().filter(([, source]) => !source.isNull);
  const isKnown = given.length === 1 && SOURCES.includes(given[0]?.[0] ?? '');
  return isKnown ? undefined : { field: from, reason: `valueFrom needs one of ${SOURCES.join(', ')}` };
}
