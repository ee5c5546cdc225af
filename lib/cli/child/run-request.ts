import { realpathSync } from 'node:fs';
import { printable } from '../../base/errors';
import { state } from '../../base/state';
import { codeOf } from '../../node/files/access';
import { ASSUME, isFromFlag } from './protocol/given';
import { splitModule } from '../code/project';
import { type Message, MESSAGE_DESCRIPTOR, type Report, type Request } from './protocol';
import { writeAll } from '../base/terminal';
import { callers } from './caller';
import { Ending } from './ending';
import { Externals } from './external';
import { installGuard } from './guard';
import { raiseGuard } from './guard/level';
import { isRefusal } from './guard/network';
import { importModule } from './loading/import-module';
import { filesRead, trackWork } from './late-work';
import { ignoreMarkerPackages } from './loading/marker-packages';
import { TOO_OLD } from './older-copy';
import { ToolRecorder } from './recorder';
import { firstReport, surveyedReport } from './report';
import { watchModules } from './watch';

const { kill, pid, ppid } = process;
const die = (): void => void kill.call(process, pid, 'SIGKILL');
// JSON leaves U+2028 as it is, and the reader would take that for the end of the line.
const send = (message: Message): void =>
  writeAll(MESSAGE_DESCRIPTOR, `${printable(JSON.stringify(message))}\n`);

/** Runs the modules, sends the report, and ends the process. */
export function runRequest(request: Request): void {
  const { given, forced, eachMustRead } = request;
  // A module may change the working directory.
  const modules = request.modules
    .map(splitModule)
    .map(({ file, call }) => ({ file: realpathSync(file), call }));
  /** The files under whose calls settings were read. They show which modules another one ran. */
  const readers = new Set<string>();
  const externals = new Externals(given);
  const recorder = new ToolRecorder(externals, (progress) => {
    if (modules.length > 1) for (const { file } of callers(50)) readers.add(file);
    noteOlderCopy(progress);
    send({ progress });
  });
  const ending = new Ending(request, recorder);
  let readBeforeWait = Infinity;

  // If the command is killed, nothing else would end a module that hangs.
  setInterval(() => process.ppid !== ppid && die(), 500).unref();
  ignoreMarkerPackages();
  installGuard(request.scratch);
  const seen = watchModules(request, externals);
  const workEnded = trackWork();
  if (forced.length > 0) raiseGuard('all');
  if (given.isolated || given.layers.flat().some(isFromFlag)) raiseGuard('files');

  /** The loads of an older envwise record their settings, but tell of no call. */
  function noteOlderCopy({ settings, errors }: Report): void {
    if (settings.every(({ name }) => seen.getters.names.has(name))) return;
    if (given.isDeployed || given.layers.flat().some(({ origin }) => origin.source === ASSUME)) {
      send({ report: TOO_OLD });
      die();
    }
    if (errors.length > 0) raiseGuard('all');
  }

  function finish(idle?: string): void {
    ending.close(idle);
    const { stop, isUnfinished } = ending;
    const outcome = { stop, isUnfinished, readsLate: recorder.readings.length > readBeforeWait };
    state.recorder = undefined;
    const report = { ...firstReport(request, recorder, seen), ...outcome };
    send({ report });
    // Where the command has no use for the survey, it ends this process first.
    process.exit = () => {
      throw new Error('The module exits in this branch.');
    };
    send({ report: surveyedReport(report, request, recorder, seen) });
    // Nothing more of the module may run: not its timers, nor its exit handlers.
    die();
  }

  async function loadDeferred(): Promise<void> {
    while (seen.deferred.length > 0) await seen.deferred.shift()?.();
  }

  /** A program that parses its command line on import ends over its bad settings, before we have asked for them. */
  function loadDeferredAtEnd(): void {
    state.recorder = recorder;
    for (const load of seen.deferred.splice(0)) {
      try {
        load();
      } catch {
        // It may need what the module had yet to define. How the module ended is what the report tells.
      }
    }
  }

  async function main(): Promise<void> {
    const counts: number[] = [];
    for (const [index, module] of modules.entries()) {
      Object.assign(ending, { running: index, phase: 'importing' });
      counts.push(recorder.readings.length);
      await importModule(module)
        .then(loadDeferred)
        .catch((error) => {
          // With `exitOverride`, commander throws where it would exit.
          if (codeOf(error) === 'envwise.invalidSettings') loadDeferredAtEnd();
          ending.crashed(error);
        });
      ending.phase = 'imported';
      await filesRead();
    }
    ending.heedExitCode();
    if (!ending.stop) {
      // What the program does from here on is watched only for how it ends.
      raiseGuard(given.isolated ? 'all' : 'files');
      ending.phase = 'waiting';
      readBeforeWait = recorder.readings.length;
      if (!(await workEnded(request.patience))) ending.isUnfinished = true;
      await loadDeferred().catch((error) => ending.crashed(error));
    }
    counts.push(recorder.readings.length);
    const idle = modules.findIndex(
      ({ file }, index) => counts[index] === counts[index + 1] && !readers.has(file),
    );
    finish(eachMustRead ? request.modules[idle] : undefined);
  }

  for (const event of ['uncaughtException', 'unhandledRejection']) {
    process.on(event, (error: unknown) => {
      if (isRefusal(error)) return void (ending.isUnfinished = true);
      const isHandled = process.listenerCount(event) > 1;
      ending.crashed(error, isHandled);
      // The module's own listener may yet exit.
      if (isHandled) setImmediate(finish);
      else if (ending.stop) finish();
    });
  }
  process.on('beforeExit', () => {
    if (ending.phase === 'waiting') return;
    ending.stalled();
    finish();
  });
  process.on('exit', (code) => {
    loadDeferredAtEnd();
    ending.exited(code);
    finish();
  });
  state.recorder = recorder;
  void main();
}
