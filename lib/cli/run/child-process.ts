import { spawn } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { distinct } from '../../load/run';
import type { ModuleFlags } from '../base/arguments';
import {
  type Forced,
  type Message,
  MESSAGE_DESCRIPTOR,
  type Question,
  type Report,
  type Request,
  type Stop,
} from '../child/protocol';
import { UsageError } from '../base/terminal';
import { getterCallsIn } from '../code/getter-calls';
import { pathsOf } from '../code/project';
import { parseFile } from '../code/syntax';

/** What Node needs to start, and to find packages. */
const SYSTEM_VARIABLES = /^(?:PATH|SYSTEMROOT|NODE_OPTIONS|NODE_PATH)$/i;
const PATIENCE = 2000;

function environmentFor({ given, wants }: Request): NodeJS.ProcessEnv {
  if (!given.isolated) return process.env;
  const kept = Object.entries(process.env).filter(
    ([name]) =>
      SYSTEM_VARIABLES.test(name) || (wants !== 'entries' && /^(?:HOME|USERPROFILE|TZ)$/.test(name)),
  );
  // These keep a preloaded `dotenv/config` from loading the project's .env.
  const dotenv = { DOTENV_PATH: devNull, DOTENV_CONFIG_PATH: devNull };
  return { ...(wants === 'entries' && { TZ: 'UTC' }), ...Object.fromEntries(kept), ...dotenv };
}

/** The report of a child that was killed, from what it sent along the way. */
function fromProgress(parts: readonly Report[], stop: Stop): Report {
  const settings = new Map(parts.flatMap((part) => part.settings).map((record) => [record.name, record]));
  const errors = distinct(parts.flatMap((part) => part.errors));
  return {
    settings: [...settings.values()],
    errors,
    warnings: distinct(parts.flatMap((part) => part.warnings)),
    stop: [...settings.values()].some(({ status }) => status === 'external')
      ? { ...stop, isFault: false, isOnExternal: true }
      : stop,
  };
}

/** The child reports twice. It is ended at its first report, unless `needsSurvey` wants the second. */
async function runChild(
  asked: Omit<Request, 'scratch'>,
  seconds: number,
  needsSurvey: (report: Report) => boolean,
): Promise<Report> {
  const request = { ...asked, scratch: resolve(tmpdir(), `envwise-${Math.random().toString(36).slice(2)}`) };
  const child = spawn(process.execPath, [join(__dirname, 'cli-child.cjs')], {
    stdio: ['pipe', 'ignore', 'ignore', 'pipe'],
    env: environmentFor(request),
    timeout: Math.ceil(seconds * 1000),
    killSignal: 'SIGKILL',
  });
  // A child that has died takes no request, and its end tells why.
  child.stdin?.on('error', () => undefined).end(JSON.stringify(request));
  const output = child.stdio[MESSAGE_DESCRIPTOR] as Readable;
  const lines = createInterface(output)[Symbol.asyncIterator]();
  const ended = new Promise((done) => child.on('error', done).on('exit', done));
  const progress: Report[] = [];

  async function nextReport(): Promise<Report | undefined> {
    for (let line; !(line = await lines.next()).done;) {
      // A line is cut short where the child is killed as it writes.
      const message = (line.value.endsWith('}}') ? JSON.parse(line.value) : {}) as Message;
      if (message.report) return message.report;
      if (message.progress) progress.push(message.progress);
    }
    return undefined;
  }

  async function stopOf(): Promise<Stop> {
    await ended;
    const names = request.modules.join(', ');
    const isFault = true;
    if (child.killed)
      return {
        kind: 'timeout',
        message: `${names} did not finish loading within ${seconds} s (--timeout).`,
        isFault,
      };
    const cause = child.signalCode ?? child.exitCode;
    return { kind: 'crash', message: `The process that ran ${names} died (${cause}).`, isFault };
  }

  try {
    const report = (await nextReport()) ?? fromProgress(progress, await stopOf());
    return (needsSurvey(report) && (await nextReport())) || report;
  } finally {
    child.kill('SIGKILL');
    output.destroy();
    await ended;
    // Where the temporary folder can't be used, nothing was put there.
    if (existsSync(request.scratch)) rmSync(request.scratch, { recursive: true, force: true });
  }
}

/** Runs the same modules again, under the whole guard, with some settings changed. */
export type Rerun = (forced: readonly Forced[]) => Promise<Report>;

/**
 * Runs the modules in a child process. Only there can all that they print be kept out of our output, and a
 * module that never yields be ended.
 * @param needsSurvey Whether the branches of the loads have a bearing on the first report.
 */
export async function runModules(
  question: Question,
  { timeout = '30', discover }: ModuleFlags,
  needsSurvey: (report: Report) => boolean,
): Promise<{ report: Report; rerun: Rerun }> {
  const seconds = /^[\d.]+s?$/.test(timeout) ? Number(timeout.replace('s', '')) : NaN;
  if (!(seconds > 0)) throw new UsageError('--timeout must be a number of seconds above 0.');
  const patience = Math.min(PATIENCE, seconds * 250);
  const asked = { ...question, eachMustRead: !discover, patience, forced: [] };
  const paths = pathsOf(question.modules);
  const start = Date.now();
  // The modules are parsed while the child runs, once the request has been written.
  setImmediate(() => paths.map(parseFile).forEach(getterCallsIn));
  const report = await runChild(asked, seconds, needsSurvey);
  // A module may well retry without end when the guard refuses its connection.
  const limit = Math.min(seconds, 5 + ((Date.now() - start) / 1000) * 4);
  const again = { ...asked, patience: report.readsLate ? patience : 0 };
  const rerun: Rerun = (forced) => runChild({ ...again, forced }, limit, () => question.wants === 'entries');
  return { report, rerun };
}
