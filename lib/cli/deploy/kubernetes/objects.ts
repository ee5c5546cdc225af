import { ConfigFileLoadError } from '../../../node/files/errors';
import { documentsOf, type Field, type Input } from '../field';
import { RENDER } from './refusals';

/** An object of the API. */
export interface Resource {
  readonly kind: string;
  readonly name: string;
  /** Empty where it is left to the command that applies it. */
  readonly namespace: string;
  readonly body: Field;
  /** The same for objects that replace each other when they are applied in turn. */
  readonly id: string;
  /** Which `--k8s` it is from. */
  readonly group: number;
}

function parse(input: Input): Field[] {
  try {
    // Charts often render a label twice, which Helm and kubectl apply let pass.
    return documentsOf(input, { allowsRepeatedKeys: true });
  } catch (error) {
    if (!(error instanceof ConfigFileLoadError) || !input.text.includes('{{')) throw error;
    throw new ConfigFileLoadError(input.file, `${error.reason}. If it is a Helm template, ${RENDER}`, error);
  }
}

function resourcesOf(body: Field, group: number, impliedKind = ''): Resource[] {
  if (body.isList) return body.items().flatMap((item) => resourcesOf(item, group));
  const written = body.at('kind').text() || impliedKind;
  const items = body.at('items');
  // The items of a ConfigMapList need not say their kind.
  if (written.endsWith('List') && items.isList)
    return items.items().flatMap((item) => resourcesOf(item, group, written.slice(0, -'List'.length)));
  if (written === '') return [];
  const name = body.at('metadata', 'name').text() || body.at('metadata', 'generateName').text();
  const namespace = body.at('metadata', 'namespace').text();
  // Knative has a Service too.
  const isForeign =
    /^(?:Service|Secret|ConfigMap)$/.test(written) && body.at('apiVersion').text().includes('/');
  const kind = isForeign ? `Custom${written}` : written;
  return [{ kind, name, namespace, body, group, id: `${kind}/${namespace}/${name}` }];
}

/** All objects in order, with those that a later one replaces. */
export const readResources = (groups: readonly (readonly Input[])[]): Resource[] =>
  groups.flatMap((inputs, group) => inputs.flatMap(parse).flatMap((body) => resourcesOf(body, group)));

/** The objects of a kind that a workload can see, by name. One with no namespace is applied beside it. */
export function visibleTo(workload: Resource, all: readonly Resource[], kind: string): Map<string, Resource> {
  const namespaces = workload.namespace === '' ? ['default', ''] : ['', workload.namespace];
  const ofKind = all.filter((one) => one.kind === kind);
  const visible = namespaces.flatMap((namespace) => ofKind.filter((one) => one.namespace === namespace));
  return new Map(visible.map((resource) => [resource.name, resource]));
}
