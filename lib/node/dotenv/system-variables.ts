import { hostname } from 'node:os';
import type { SourceValue, Warning } from '../../base/source';
import { type DotenvEntry, entryWarning } from './parse';

/** What the system sets for every process, and a .env file may use for something else. */
const ON_WINDOWS =
  /^(?:USERNAME|USERDOMAIN|USERPROFILE|COMPUTERNAME|SESSIONNAME|APPDATA|PUBLIC|PATH|TE?MP|OS)$/i;
const ELSEWHERE = /^(?:USER|LOGNAME|HOME|PWD|SHELL|PATH)$/;

function isSystemVariable(key: string, value: unknown): boolean {
  if (key === 'HOSTNAME') return value === hostname();
  if (process.platform === 'win32') return ON_WINDOWS.test(key);
  return ELSEWHERE.test(key) || (key === 'USERNAME' && value === process.env.USER);
}

/** The warning for an entry that loses to `winner`, if that is a variable which the system sets by itself. */
export function lossToSystem(entry: DotenvEntry, winner: SourceValue | undefined): Warning | undefined {
  const isLost = winner?.origin.source === 'environment' && winner.value && winner.value !== entry.value;
  if (!isLost || !isSystemVariable(entry.origin.key, winner.value)) return undefined;
  const reason = "the system's own variable of this name wins over the line. Give the setting another name";
  return entryWarning('DOTENV_SYSTEM_VARIABLE', reason, entry);
}
