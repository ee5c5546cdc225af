import type { Origin } from '../../../base/source';
import { type DeploymentBuilder, type Reference, shown } from '../builder';
import { EXTERNAL } from '../external';
import type { Field } from '../field';
import { dataOf, type Datum } from './data';
import type { Resource } from './objects';
import { flagOf } from './scalars';
import { madeSecrets } from './secret-makers';

export type Kind = 'ConfigMap' | 'Secret';

/** What a reference to a ConfigMap or Secret leads to. */
interface Store {
  readonly what: string;
  readonly data: Map<string, Datum>;
  /** What may hold more keys. It is absent where the input tells them all. */
  readonly rest?: string | undefined;
  /** The reference itself, where nothing in the input has its name. */
  readonly absent?: Reference | undefined;
}

/** The ConfigMaps and Secrets that a workload can see. */
export class Stores {
  /** The objects that it has taken values from. */
  readonly used = new Map<Resource, Map<string, Datum>>();
  readonly #objects: Record<Kind, Map<string, Resource>>;
  readonly #made: ReturnType<typeof madeSecrets>;
  readonly #absent: { absent: Reference; prefix: string; origin: Origin }[] = [];

  constructor(
    visible: (kind: string) => Map<string, Resource>,
    readonly builder: DeploymentBuilder,
  ) {
    this.#objects = { ConfigMap: visible('ConfigMap'), Secret: visible('Secret') };
    this.#made = madeSecrets(visible);
  }

  #follow(kind: Kind, reference: Field): Store {
    const name = reference.at('name').text() || reference.at('secretName').text();
    if (name === '') throw reference.error(`${reference.label} needs a name`);
    const what = `the ${kind} ${shown(name)}`;
    const made = kind === 'Secret' ? this.#made : [];
    const makers = made.filter((one) => one.name === name);
    const isOpen = makers.some((one) => one.isOpen);
    // A controller overwrites a placeholder of the same name.
    const object = makers.length > 0 && !isOpen ? undefined : this.#objects[kind].get(name);
    if (object && !this.used.has(object)) this.used.set(object, dataOf(object, this.builder));
    const own = object && this.used.get(object);
    if (own && makers.length === 0) return { what, data: own };
    const data = new Map(own);
    for (const [key, field] of makers.flatMap(({ keys }) => keys))
      data.set(key, { value: EXTERNAL, field, isSecret: true });
    if (makers.length > 0) return { what, data, rest: isOpen ? `the rest of ${what}` : undefined };
    const among = (): string[] => [...this.#objects[kind].keys(), ...made.map((one) => one.name)];
    const isOptional = flagOf(reference.at('optional'));
    return { what, data, rest: what, absent: { name, what, among, isOptional } };
  }

  /** The whole of an object, for `envFrom` or a volume. */
  whole(kind: Kind, reference: Field, prefix = ''): Store {
    const store = this.#follow(kind, reference);
    const { absent } = store;
    if (absent) this.#absent.push({ absent, prefix, origin: this.builder.originOf('', reference) });
    return store;
  }

  /** One key, for the variable of `origin` or for a file. There is none where an optional key is lacking. */
  key(kind: Kind, reference: Field, key: string, origin: Origin, field: Field): Datum | undefined {
    const { builder } = this;
    const { what, data, rest, absent } = this.#follow(kind, reference);
    const datum = data.get(key);
    // Only a file can hold binaryData.
    if (datum && !(datum.isBinary && origin.key !== '')) return datum;
    const isOptional = flagOf(reference.at('optional'));
    const among = (): string[] => [...data.keys()];
    const external = { value: EXTERNAL, field, isSecret: kind === 'Secret' };
    const isAssumed = builder.options.assumed.has(origin.key || key);
    if (rest || isOptional || isAssumed) {
      const lacking = { name: key, what: `the key ${shown(key)} of ${what}`, among, isOptional };
      builder.unanswered(isAssumed ? lacking : (absent ?? lacking), origin);
      return rest || isAssumed ? external : undefined;
    }
    const hint = datum ? ' under data, and binaryData sets no variable' : builder.hint(key, among);
    const problem = `${what} has no key ${shown(key)}${hint}`;
    builder.fail('MANIFEST_KEY_MISSING', origin, problem);
    return { ...external, problem };
  }

  /** Tells of the whole objects that are absent. An assumed variable that nothing else sets may be from one. */
  finish(): void {
    const { builder } = this;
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
