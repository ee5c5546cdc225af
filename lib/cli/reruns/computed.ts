// What a getter call declares may be computed from a value, a variable or the machine. Then it is not written.
import { MASK } from '../../base/secret';
import type { SettingRecord } from '../../load/records';
import type { Condition } from '../../survey/branches';
import { type Declared, differences } from '../../survey/computed-defaults';
import type { Changes, Report, Switch } from '../child/protocol';
import type { Rerun } from '../run/run-modules';

type Described = Pick<SettingRecord, 'name' | 'default' | 'description' | 'example' | 'rules'>;

/** Up to this many changes of booleans and enums get a run each. More share these runs. */
const FEW_RUNS = 8;
const MAX_RUNS = 32;

const idOf = (name: string, part: string): string => `${name}\0${part}`;

function declaredIn(settings: readonly Described[]): Declared {
  return new Map(
    settings.flatMap(({ name, default: value, description, example, rules }) =>
      Object.entries({ ...rules, default: value, description, example }).map(([part, data]) => [
        idOf(name, part),
        JSON.stringify(data),
      ]),
    ),
  );
}

/** Runs that between them give each boolean and enum each of its other values. */
function forcings(switches: readonly Switch[]): Changes[] {
  const all = switches.flatMap(({ name, others }) => others.map((value): Condition => ({ name, value })));
  const most = Math.max(FEW_RUNS, ...switches.map(({ others }) => others.length));
  const count = Math.min(all.length, most, MAX_RUNS);
  return Array.from({ length: count }, (_, run) => ({
    forced: all.filter((_, index) => index % count === run),
  }));
}

/** The settings that `pick` takes from a report, less each default, rule and note that changes with the inputs. */
export function withoutComputed<T extends Described>(
  report: Report,
  rerun: Rerun,
  pick: (report: Report) => readonly T[],
): T[] {
  const settings = pick(report);
  const evidenceOf = (name: string): string => report.evidence?.[name] ?? 'none';
  const computed = new Set<string>();
  const confirmed = new Set<string>();
  const unsure = settings.filter(({ name }) => evidenceOf(name) !== 'literal');
  const hasDefaults = unsure.some((setting) => setting.default !== undefined);
  const runs: Changes[] = [
    { inputs: 'up' },
    ...(hasDefaults
      ? [
          { inputs: 'down' } as const,
          // Only entries come from a survey of each load.
          ...forcings((report.switches ?? []).filter(({ isSurveyed }) => !(isSurveyed && report.entries))),
        ]
      : []),
  ];
  // A child that was killed left no evidence, and would only be killed again.
  for (const changes of unsure.length > 0 && report.evidence ? runs : []) {
    const found = pick(rerun(changes));
    for (const id of differences(declaredIn(unsure), declaredIn(found))) computed.add(id);
    if (changes.inputs === 'up') for (const { name } of found) confirmed.add(name);
  }
  for (const changes of hasDefaults ? (report.otherAnswers ?? []) : []) {
    const changed = differences(declaredIn(unsure), declaredIn(pick(rerun(changes))));
    // In `string('X', process.env.X ?? 'x')` the default is used only while X is not set.
    const others = unsure.filter(({ name }) => !Object.hasOwn(changes.unset ?? {}, name));
    for (const id of others.map(({ name }) => idOf(name, 'default'))) if (changed.has(id)) computed.add(id);
  }
  // A module may stop on the changed inputs. A default that was not seen again must stand in its code.
  for (const { name } of unsure) {
    const evidence = evidenceOf(name);
    if (evidence === 'borrowed' || (evidence === 'none' && !confirmed.has(name)))
      computed.add(idOf(name, 'default'));
  }
  return settings.map((setting) => {
    const kept = (parts: object): object =>
      Object.fromEntries(
        Object.entries(parts).filter(
          ([part, value]) => value === MASK || !computed.has(idOf(setting.name, part)),
        ),
      );
    return { ...kept(setting), rules: kept(setting.rules) } as T;
  });
}
