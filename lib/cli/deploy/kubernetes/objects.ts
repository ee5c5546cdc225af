import { ConfigFileLoadError } from '../../../node/files/errors';
import { documentsOf, type Field, type Input } from '../field';

/** An object of the API. */
export interface Resource {
  readonly kind: string;
  readonly name: string;
  /** Empty where it is left to the command that applies it. */
  readonly namespace: string;
  readonly body: Field;
  /** The files of its `--k8s`. */
  readonly group: readonly Input[];
  /** All objects of its kind and name, in order, with itself among them. */
  readonly versions: Resource[];
}

const UNRENDERED =
  'it is a Helm template that was not rendered. Run `helm template`, and pipe that to --k8s -';
/** Rendered manifests hold the templates of other programs, which have the same braces. */
const HELM_ACTION =
  /\{\{[^{}]{0,200}?(?:\.(?:Values|Release|Chart|Capabilities)\b|\b(?:include|tpl) +["(.$])/;
const BARE_ACTION = /^(?![ \t]*#)(?:[^\n"'{]*[ \t])?\{\{/m;

function parse(input: Input): Field[] {
  try {
    return documentsOf(input, {
      // Charts often render a label twice, which Helm and kubectl apply let pass.
      allowsRepeatedKeys: true,
      inspect(node, document) {
        if (!('items' in node) && !node.type?.startsWith('BLOCK') && HELM_ACTION.test(node.source ?? ''))
          throw document.error(UNRENDERED, node.range?.[0]);
      },
    });
  } catch (error) {
    if (!(error instanceof ConfigFileLoadError) || error.line === undefined) throw error;
    const isAction = (line: string, index: number): boolean =>
      !/^\s*#/.test(line) &&
      (HELM_ACTION.test(line) || (Math.abs(index + 1 - (error.line ?? 0)) <= 1 && BARE_ACTION.test(line)));
    const line = input.text.split('\n').findIndex(isAction) + 1;
    throw line > 0 ? new ConfigFileLoadError(input.file, UNRENDERED, { line }) : error;
  }
}

function resourcesOf(body: Field, impliedKind = ''): Omit<Resource, 'group' | 'versions'>[] {
  if (body.isList) return body.items().flatMap((item) => resourcesOf(item));
  const kind = body.at('kind').text() || impliedKind;
  const items = body.at('items');
  // The items of a ConfigMapList need not say their kind.
  if (kind.endsWith('List') && items.isList)
    return items.items().flatMap((item) => resourcesOf(item, kind.slice(0, -'List'.length)));
  if (kind === '') return [];
  const metadata = body.at('metadata');
  const name = metadata.at('name').text() || metadata.at('generateName').text();
  // Knative has a Service too.
  const isForeign = /^(?:Service|Secret|ConfigMap)$/.test(kind) && body.at('apiVersion').text().includes('/');
  return [
    { kind: isForeign ? `Custom${kind}` : kind, name, namespace: metadata.at('namespace').text(), body },
  ];
}

/** The objects of each file or folder. Of several with one name the last stands, as when they are applied in turn. */
export function readResources(groups: readonly (readonly Input[])[]): Resource[] {
  const all = new Map<string, Resource>();
  for (const group of groups) {
    for (const object of group.flatMap(parse).flatMap((body) => resourcesOf(body))) {
      const id = [object.kind, object.namespace, object.name].join('/');
      const resource = { ...object, group, versions: all.get(id)?.versions ?? [] };
      resource.versions.push(resource);
      all.set(id, resource);
    }
  }
  return [...all.values()];
}

/** The objects of a kind that a workload can see, by name. One with no namespace is applied beside it. */
export function visibleTo(workload: Resource, all: readonly Resource[], kind: string): Map<string, Resource> {
  const namespaces = workload.namespace === '' ? ['default', ''] : ['', workload.namespace];
  const ofKind = all.filter((one) => one.kind === kind);
  const visible = namespaces.flatMap((namespace) => ofKind.filter((one) => one.namespace === namespace));
  return new Map(visible.map((resource) => [resource.name, resource]));
}
