import type { Reading, Setting } from '../base/setting';
import type { Source } from '../base/source';
import { state } from '../base/state';
import type { Run, StandIn } from '../load/recorder';
import { distinctReadings } from '../load/records';
import { runSettings } from '../load/run';
import type { Secrets } from '../masking/known-secrets';
import { canonicalText } from '../parsers/canonical-text';
import { enumMembers } from '../parsers/enum-members';

/** A boolean or enum setting, and a value of it. */
export interface Condition {
  readonly name: string;
  readonly value: unknown;
}

export interface Discovered {
  readonly reading: Reading;
  /** Each entry is one way to make the function read it: all of that entry's conditions hold. Empty: always. */
  readonly when: readonly (readonly Condition[])[];
  /** The secrets of the run that found it. A default may be built from one. */
  readonly secrets: Secrets;
  /** How the runs under other conditions declared it, where its default was another. */
  readonly variants?: readonly Variant[];
}

interface Variant {
  readonly conditions: readonly Condition[];
  readonly setting: Setting;
}

const MAX_RUNS = 256;

/** The values of a boolean or enum setting. Any other has none. */
export function choicesOf({ setting }: Pick<Reading, 'setting'>): readonly unknown[] {
  if (setting.type === 'boolean') return [true, false];
  return /^(?:stringEnum|integerEnum|enum)$/.test(setting.type) ? enumMembers(setting.options) : [];
}

const defaultText = ({ setting }: Reading): unknown =>
  setting.defaultValue === undefined
    ? !setting.options.isOptional
    : canonicalText(setting, setting.defaultValue);

function forcing(conditions: readonly Condition[]): Source {
  return {
    name: 'condition',
    get(name) {
      const condition = conditions.find((candidate) => candidate.name === name);
      return condition && { value: condition.value, origin: { source: 'condition', key: name } };
    },
  };
}

/**
 * Lists the settings that `fn` can read, those behind a condition too. It runs `fn` again with each boolean
 * and enum setting changed, one at a time, and does the same for the ones that such a change brings up.
 * `complete` is false where the bound on runs was reached, or `fn` threw on a stand-in.
 */
export function discover(
  fn: () => unknown,
  sources: readonly Source[] = [],
  standIn?: StandIn,
): { settings: Discovered[]; complete: boolean } {
  const found = new Map<string, Discovered & { when: Condition[][]; variants: Variant[] }>();
  const queue: { conditions: Condition[]; before: ReadonlySet<string> }[] = [
    { conditions: [], before: new Set() },
  ];
  const lostUnder = new Map<string, Condition[]>();
  let complete = true;

  function runUnder(conditions: readonly Condition[]): Run {
    const options = { sources: [...sources, forcing(conditions)], unknownKeys: 'ignore' } as const;
    const run = (): Run => runSettings(fn, options, { tolerant: true, standIn });
    return state.tool?.suppose ? state.tool.suppose(run) : run();
  }

  for (const [index, { conditions, before }] of queue.entries()) {
    if (index === MAX_RUNS) break;
    let run;
    try {
      run = runUnder(conditions);
    } catch (error) {
      // The function may refuse a combination that we made up.
      if (index === 0) throw error;
      complete = false;
      continue;
    }
    if (run.stopped) complete = false;
    const readings = distinctReadings(run.readings);
    const names = new Set(readings.map(({ setting }) => setting.name));
    if (conditions.length === 1 && !run.stopped) {
      for (const name of before) {
        if (!names.has(name)) lostUnder.set(name, [...(lostUnder.get(name) ?? []), ...conditions]);
      }
    }
    for (const reading of readings) {
      const { name } = reading.setting;
      const known = found.get(name);
      if (known && defaultText(known.reading) !== defaultText(reading))
        known.variants.push({ conditions, setting: reading.setting });
      if (before.has(name)) continue;
      if (known) known.when.push(conditions);
      else
        found.set(name, {
          reading,
          when: index === 0 ? [] : [conditions],
          secrets: run.secrets,
          variants: [],
        });
      for (const value of known ? [] : choicesOf(reading)) {
        if (value !== reading.value)
          queue.push({ conditions: [...conditions, { name, value }], before: names });
      }
    }
  }

  // A setting of the first run that a change took away depends on the values that keep it.
  for (const [name, losses] of lostUnder) {
    const switches = [...new Set(losses.map((loss) => loss.name))];
    const keeping = switches.map((switchName) =>
      choicesOf(found.get(switchName)?.reading as Reading)
        .filter((value) => !losses.some((loss) => loss.name === switchName && loss.value === value))
        .map((value) => ({ name: switchName, value })),
    );
    const ways = keeping.reduce<Condition[][]>(
      (all, options) => all.flatMap((way) => options.map((option) => [...way, option])).slice(0, MAX_RUNS),
      [[]],
    );
    found.get(name)?.when.push(...ways);
  }
  return { settings: [...found.values()], complete: complete && queue.length <= MAX_RUNS };
}

/** A `when` in words: `MAIL is true`, `MODE is a or MODE is b`. */
export function describeWhen(when: Discovered['when']): string {
  return when
    .map((way) => way.map(({ name, value }) => `${name} is ${String(value)}`).join(' and '))
    .join(' or ');
}
