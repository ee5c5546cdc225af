import { UNKNOWN_OPTION } from '../../base/option-keys';
import { Problem } from '../../base/errors';
import { namesStandIn } from '../../load/recorder';
import { codeOf } from '../../node/files/access';
import { ConfigFileError } from '../../node/files/errors';
import type { Request, Stop } from './protocol';
import { UsageError } from '../base/terminal';
import { crashMessage } from './crash-message';
import { hasRefused } from './guard/level';
import { isUnreachable } from './guard/network';
import type { ToolRecorder } from './recorder';

/** Whether no value can be the cause of an error. */
const isOwnFault = (error: unknown): boolean =>
  error instanceof UsageError ||
  error instanceof ReferenceError ||
  codeOf(error) === UNKNOWN_OPTION ||
  ((error instanceof ConfigFileError || /MODULE_NOT_FOUND$/.test(codeOf(error))) &&
    !namesStandIn(String(error)));

/** Judges the ways in which modules end early. */
export class Ending {
  stop: Stop | undefined;
  /** Whether work that an import started was cut short, through no fault of the module. */
  isUnfinished = false;
  /** The index of the module that is running. */
  running = 0;
  /** `imported`: it has loaded, and only what it started is going on. `waiting`: all have, and their files are read. */
  phase: 'importing' | 'imported' | 'waiting' = 'importing';

  constructor(
    readonly request: Request,
    readonly recorder: ToolRecorder,
  ) {}

  get #module(): string | undefined {
    return this.request.modules[this.running];
  }

  get #isLast(): boolean {
    return this.running === this.request.modules.length - 1;
  }

  /** Whether all modules have loaded, so that what goes wrong is about work that they started. */
  get #isLate(): boolean {
    return this.phase !== 'importing' && this.#isLast;
  }

  /** The first stop stands, unless only a later one is a fault. */
  #end(kind: Stop['kind'], message: string, mayBeFault = true, error?: unknown): void {
    const isOnExternal = this.recorder.externals.mayHaveStopped && !isOwnFault(error);
    const isFault = mayBeFault && !isOnExternal;
    // The guard may be the cause, and another machine's servers need not answer here.
    const isOurDoing = hasRefused() || (this.request.given.isolated && isUnreachable(error));
    if (this.#isLate && isOurDoing && this.recorder.errors.length === 0) this.isUnfinished = true;
    else if (!this.stop || (isFault && !this.stop.isFault))
      this.stop = { kind, message, isFault, isOnExternal };
  }

  /** `isHandled`: the module listens for uncaught errors, so the program would go on. */
  crashed(error: unknown, isHandled = false): void {
    const { recorder, request } = this;
    if (error instanceof ConfigFileError && !error.needs) recorder.fail(error);
    // After a failure, the error is most likely about a stand-in.
    const isAboutStandIn = recorder.errors.length > 0 && !(error instanceof UsageError);
    const isListed = error instanceof Problem && !(error instanceof ConfigFileError);
    const said = isAboutStandIn || isListed ? '' : crashMessage(error, recorder, request);
    const why = said === '' || namesStandIn(said) ? '.' : `: ${said}`;
    const isFault = !this.#isLate || !(isHandled || request.wants === 'entries');
    this.#end('crash', `${this.#module} stopped with an error${why}`, isFault, error);
  }

  exited(code: number): void {
    // A program may well end itself once its work is done.
    if (code === 0 && this.#isLate) return;
    const message = `${this.#module} called process.exit(${code})`;
    if (!this.#isLast) return this.#end('crash', `${message}, so the modules after it were not run.`);
    const isFault = code !== 0 || this.recorder.readings.length === 0;
    this.#end(
      'exit',
      `${message}.`,
      isFault && !(this.phase === 'waiting' && this.request.wants === 'entries'),
    );
  }

  stalled(): void {
    this.#end('timeout', `${this.#module} awaits something that never comes.`);
  }

  /** An exit code that is set after a setting failed says nothing more than the errors do. */
  heedExitCode(): void {
    const code = Number(process.exitCode ?? 0);
    if (code === 0 || this.recorder.errors.length > 0 || this.request.wants === 'entries') return;
    this.#end('exit', `${this.request.modules.join(', ')} set process.exitCode to ${code}.`);
  }

  /** Judges what is left once nothing more will run. `idle` is a module that read no setting, where each must. */
  close(idle?: string): void {
    this.heedExitCode();
    const message =
      `${idle ?? this.#module} reads no setting when it is imported. Name the module that calls the getters, ` +
      'or load. To call a function that it exports, add a colon and its name.';
    const isMissed =
      this.recorder.readings.length === 0 ? !this.stop || this.stop.isOnExternal : idle && !this.stop;
    if (isMissed) this.stop = { kind: 'no settings', message, isFault: true };
  }
}
