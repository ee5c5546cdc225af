import type { Source } from '../../../base/source';
import { inGroups } from '../../../load/load';
import { namesStandIn } from '../../../load/recorder';
import { isRequired } from '../../../load/records';
import { choicesOf, discover, type Discovered } from '../../../survey/branches';
import type { Forced } from '../protocol';
import type { ToolRecorder } from '../recorder';

/** One account of a name that several calls read. It is required where any of them requires it. */
function merged(all: readonly Discovered[]): Discovered {
  const requiring = all.filter(({ reading }) => isRequired(reading.setting));
  const deciding = requiring.length > 0 ? requiring : all;
  const first = deciding[0] as Discovered;
  const settings = [first, ...all].map(({ reading }) => reading.setting);
  const [description, example] = (['description', 'example'] as const).map(
    (note) => settings.find(({ options }) => options[note] !== undefined)?.options[note],
  );
  const setting = {
    ...first.reading.setting,
    options: { ...first.reading.setting.options, description: description as string | undefined, example },
    secret: settings.some(({ secret }) => secret),
  };
  const ways = new Map(deciding.flatMap(({ when }) => when).map((way) => [JSON.stringify(way), way]));
  return {
    ...first,
    reading: { ...first.reading, setting },
    when: deciding.some(({ when }) => when.length === 0) ? [] : [...ways.values()],
    variants: all.flatMap(({ variants = [] }) => variants),
  };
}

/**
 * Every setting that the modules read, and those that their loads would read under another condition.
 * @param uses Which of a load's sources to read.
 */
export function allSettings(
  { steps, secrets }: ToolRecorder,
  uses: (source: Source) => boolean,
  forced: readonly Forced[],
): { settings: Discovered[]; complete: boolean } {
  const byName = new Map<string, Discovered[]>();
  let complete = true;
  const valuesOf: typeof choicesOf = (reading) =>
    forced.some(({ name }) => name === reading.setting.name) ? [] : choicesOf(reading);

  function add(found: Discovered): void {
    const { name } = found.reading.setting;
    if (namesStandIn(name)) complete = false;
    else byName.getOrInsert(name, []).push(found);
  }

  for (const step of steps) {
    if ('reading' in step) {
      add({ reading: step.reading, when: [], secrets });
      continue;
    }
    const { groups, fn } = step.run;
    try {
      const discovered = inGroups(groups, () => discover(fn, step.given.filter(uses), undefined, valuesOf));
      complete &&= discovered.complete;
      for (const found of discovered.settings) {
        found.secrets.include(secrets);
        add(found);
      }
    } catch {
      // A function that can't run twice is known by the one run that it had.
      for (const reading of step.run.readings) add({ reading, when: [], secrets });
      complete = false;
    }
  }
  return { settings: [...byName.values()].map(merged), complete };
}
