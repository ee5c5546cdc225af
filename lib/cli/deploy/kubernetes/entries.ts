import type { Field } from '../field';
import { whyNotKey, whyNotText } from './scalars';

const FIELDS = ['name', 'value', 'valueFrom'];
const SOURCES = ['configMapKeyRef', 'secretKeyRef', 'fieldRef', 'resourceFieldRef', 'fileKeyRef'];
const FIELD_PATH =
  /^(?:metadata\.(?:name|namespace|uid|(?:labels|annotations)\['.+'\])|spec\.(?:nodeName|host|serviceAccountName)|status\.(?:host|pod)IPs?)$/;
const RESOURCE = /^(?:limits|requests)\.(?:cpu|memory|ephemeral-storage|hugepages-.+)$/;

function whySourceRefused(from: Field): string | undefined {
  const [[kind, source] = [''], ...more] = from.entries().filter(([, one]) => !one.isNull);
  if (!source || more.length > 0 || !SOURCES.includes(kind))
    return `valueFrom needs one of ${SOURCES.join(', ')}`;
  if (kind === 'fieldRef' && !FIELD_PATH.test(source.at('fieldPath').text()))
    return 'the cluster has no such fieldPath for a variable. Mind the case, as in status.podIP';
  if (kind === 'resourceFieldRef' && !RESOURCE.test(source.at('resource').text()))
    return 'the cluster has no such resource. Write one such as limits.memory';
  return kind.endsWith('KeyRef') ? whyNotKey(source.at('key').text()) : undefined;
}

/** Why the cluster would refuse an item of `env`, and where. */
export function whyRefused(entry: Field): { field: Field; reason: string } | undefined {
  const [name, value, from] = FIELDS.map((key) => entry.at(key)) as [Field, Field, Field];
  if (!/^[ -<>-~]+$/.test(name.text())) {
    const reason = 'each item of env needs an ASCII name, with no = in it, and its value under value';
    return { field: entry, reason };
  }
  const stray = entry.entries().find(([key]) => !FIELDS.includes(key));
  if (stray) return { field: stray[1], reason: 'an item of env has only name, value and valueFrom' };
  const [badName, badValue] = [whyNotText(name, 'name'), whyNotText(value)];
  if (badName) return { field: name, reason: badName };
  if (badValue) return { field: value, reason: badValue };
  if (from.isNull) return undefined;
  const reason = value.text() === '' ? whySourceRefused(from) : 'it has both value and valueFrom. Keep one';
  return reason === undefined ? undefined : { field: from, reason };
}
