import type { Origin, Source, Warning } from '../../../base/source';
import { state } from '../../../base/state';
import { WHOLE_NAME } from '../../../sources/variables';
import type { Discovered } from '../../../survey/branches';
import { raiseGuard } from '../guard/level';
import type { Report, Request } from '../protocol';
import type { ToolRecorder } from '../recorder';
import type { Seen } from '../watch';
import { allSettings } from './all-settings';
import { reportedCall } from './calls';
import { entriesOf } from './entries';
import { shownValues } from './shown-values';

const HIDDEN_NODE_ENV: Warning = {
  code: 'NODE_ENV_HIDDEN',
  message:
    'NODE_ENV is set here, but the module, which looks for it, runs isolated and finds none. Give it with --set NODE_ENV=VALUE.',
  variable: 'NODE_ENV',
};

function prefixedIn(source: Source): Origin[] {
  const prefix = source.name === 'environment' && source.variableFor?.('');
  const keys = prefix ? [...(source.keys?.() ?? [])].filter(({ key }) => key.startsWith(prefix)) : [];
  return keys.map((origin) => source.get(origin.key, WHOLE_NAME)?.origin ?? origin);
}

/** Runs `work`, whose own getter calls are none of the program's. */
function unwatched<T>(work: () => T): T {
  const { tool } = state;
  state.tool = undefined;
  const result = work();
  state.tool = tool;
  return result;
}

const callsOf = ({ getters }: Seen, surveyed: readonly Discovered[]): Report['calls'] =>
  unwatched(() => [...getters.calls.values()].map((call) => reportedCall(call, surveyed)));

/** What the modules did. */
export function firstReport({ wants, given }: Request, recorder: ToolRecorder, seen: Seen): Report {
  // From here on, no code of the program runs for its own sake.
  raiseGuard('all');
  const report = recorder.report();
  const asked = [...seen.asked];
  const sources = new Set(recorder.readings.flatMap((reading) => reading.sources));
  const hidden = given.hidesNodeEnv && asked.includes('NODE_ENV') ? [HIDDEN_NODE_ENV] : [];
  return {
    ...report,
    warnings: [...report.warnings, ...hidden],
    values: wants === 'values' ? shownValues(recorder) : undefined,
    calls: callsOf(seen, []),
    files: seen.loadedFiles(),
    asked,
    prefixed: [...sources].flatMap(prefixedIn),
  };
}

/** The first report, and what the functions of its loads read in their other branches. */
export function surveyedReport(
  first: Report,
  { wants, forced }: Request,
  recorder: ToolRecorder,
  seen: Seen,
): Report {
  // Sources of variables give the prefix. A document leaves files out, as what they hold differs between machines.
  const uses = ({ variableFor, name }: Source): boolean =>
    wants !== 'entries' || !!variableFor || name === 'dotenv';
  seen.getters.isSurveying = true;
  const { settings, complete } = allSettings(recorder, uses, forced);
  return {
    ...first,
    calls: callsOf(seen, settings),
    entries: wants === 'entries' ? unwatched(() => entriesOf(settings)) : undefined,
    isSurveyed: complete,
  };
}
