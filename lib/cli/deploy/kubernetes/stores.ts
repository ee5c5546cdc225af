import type { Origin } from '../../../base/source';
import { type DeploymentBuilder, type Reference, REFUSED, shown } from '../builder';
import type { Field } from '../field';
import { clusterFlag } from '../scalars';
import { dataOf, type Datum, externalDatum } from './data';
import type { Resource } from './objects';
import { madeSecrets } from './secret-makers';

export type Kind = 'ConfigMap' | 'Secret';

/** What the input tells of a ConfigMap or Secret. */
interface Store extends Reference {
  readonly data: Map<string, Datum>;
  /** What may hold more keys. It is absent where the input tells them all. */
  readonly rest?: string | undefined;
  /** Whether nothing in the input has its name. */
  readonly isAbsent: boolean;
}

/** The ConfigMaps and Secrets that a workload can see. */
export class Stores {
  /** The objects that it has taken values from. */
  readonly used: Resource[] = [];
  readonly #found = new Map<string, Store>();
  readonly #absent: { absent: Reference; prefix: string; origin: Origin }[] = [];
  /** The keys for which the cluster would refuse an object, whether or not they are used. */
  readonly #refused = new Set<Datum>();

  constructor(
    readonly visible: (kind: string) => Map<string, Resource>,
    readonly builder: DeploymentBuilder,
  ) {}

  #find(kind: Kind, name: string): Store {
    const [objects, made] = [this.visible(kind), kind === 'Secret' ? madeSecrets(this.visible) : []];
    const makers = made.filter((one) => one.name === name);
    const isOpen = makers.some((one) => one.isOpen);
    // A controller overwrites a placeholder of the same name.
    const object = makers.length > 0 && !isOpen ? undefined : objects.get(name);
    if (object) this.used.push(object);
    const data = [
      ...(object ? dataOf(object) : []),
      ...makers.flatMap(({ keys }) => keys.map(([key, field]) => externalDatum(key, field, true))),
    ];
    for (const datum of data) if (datum.isRefused) this.#refused.add(datum);
    const what = `the ${kind} ${shown(name)}`;
    const isAbsent = !object && makers.length === 0;
    const rest = isAbsent ? what : isOpen ? `the rest of ${what}` : undefined;
    const among = (): string[] => [...objects.keys(), ...made.map((one) => one.name)];
    return { name, what, among, isAbsent, rest, data: new Map(data.map((datum) => [datum.name, datum])) };
  }

  #follow(kind: Kind, reference: Field): Store {
    this.builder.refuseMisspelled(reference, ['optional']);
    const name = reference.at('name').text() || reference.at('secretName').text();
    if (name === '') throw reference.error(`${reference.label} needs a name`);
    const store = this.#found.getOrInsertComputed(kind + name, () => this.#find(kind, name));
    return { ...store, isOptional: clusterFlag(reference.at('optional')) };
  }

  /** The value of a Secret's key that `--assume` stands in for is a placeholder, and need not be valid. */
  #take(datum: Datum, name: string): Datum {
    if (datum.isSecret && this.builder.options.assumed.has(name)) this.#refused.delete(datum);
    return datum;
  }

  /** The whole of an object, for `envFrom` or a volume. */
  whole(kind: Kind, reference: Field, prefix = ''): Store {
    const store = this.#follow(kind, reference);
    const origin = this.builder.originOf('', reference);
    if (store.isAbsent) this.#absent.push({ absent: store, prefix, origin });
    for (const [key, datum] of store.data) this.#take(datum, prefix + key);
    return store;
  }

  /** One key, for the variable of `origin` or for a file. There is none where an optional key is lacking. */
  key(kind: Kind, reference: Field, key: string, origin: Origin, field: Field): Datum | undefined {
    const { builder } = this;
    const store = this.#follow(kind, reference);
    const { what, data, rest, isOptional } = store;
    const datum = data.get(key);
    // Only a file can hold binaryData.
    if (datum && !(datum.isBinary && origin.key !== '')) return this.#take(datum, origin.key || key);
    const among = (): string[] => [...data.keys()];
    const external = externalDatum(key, field, kind === 'Secret');
    if (builder.options.assumed.has(origin.key || key)) {
      // No getter need read the name of a file's key.
      if (origin.key === '') builder.referenced.add(key);
      return external;
    }
    if (rest || isOptional) {
      const lacking = { name: key, what: `the key ${shown(key)} of ${what}`, among, isOptional };
      builder.unanswered(store.isAbsent ? store : lacking, origin);
      return rest ? external : undefined;
    }
    const hint = datum ? ' under data, and binaryData sets no variable' : builder.hint(key, among);
    const problem = `${what} has no key ${shown(key)}${hint}`;
    builder.fail('MANIFEST_KEY_MISSING', origin, problem);
    return { ...external, problem };
  }

  /** Reports the refused keys and the absent objects. An assumed variable that nothing else sets may be from one. */
  finish(): void {
    const { builder } = this;
    for (const datum of this.#refused)
      builder.fail(REFUSED, builder.originOf(datum.name, datum), datum.problem ?? '');
    const objects = new Set(this.#absent.map(({ absent }) => absent.name));
    const spare = [...builder.options.assumed].filter(
      (name) => !builder.winners.has(name) && !objects.has(name),
    );
    for (const { absent, prefix, origin } of this.#absent) {
      const isOptional = absent.isOptional || spare.some((name) => name.startsWith(prefix));
      builder.unanswered({ ...absent, isOptional }, origin);
    }
  }
}
