import type { Reading, Setting } from '../base/setting';
import type { Source } from '../base/source';
import type { StandIn } from '../load/recorder';
import { distinctReadings } from '../load/records';
import { runSettings } from '../load/run';
import type { Secrets } from '../masking/known-secrets';
import { canonicalText } from '../parsers/canonical-text';
import { enumMembers } from '../parsers/enum-members';
import { type Condition, type Trial, whenRead } from './conditions';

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
/** The name of the source that gives a setting another value. */
export const FORCING = 'condition';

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
    name: FORCING,
    get(name) {
      const condition = conditions.find((candidate) => candidate.name === name);
      return condition && { value: condition.value, origin: { source: FORCING, key: name } };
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
  valuesOf = choicesOf,
): { settings: Discovered[]; complete: boolean } {
  const found = new Map<string, Omit<Discovered, 'when'> & { variants: Variant[] }>();
  const queue: Condition[][] = [[]];
  const trials: Trial[] = [];

  for (const [index, conditions] of queue.entries()) {
    if (index === MAX_RUNS) break;
    const options = { sources: [...sources, forcing(conditions)], unknownKeys: 'ignore' } as const;
    let run;
    try {
      run = runSettings(fn, options, { tolerant: true, standIn });
    } catch (error) {
      // The function may refuse a combination that we made up.
      if (index === 0) throw error;
      continue;
    }
    const readings = distinctReadings(run.readings);
    trials.push({
      conditions,
      names: new Set(readings.map(({ setting }) => setting.name)),
      isWhole: !run.stopped,
    });
    for (const reading of readings) {
      const { setting } = reading;
      const known = found.get(setting.name);
      if (!known) {
        found.set(setting.name, { reading, secrets: run.secrets, variants: [] });
        const others = valuesOf(reading).filter((value) => value !== reading.value);
        queue.push(...others.map((value) => [...conditions, { name: setting.name, value }]));
      } else if (defaultText(known.reading) !== defaultText(reading))
        known.variants.push({ conditions, setting });
    }
  }

  const choices = (name: string): readonly unknown[] => choicesOf(found.get(name)?.reading as Reading);
  return {
    settings: [...found].map(([name, one]) => ({ ...one, when: whenRead(name, trials, choices) })),
    complete: trials.length === queue.length && trials.every(({ isWhole }) => isWhole),
  };
}
