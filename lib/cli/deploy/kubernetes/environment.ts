import { type DeploymentBuilder, REFUSED, shown, type Variable } from '../deployment';
import { EXTERNAL } from '../external';
import type { Field } from '../field';
import type { Container } from './containers';
import { dataOf, type Datum, type Kind, type Referent } from './data';
import { whyRefused } from './entries';
import { isLinkName, serviceLinks } from './links';
import { type Resource, visibleTo } from './objects';
import { expandReferences } from './references';
import { flagOf } from './scalars';
import { addMounts } from './volumes';

/** Works out the variables of one container, in the kubelet's order: `envFrom`, `env`, then the links. */
export class ContainerEnvironment {
  /** The objects that it has taken values from. */
  readonly used = new Map<Resource, Map<string, Datum>>();
  readonly #objects: Record<Kind, Map<string, Resource>>;
  readonly #hasLinks: boolean;
  readonly #links: Map<string, Variable>;
  /** The names under `env`, and those of them that have been added. */
  readonly #named: Set<string>;
  readonly #done = new Set<string>();

  constructor(
    readonly container: Container,
    resources: readonly Resource[],
    readonly builder: DeploymentBuilder,
  ) {
    const visible = (kind: string): Map<string, Resource> => visibleTo(container.workload, resources, kind);
    this.#objects = { ConfigMap: visible('ConfigMap'), Secret: visible('Secret') };
    this.#hasLinks = flagOf(container.pod.at('enableServiceLinks')) ?? true;
    this.#links = serviceLinks(this.#hasLinks ? visible('Service').values() : [], builder);
    const entries = container.body.at('env').items();
    this.#named = new Set(entries.map((entry) => entry.at('name').text()));
  }

  build(): void {
    const { body } = this.container;
    for (const source of body.at('envFrom').items()) this.#addAll(source);
    for (const entry of body.at('env').items()) this.#addEntry(entry);
    for (const link of this.#links.values()) {
      const { problem, origin } = link;
      const mayBeSet = problem && this.builder.gaps.some(({ prefix }) => origin.key.startsWith(prefix));
      const advice = `If an envFrom that is not in the input sets it, say so with --assume ${origin.key}`;
      this.builder.imply(mayBeSet ? { ...link, problem: `${problem}. ${advice}` } : link);
    }
    for (const word of [...body.at('command').items(), ...body.at('args').items()])
      expandReferences(word.text(), (name) => void this.builder.referenced.add(name));
    addMounts(this.container, (kind, reference) => this.#follow(kind, reference), this.builder);
  }

  #follow(kind: Kind, reference: Field): Referent {
    const name = reference.at('name').text() || reference.at('secretName').text();
    if (name === '') throw reference.error(`${reference.label} needs a name`);
    const object = this.#objects[kind].get(name);
    if (object && !this.used.has(object)) this.used.set(object, dataOf(object, this.builder));
    return { what: `the ${kind} ${shown(name)}`, object, data: object && this.used.get(object) };
  }

  #addDatum(name: string, { field, refusal, problem = refusal, ...content }: Datum, entry?: Field): void {
    const { builder } = this;
    const declared = entry && builder.originOf(name, entry);
    builder.add({ ...content, problem, origin: builder.originOf(name, field), declared });
  }

  #addAll(source: Field): void {
    const [configMap, secret] = [source.at('configMapRef'), source.at('secretRef')];
    if (configMap.isNull === secret.isNull)
      throw source.error('each item of envFrom needs either configMapRef or secretRef');
    const prefix = source.at('prefix').text();
    const { what, data } = secret.isNull
      ? this.#follow('ConfigMap', configMap)
      : this.#follow('Secret', secret);
    if (!data) this.builder.gaps.push({ prefix, what, origin: this.builder.originOf('', source) });
    for (const [key, datum] of data ?? []) this.#addDatum(prefix + key, datum);
  }

  #addEntry(entry: Field): void {
    const { builder } = this;
    const name = entry.at('name').text();
    const origin = builder.originOf(name, entry);
    const refusal = whyRefused(entry);
    const from = entry.at('valueFrom');
    if (this.#done.has(name) && !refusal && !entry.at('value').text().includes(`$(${name})`))
      builder.warn('MANIFEST_REPEATED_KEY', origin, 'it is under env twice, and the later one wins');
    if (refusal) builder.refuse(REFUSED, builder.originOf(name, refusal.field), refusal.reason);
    else if (from.isNull) builder.add({ ...this.#expanded(name, entry), origin });
    else if (!from.at('configMapKeyRef').isNull) this.#addKey(entry, 'ConfigMap', from.at('configMapKeyRef'));
    else if (!from.at('secretKeyRef').isNull) this.#addKey(entry, 'Secret', from.at('secretKeyRef'));
    else builder.add({ value: EXTERNAL, origin });
    this.#done.add(name);
  }

  #addKey(entry: Field, kind: Kind, reference: Field): void {
    const { builder } = this;
    const name = entry.at('name').text();
    const key = reference.at('key').text();
    if (key === '') throw reference.error(`${reference.label} needs a key`);
    const isOptional = flagOf(reference.at('optional'));
    const { what, object, data } = this.#follow(kind, reference);
    const datum = data?.get(key);
    const origin = builder.originOf(name, entry);
    if (datum) this.#addDatum(name, datum, entry);
    else if (!object) builder.add({ value: EXTERNAL, origin, isSecret: kind === 'Secret' });
    else if (!isOptional) {
      const where = object.body.at('binaryData', key).isNull
        ? ''
        : ' under data, and binaryData sets no variable';
      builder.refuse('MANIFEST_KEY_MISSING', origin, `${what} has no key ${shown(key)}${where}`);
    }
  }

  #expanded(name: string, entry: Field): Pick<Variable, 'value' | 'isSecret'> {
    const { builder } = this;
    let isSecret = false;
    const unresolved = new Set<string>();
    const value = expandReferences(entry.at('value').text(), (other) => {
      builder.referenced.add(other);
      const found = builder.get(other) ?? this.#links.get(other);
      isSecret ||= found?.isSecret === true;
      if (found) return found.value;
      const isLater = this.#named.has(other) && other !== name;
      const mayBeSet =
        (this.#hasLinks && isLinkName(other)) || builder.gaps.some(({ prefix }) => other.startsWith(prefix));
      if (mayBeSet && !isLater && /^[\w.-]+$/.test(other)) return EXTERNAL;
      if (isLater) unresolved.add(`it refers to ${shown(other)}, which must come before it`);
      // Anything else in brackets is likely meant for a shell.
      else if (/^[A-Z_][A-Z\d_]*$/.test(other))
        unresolved.add('it refers to a variable that the manifest lacks');
      return undefined;
    });
    for (const reason of unresolved)
      builder.warn(
        'MANIFEST_BAD_REFERENCE',
        builder.originOf(name, entry),
        `${reason}, so $(…) stays as text`,
      );
    return { value, isSecret };
  }
}
