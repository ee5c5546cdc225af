import type { Finding } from '../../../base/recorder';
import { state } from '../../../base/state';
import { FORCING } from '../../../survey/branches';
import type { Frame } from '../../code/stack';
import { callers } from '../caller';
import type { Externals } from '../external';
import { raiseGuard } from '../guard/level';
import type { Forced } from '../protocol';

/** A getter call that ran. */
export interface GetterCall {
  readonly finding: Finding;
  readonly frames: readonly Frame[];
  readonly isField: boolean;
  readonly isInLoad: boolean;
  /** Whether it ran only to see what a function can read. */
  readonly isTrial: boolean;
}

/** The stack of the getter call that is running. Packages count only where one of them made the call. */
function stackOfCall(): Pick<GetterCall, 'frames' | 'isField'> {
  const all = callers(30);
  const first = all.findIndex(({ owner }) => owner !== 'envwise');
  const kept = all.filter(
    ({ owner }) => owner === 'project' || (owner === 'package' && all[first]?.owner === owner),
  );
  const frames = kept.map(({ file, line, column, depth }, index) => {
    return { file, line, column, isDirect: kept[index - 1]?.depth === depth - 1 };
  });
  const ours = first < 0 ? all : all.slice(0, first);
  return { frames, isField: ours.some(({ file }) => file.endsWith('classes.cjs')) };
}

function forcedValue({ type, setting }: Finding, { value, isAny }: Forced): unknown {
  if (isAny) return type.standIn(setting.options);
  return type.split && value !== undefined ? [value] : value;
}

/** Notes where each getter call stands, raises the guard at a stand-in, and gives the values that are forced. */
export class Getters {
  /** A survey makes the same call up to hundreds of times, so each is kept once. */
  readonly calls = new Map<string, GetterCall>();
  readonly names = new Set<string>();
  isSurveying = false;

  constructor(
    readonly externals: Externals,
    readonly forced: readonly Forced[],
  ) {}

  amend(found: Finding): Finding {
    const { name } = found.setting;
    const reviewed = this.externals.review(found);
    const forced = this.forced.find((condition) => condition.name === name && !condition.isVariable);
    const finding = forced ? { ...reviewed, value: forcedValue(found, forced) } : reviewed;
    // `addSettings` surveys its function too.
    const isTrial = this.isSurveying || found.sources.some((source) => source.name === FORCING);
    const { frames, isField } = stackOfCall();
    const id = JSON.stringify([name, isTrial, frames]);
    const isInLoad = state.recorder?.sources !== undefined;
    if (!this.calls.has(id)) this.calls.set(id, { finding, frames, isField, isTrial, isInLoad });
    this.names.add(name);
    if (!isTrial && finding.error) raiseGuard('all');
    if (!isTrial) this.externals.called(finding);
    return finding;
  }
}
