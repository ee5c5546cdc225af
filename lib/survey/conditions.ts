// Works out, from runs that took different branches, under which conditions a setting is read.

/** A setting, and a value of it. */
export interface Condition {
  readonly name: string;
  readonly value?: unknown;
  /** What the value stands for, and the opposite of that: `is set` and `is not set`. A boolean or an enum has none. */
  readonly words?: readonly [holds: string, fails: string];
}

/** Each entry is one way: all of that entry's conditions hold. Empty: always. */
export type When = readonly (readonly Condition[])[];

/** One run, and the names that it read. */
export interface Trial {
  readonly conditions: readonly Condition[];
  readonly names: ReadonlySet<string>;
  /** Whether it ran to its end, so that a name which it lacks is not read under its conditions. */
  readonly isWhole: boolean;
}

const MAX_WAYS = 256;

export const describeCondition = ({ name, value, words }: Condition): string =>
  `${name} ${words?.[0] ?? `is ${String(value)}`}`;

/** A `when` in words: `MAIL is true`, `MODE is a or MODE is b`. */
export function describeWhen(when: When): string {
  return when.map((way) => way.map(describeCondition).join(' and ')).join(' or ');
}

/** The ways in which one of each of these holds. */
export const allOf = (whens: readonly When[]): When =>
  whens.reduce<When>(
    (all, when) => all.flatMap((way) => when.map((more) => [...way, ...more])).slice(0, MAX_WAYS),
    [[]],
  );

/**
 * When a name is read. The first trial is the one that changed nothing.
 * @param choicesOf Gives the values of a boolean or enum setting.
 */
export function whenRead(
  name: string,
  [first, ...others]: readonly Trial[],
  choicesOf: (name: string) => readonly unknown[],
): When {
  if (!first?.names.has(name)) {
    const ways = others.filter(({ names }) => names.has(name)).map(({ conditions }) => conditions);
    const texts = ways.map((way) => way.map(describeCondition));
    const isImplied = (way: string[]): boolean =>
      texts.some((other) => other.length < way.length && other.every((text) => way.includes(text)));
    return ways.filter((_, index) => !isImplied(texts[index] ?? []));
  }
  // A name of the first run that a change took away depends on the values that keep it.
  const losses = others.flatMap(({ conditions, names, isWhole }) =>
    conditions.length === 1 && isWhole && !names.has(name) ? conditions : [],
  );
  const keeping = [...new Set(losses.map((loss) => loss.name))].map((cause): When => {
    const own = losses.filter((loss) => loss.name === cause);
    const values = choicesOf(cause).filter((value) => !own.some((loss) => loss.value === value));
    const opposites = own.flatMap(({ words }) =>
      words ? { name: cause, words: [words[1], words[0]] as const } : [],
    );
    return values.length > 0 ? values.map((value) => [{ name: cause, value }]) : [opposites];
  });
  return allOf(keeping).filter((way) => way.length > 0);
}
