import { hostname } from 'node:os';

const ON_WINDOWS =
  /^(?:USERNAME|USERDOMAIN|USERPROFILE|COMPUTERNAME|SESSIONNAME|APPDATA|PUBLIC|PATH|TE?MP|OS)$/i;
const ELSEWHERE = /^(?:USER|LOGNAME|HOME|PWD|SHELL|PATH)$/;

/** Whether the system sets this variable for every process, although a .env file may mean something else by it. */
export function isSystemVariable(key: string, value: unknown): boolean {
  if (key === 'HOSTNAME') return value === hostname();
  if (process.platform === 'win32') return ON_WINDOWS.test(key);
  return ELSEWHERE.test(key) || (key === 'USERNAME' && value === process.env.USER);
}
