// Matches the getter calls that ran with those that the project's files spell.
import { leafName } from '../../../base/names';
import type { Scan } from '../../scan';
import type { Heard } from '../watch/getters';

export type ScannedCall = Scan['calls'][number];

/** The call in the code behind each one that ran, where its name is literal. */
export function matchCalls(heard: readonly Heard[], { calls }: Scan): Map<Heard, ScannedCall> {
  const byLeaf = new Map<string, ScannedCall[]>();
  for (const call of calls) (byLeaf.get(call.leaf) ?? byLeaf.set(call.leaf, []).get(call.leaf))?.push(call);
  const matches = new Map<Heard, ScannedCall>();
  for (const one of heard) {
    const { name, groups } = one.finding.setting;
    const { file, line = 0 } = one.site ?? {};
    // A function may be called inside more groups than are written around it.
    const fitting = (byLeaf.get(leafName(name, groups)) ?? []).filter(
      (call) => call.file === file && `_${name}`.endsWith(`_${call.name}`),
    );
    const onTheLine = fitting.filter((call) => call.line <= line && line <= call.lastLine);
    // A compiler may have moved the call to another line.
    const candidates = onTheLine.length > 0 ? onTheLine : fitting.filter((call) => call.name === name);
    const isSameGetter = (call: ScannedCall): number =>
      Number(call.text.split(' ')[0] === one.finding.setting.type);
    const distance = (call: ScannedCall): number => Math.abs(call.column - (one.site?.column ?? 0));
    const [best] = candidates.sort(
      (a, b) =>
        b.name.length - a.name.length || isSameGetter(b) - isSameGetter(a) || distance(a) - distance(b),
    );
    if (best) matches.set(one, best);
  }
  return matches;
}
