import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { distinct } from '../../load/run';
import { codeOf } from '../../node/files/access';
import type { ModuleFlags } from '../base/arguments';
import {
  type Changes,
  type Message,
  MESSAGE_DESCRIPTOR,
  type Question,
  type Report,
  type Request,
  type Stop,
} from '../child/protocol';
import { UsageError } from '../base/terminal';

/** What Node needs to start, and to find packages. */
const SYSTEM_VARIABLES = /^(?:PATH|SYSTEMROOT|NODE_OPTIONS|NODE_PATH)$/i;
const ELSEWHERE = { TZ: 'Pacific/Chatham', LC_ALL: 'fi_FI.UTF-8' };
const PATIENCE = 2000;

function environmentFor({ given, wants, changes }: Request): NodeJS.ProcessEnv {
  const elsewhere = changes?.inputs && ELSEWHERE;
  if (!given.isolated) return { ...process.env, ...elsewhere };
  const kept = Object.entries(process.env).filter(
    ([name]) =>
      SYSTEM_VARIABLES.test(name) || (wants !== 'entries' && /^(?:HOME|USERPROFILE|TZ)$/.test(name)),
  );
  // These keep a preloaded `dotenv/config` from loading the project's .env.
  const dotenv = { DOTENV_PATH: devNull, DOTENV_CONFIG_PATH: devNull };
  return { ...(wants === 'entries' && { TZ: 'UTC' }), ...Object.fromEntries(kept), ...dotenv, ...elsewhere };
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
      ? { ...stop, isFault: false, isExcused: true }
      : stop,
  };
}

function runChild(asked: Omit<Request, 'scratch'>, seconds: number): Report {
  const request = { ...asked, scratch: resolve(tmpdir(), `envwise-${Math.random().toString(36).slice(2)}`) };
  const child = spawnSync(process.execPath, [join(__dirname, 'cli-child.cjs')], {
    input: JSON.stringify(request),
    stdio: ['pipe', 'ignore', 'ignore', 'pipe'],
    env: environmentFor(request),
    timeout: Math.ceil(seconds * 1000),
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 28,
    encoding: 'utf8',
  });
  try {
    rmSync(request.scratch, { recursive: true, force: true });
  } catch {
    // Where the temporary folder can't be used, nothing was put there.
  }
  const lines = (child.output?.[MESSAGE_DESCRIPTOR] ?? '').split('\n').slice(0, -1);
  const last = JSON.parse(lines.at(-1) ?? '{}') as Message;
  if ('report' in last) return last.report;
  const parts = lines.map((line) => (JSON.parse(line) as { progress: Report }).progress);
  const names = request.modules.join(', ');
  const ending = child.signal ?? child.status ?? codeOf(child.error);
  return fromProgress(
    parts,
    codeOf(child.error) === 'ETIMEDOUT'
      ? {
          kind: 'timeout',
          message: `${names} did not finish loading within ${seconds} s (--timeout).`,
          isFault: true,
        }
      : { kind: 'crash', message: `The process that ran ${names} died (${ending}).`, isFault: true },
  );
}

/** Runs the same modules again, under the whole guard, with some of what they see changed. */
export type Rerun = (changes: Changes) => Report;

/**
 * Runs the modules in a child process. Only there can all that they print be kept out of our output, and a
 * module that never yields be ended.
 */
export function runModules(
  question: Question,
  { timeout = '30', discover }: ModuleFlags,
): { report: Report; rerun: Rerun } {
  const seconds = /^[\d.]+s?$/.test(timeout) ? Number(timeout.replace('s', '')) : NaN;
  if (!(seconds > 0)) throw new UsageError('--timeout must be a number of seconds above 0.');
  const asked = { ...question, eachMustRead: !discover, patience: Math.min(PATIENCE, seconds * 250) };
  const start = Date.now();
  const report = runChild(asked, seconds);
  // A module may well retry without end when the guard refuses its connection.
  const limit = Math.min(seconds, 5 + ((Date.now() - start) / 1000) * 4);
  const patience = report.readsLate ? asked.patience : 0;
  return { report, rerun: (changes) => runChild({ ...asked, patience, changes }, limit) };
}
