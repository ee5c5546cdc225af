import type { Warning } from '../../../base/source';
import { state } from '../../../base/state';
import { unreadKeys } from '../../../load/unknown-keys';
import { variablesSource } from '../../../sources/variables';
import { choicesOf } from '../../../survey/branches';
import { entriesOf } from '../../commands/generate/entry';
import { SET, variablesOf } from '../../run/given-values';
import type { Report, Request, Switch } from '../protocol';
import { type Scan, scan } from '../../scan';
import type { ToolRecorder } from '../recorder';
import { shownValues } from '../shown-values';
import type { Seen } from '../watch';
import { loadedFiles } from '../watch/loaded-files';
import { allSettings } from './all-settings';
import { matchCalls } from './calls';
import { evidenceOf } from './evidence';
import { otherAnswers } from './other-answers';
import { unseen } from './unseen';

const HIDDEN_NODE_ENV: Warning = {
  code: 'NODE_ENV_HIDDEN',
  message:
    'NODE_ENV is set here, but the module, which looks for it, runs isolated and finds none. Give it with --set NODE_ENV=VALUE.',
  variable: 'NODE_ENV',
};
const INCOMPLETE: Warning = {
  code: 'INCOMPLETE',
  message: 'Not every branch could be tried, so settings behind a condition may be left out.',
};

function switchesOf({ heard }: Seen, { steps }: ToolRecorder): Switch[] {
  const last = steps.at(-1);
  const inLast = last && 'run' in last ? last.run.readings.length : 0;
  const real = heard.filter(({ isSupposed }) => !isSupposed);
  const switches = new Map<string, Switch>();
  real.forEach(({ finding, value }, index) => {
    const { name } = finding.setting;
    const others = choicesOf(finding).filter((choice) => choice !== value);
    if (others.length > 0 && !switches.has(name))
      switches.set(name, { name, others, isSurveyed: index >= real.length - inLast });
  });
  return [...switches.values()];
}

/** A warning for each given key that no getter, no `process.env` and no `${…}` asks for. */
function unusedKeys(
  { given }: Request,
  { readings }: ToolRecorder,
  seen: Seen,
  { reads }: Scan,
  more: string[],
): Warning[] {
  const used = new Set([
    ...seen.asked,
    ...given.referenced,
    ...reads.map(({ name }) => name),
    ...more,
    // A record such as `{ ...process.env }` holds the given values under an origin of its own.
    ...seen.heard.flatMap(({ finding }) =>
      finding.consulted.flatMap(({ source, key }) =>
        source === 'environment' || source === 'dotenv' ? key : [],
      ),
    ),
  ]);
  const layers = given.layers.map((layer) =>
    layer
      .filter(
        ({ origin: { key, source }, isImplied }) =>
          !isImplied && !used.has(key) && !(source === SET && key === 'NODE_ENV'),
      )
      .map((entry) => ({ ...entry, origin: entry.declared ?? entry.origin })),
  );
  return unreadKeys(
    layers.map((layer) => variablesSource(variablesOf(layer), {})),
    readings,
  );
}

/** All that the command asked for. It may run the functions of loads again. */
export function fullReport(request: Request, recorder: ToolRecorder, seen: Seen, isWhole: boolean): Report {
  const { wants, given } = request;
  const hidden = given.hidesNodeEnv && seen.asked.has('NODE_ENV') ? [HIDDEN_NODE_ENV] : [];
  const own = recorder.report();
  const report = { ...own, warnings: [...own.warnings, ...hidden], switches: switchesOf(seen, recorder) };
  if (wants === 'values') return { ...report, values: shownValues(recorder) };
  // A run with other stand-ins is asked only for its errors.
  if (request.changes?.standIns) return report;

  const code = scan(loadedFiles());
  function fromCode(): Pick<Report, 'evidence' | 'otherAnswers'> & ReturnType<typeof unseen> {
    const matches = matchCalls(seen.heard, code);
    return {
      ...unseen(seen, code, matches),
      evidence: evidenceOf(seen, code, matches),
      otherAnswers: otherAnswers(seen, code),
    };
  }

  if (wants === 'entries') {
    // Sources of variables give the prefix. Files are left out, as what they hold differs between machines.
    const { settings, complete } = allSettings(
      recorder,
      ({ variableFor, name }) => !!variableFor || name === 'dotenv',
    );
    // Reading a default back is a getter call too.
    state.tool = undefined;
    return {
      ...report,
      ...fromCode(),
      entries: entriesOf(settings),
      warnings: [...hidden, ...(complete ? [] : [INCOMPLETE])],
    };
  }

  const first = fromCode();
  const notReached = first.notReached.map(({ name }) => name);
  const unused = (): Warning[] => (isWhole ? unusedKeys(request, recorder, seen, code, notReached) : []);
  // A key that only another branch reads is no mistake.
  if (unused().length === 0 && !(request.triesBranches && notReached.length > 0))
    return { ...report, ...first };
  try {
    allSettings(recorder, () => true);
  } catch {
    // A function that can't run twice is no reason to fail the one run that the program needs.
  }
  return { ...report, ...fromCode(), warnings: [...report.warnings, ...unused()] };
}
