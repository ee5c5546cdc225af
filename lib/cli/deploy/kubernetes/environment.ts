import { type DeploymentBuilder, shown } from '../builder';
import type { Variable } from '../deployment';
import { EXTERNAL } from '../external';
import type { Field } from '../field';
import type { Container } from './containers';
import type { Datum } from './data';
import { whyRefused } from './entries';
import { isLinkName, serviceLinks } from './links';
import type { Resource } from './objects';
import { flagOf } from './scalars';
import { serverlessVariables } from './serverless';
import type { Stores } from './stores';

/** `$$`, or a reference. The bound keeps text with many `$(` and no `)` quick. */
const TOKEN = /\$\$|\$\(([^)]{0,253})\)/g;

/** Works out the variables of one container, in the kubelet's order: `envFrom`, `env`, then the links. */
export class ContainerEnvironment {
  readonly #ofPlatform: Map<string, string>;
  readonly #hasLinks: boolean;
  readonly #links: Map<string, Variable>;
  /** The names under `env`, and those of them that have been added. */
  readonly #named: Set<string>;
  readonly #done = new Set<string>();

  constructor(
    readonly container: Container,
    services: Iterable<Resource>,
    readonly stores: Stores,
    readonly builder: DeploymentBuilder,
  ) {
    this.#ofPlatform = serverlessVariables(container);
    // Knative turns the links off unless they are asked for.
    this.#hasLinks = flagOf(container.pod.at('enableServiceLinks')) ?? this.#ofPlatform.size === 0;
    this.#links = serviceLinks(this.#hasLinks ? services : [], builder);
    const entries = container.body.at('env').items();
    this.#named = new Set(entries.map((entry) => entry.at('name').text()));
  }

  build(): void {
    const { builder, container } = this;
    const { body } = container;
    for (const source of body.at('envFrom').items()) this.#addAll(source);
    for (const entry of body.at('env').items()) this.#addEntry(entry);
    for (const [name, value] of this.#ofPlatform)
      if (!this.#named.has(name))
        builder.add({ value, origin: builder.originOf(name, body), isImplied: true });
    for (const link of this.#links.values()) {
      const { problem, origin } = link;
      const mayBeSet = problem && builder.gaps.some(({ prefix }) => origin.key.startsWith(prefix));
      const advice = `If an envFrom that is not in the input sets it, say so with --assume ${origin.key}`;
      builder.imply(mayBeSet ? { ...link, problem: `${problem}. ${advice}` } : link);
    }
    for (const word of [...body.at('command').items(), ...body.at('args').items()])
      for (const [, name = ''] of word.text().matchAll(TOKEN)) builder.referenced.add(name);
  }

  #addDatum(name: string, { field, value, problem, isSecret }: Datum, entry?: Field): void {
    const { builder } = this;
    const declared = entry && builder.originOf(name, entry);
    builder.add({ value, problem, isSecret, origin: builder.originOf(name, field), declared });
  }

  #addAll(source: Field): void {
    const [configMap, secret] = [source.at('configMapRef'), source.at('secretRef')];
    if (configMap.isNull === secret.isNull)
      throw source.error('each item of envFrom needs either configMapRef or secretRef');
    const prefix = source.at('prefix').text();
    const { data, rest } = secret.isNull
      ? this.stores.whole('ConfigMap', configMap, prefix)
      : this.stores.whole('Secret', secret, prefix);
    if (rest) this.builder.gaps.push({ prefix, what: rest, origin: this.builder.originOf('', source) });
    for (const [key, datum] of data) if (!datum.isBinary) this.#addDatum(prefix + key, datum);
  }

  #addEntry(entry: Field): void {
    const { builder } = this;
    const name = entry.at('name').text();
    const origin = builder.originOf(name, entry);
    const refusal = whyRefused(entry);
    const from = entry.at('valueFrom');
    const kind = from.at('secretKeyRef').isNull ? 'ConfigMap' : 'Secret';
    const reference = from.at(kind === 'Secret' ? 'secretKeyRef' : 'configMapKeyRef');
    if (this.#done.has(name) && !refusal && !entry.at('value').text().includes(`$(${name})`))
      builder.warn('MANIFEST_REPEATED_KEY', origin, 'it is under env twice, and the later one wins');
    if (refusal) builder.refuse(builder.originOf(name, refusal.field), refusal.reason);
    else if (this.#ofPlatform.has(name))
      builder.refuse(origin, 'the platform sets it, and refuses it under env');
    else if (from.isNull) builder.add({ ...this.#expanded(name, entry), origin });
    else if (reference.isNull) builder.add({ value: EXTERNAL, origin });
    else {
      const datum = this.stores.key(kind, reference, reference.at('key').text(), origin, entry);
      if (datum) this.#addDatum(name, datum, entry);
    }
    this.#done.add(name);
  }

  /** Replaces `$(NAME)` and `$$` as the kubelet does, in one pass. */
  #expanded(name: string, entry: Field): Pick<Variable, 'value' | 'isSecret'> {
    const { builder } = this;
    let isSecret = false;
    const template = entry.at('value').text();
    const value = template.replace(TOKEN, (written, other?: string) => {
      if (other === undefined) return '$';
      builder.referenced.add(other);
      const found = builder.winners.get(other) ?? this.#links.get(other);
      isSecret ||= found?.isSecret === true;
      if (builder.options.assumed.has(other)) return EXTERNAL;
      return found ? builder.measured(found.value, entry) : (this.#unanswered(other, name, entry) ?? written);
    });
    return { value, isSecret };
  }

  /** The value of a name that no earlier variable has. Without one, the reference stays as text. */
  #unanswered(name: string, holder: string, entry: Field): string | undefined {
    const { builder } = this;
    const origin = builder.originOf(holder, entry);
    const isLater = this.#named.has(name) && name !== holder;
    const mayBeLink = this.#hasLinks && isLinkName(name);
    const isInGap = builder.gaps.some(({ prefix }) => name.startsWith(prefix));
    const among = (): string[] => [...builder.winners.keys()];
    if ((mayBeLink || isInGap) && !isLater && /^[\w.-]+$/.test(name)) {
      // The envFrom that may hold it is told of by itself.
      builder.unanswered({ name, what: shown(name), among, isOptional: isInGap }, origin);
      return EXTERNAL;
    }
    const hint = builder.hint(name, among);
    // Anything else in brackets is likely meant for a shell.
    if (isLater || hint || /^[A-Z_][A-Z\d_]*$/.test(name)) {
      const what = isLater
        ? `${shown(name)}, which must come before it`
        : 'a variable that the manifest lacks';
      builder.doubt('MANIFEST_BAD_REFERENCE', origin, `it refers to ${what}, so $(…) stays as text${hint}`);
    }
    return undefined;
  }
}
