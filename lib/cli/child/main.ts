// The process in which the command runs a user's modules. See run-modules.ts for the other side.
import { readFileSync, realpathSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Problem } from '../../base/errors';
import { state } from '../../base/state';
import { plainStandIn } from '../../load/recorder';
import { unreadKeys } from '../../load/unknown-keys';
import { ConfigFileError } from '../../node/files/errors';
import { variablesSource } from '../../sources/variables';
import { variedStandIn } from '../../survey/computed-defaults';
import { entriesOf } from '../generate/entry';
import { useGivenFiles } from '../given-files';
import { type Message, MESSAGE_DESCRIPTOR, type Report, type Request, type Stop } from '../protocol';
import { UsageError, writeAll } from '../terminal';
import { allSettings } from './all-settings';
import { crashMessage } from './crash-message';
import { importModule } from './import-module';
import { feignOtherMachine } from './other-machine';
import { ToolRecorder } from './recorder';
import { shownValues } from './shown-values';

const request = JSON.parse(readFileSync(0, 'utf8')) as Request;
const send = (message: Message): void => writeAll(MESSAGE_DESCRIPTOR, `${JSON.stringify(message)}\n`);
const { kill, pid, ppid } = process;
/** The loads that the modules would only start later. */
const deferred: (() => unknown)[] = [];
const given = useGivenFiles(request.given, (load) => void deferred.push(load)).map((variables) =>
  variablesSource(variables, {}),
);
/** The stacks under which settings were read. They show which modules an earlier one already ran. */
const stacks = new Set<string>();
const recorder = new ToolRecorder(
  (progress) => {
    if (request.modules.length > 1) stacks.add(new Error().stack ?? '');
    send({ progress });
  },
  request.altersInputs ? variedStandIn : plainStandIn,
);
let running = 0;
/** Whether the running module has loaded, and only what it started is going on. */
let isImported = false;
let stop: Stop | undefined;

function crashed(error: unknown): void {
  const module = request.modules[running];
  if (error instanceof ConfigFileError && !error.reason.includes('npm install')) recorder.fail(error);
  // After a failure, the error is most likely about a stand-in.
  const isAboutStandIn = recorder.errors.length > 0 && !(error instanceof UsageError);
  const why =
    isAboutStandIn || (error instanceof Problem && !(error instanceof ConfigFileError))
      ? '.'
      : `: ${crashMessage(error, recorder, request)}`;
  stop ??= {
    kind: 'crash',
    message: `${module} stopped with an error${why}`,
    isFault: !isImported || running < request.modules.length - 1,
  };
}

function fullReport(): Report {
  const report = { ...recorder.report(), stop };
  if (request.wants === 'values') return { ...report, values: shownValues(recorder) };
  if (request.wants === 'entries') {
    const { settings, complete } = allSettings(recorder);
    const message = 'Not every branch could be tried, so settings behind a condition may be left out.';
    return {
      ...report,
      entries: entriesOf(settings),
      warnings: complete ? [] : [{ code: 'INCOMPLETE', message }],
    };
  }
  if (stop || unreadKeys(given, recorder.readings).length === 0) return report;
  // A key that only another branch reads is no mistake.
  const readings = [...recorder.readings, ...allSettings(recorder).settings.map(({ reading }) => reading)];
  return { ...report, warnings: [...report.warnings, ...unreadKeys(given, readings)] };
}

function finish(): void {
  state.recorder = undefined;
  try {
    send({ report: fullReport() });
  } catch (error) {
    crashed(error);
    send({ report: { ...recorder.report(), stop } });
  }
  // Nothing more of the module may run: not its timers, nor its exit handlers.
  kill.call(process, pid, 'SIGKILL');
}

function hasRunBefore(module: string): boolean {
  const path = realpathSync(module);
  return [...stacks].some((stack) => stack.includes(path) || stack.includes(pathToFileURL(path).href));
}

/** Lets an async function that nothing awaits finish reading files, as it may call getters after that. */
async function filesRead(): Promise<void> {
  const deadline = Date.now() + 1000;
  const isReading = (): boolean =>
    process.getActiveResourcesInfo().some((kind) => /^(?:FSReq|CloseReq)/.test(kind));
  isImported = true;
  do await new Promise((resolve) => setImmediate(resolve));
  while (!stop && isReading() && Date.now() < deadline);
  isImported = false;
}

async function main(): Promise<void> {
  for (const [index, module] of request.modules.entries()) {
    running = index;
    const before = recorder.readings.length;
    await importModule(module, deferred).catch(crashed);
    await filesRead();
    const isLast = index === request.modules.length - 1;
    const readNothing = request.eachMustRead
      ? recorder.readings.length === before && !hasRunBefore(module)
      : isLast && recorder.readings.length === 0;
    if (readNothing) {
      const message = `${module} reads no setting when it is imported. Name the module that calls the getters, or load.`;
      stop ??= { kind: 'no settings', message, isFault: true };
    }
  }
  finish();
}

for (const event of ['uncaughtException', 'unhandledRejection']) {
  process.on(event, (error: unknown) => {
    crashed(error);
    finish();
  });
}
process.on('beforeExit', () => {
  const message = `${request.modules[running]} awaits something that never comes.`;
  stop ??= { kind: 'timeout', message, isFault: true };
  finish();
});
process.on('exit', (code) => {
  const isLast = running === request.modules.length - 1;
  const message = `${request.modules[running]} called process.exit(${code})${isLast ? '' : ', so the modules after it were not run'}.`;
  stop ??= {
    kind: isLast ? 'exit' : 'crash',
    message,
    isFault: code !== 0 || !isLast || recorder.readings.length === 0,
  };
  finish();
});

if (request.modules.length > 1) Error.stackTraceLimit = 50;
if (request.altersInputs) feignOtherMachine();
// If the command is killed, nothing else would end a module that hangs.
setInterval(() => process.ppid !== ppid && kill.call(process, pid, 'SIGKILL'), 500).unref();
state.recorder = recorder;
void main();
