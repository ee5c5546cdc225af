// Why the cluster would refuse a part of a manifest.
import type { Field } from '../field';
import { clusterType } from '../scalars';

const FIELDS = ['name', 'value', 'valueFrom'];
const SOURCES = ['configMapKeyRef', 'secretKeyRef', 'fieldRef', 'resourceFieldRef', 'fileKeyRef'];
const FIELD_PATH =
  /^(?:metadata\.(?:name|namespace|uid|(?:labels|annotations)\['.+'\])|spec\.(?:nodeName|host|serviceAccountName)|status\.(?:host|pod)IPs?)$/;
const RESOURCE = /^(?:limits|requests)\.(?:cpu|memory|ephemeral-storage|hugepages-.+)$/;
/** Rendered manifests hold the templates of other programs, which have the same braces. */
const HELM_ACTION =
  /\{\{[^{}]{0,200}?(?:\.(?:Values|Release|Chart|Capabilities)\b|\b(?:include|tpl) +["(.$])/;
export const RENDER = 'run `helm template`, and pipe that to --k8s -';

/** For a field in which it wants text. A Helm template is no text of the user's yet, so that throws. */
export function whyNotText(field: Field, what = 'value'): string | undefined {
  const type = clusterType(field);
  if (!type && field.firstLine === undefined && HELM_ACTION.test(field.text()))
    throw field.error(`it is a Helm template, so ${RENDER}`);
  return type && `the cluster reads the ${what} as ${type}, and refuses it. Put it in quotes`;
}

/** For a key of a ConfigMap or Secret. */
export const whyNotKey = (key: string): string | undefined =>
  /^(?!\.\.|\.$)[\w.-]{1,253}$/.test(key)
    ? undefined
    : 'the cluster needs keys of letters, digits, dots, - and _';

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

/** For an item of `env`, with the part that is at fault. */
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
