import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Whose code a file holds. `runtime` is Node, and what compiles or finds modules for it. */
export type Owner = 'project' | 'envwise' | 'dotenv' | 'package' | 'runtime';

interface Caller {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly owner: Owner;
  /** Its place on the stack, where built-in functions count too. */
  readonly depth: number;
}

export function ownerOf(file: string): Owner {
  if (file.startsWith(__dirname + sep)) return 'envwise';
  const name = /.*[/\\]node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)/.exec(file)?.[1];
  if (/^(?:node|data):|\.pnp\.[\w.]+$/.test(file) || name === 'jiti') return 'runtime';
  if (name === undefined) return 'project';
  return name === 'envwise' ? name : /dotenv|^@next.env$/.test(name) ? 'dotenv' : 'package';
}

/** The calls that led here, innermost first, less those of this process's own patches. */
export function callers(depth: number): Caller[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder = { stack: [] as NodeJS.CallSite[] };
  Object.assign(Error, { stackTraceLimit: depth, prepareStackTrace: (_: unknown, sites: unknown) => sites });
  Error.captureStackTrace(holder, callers);
  const sites = holder.stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  // While V8 formats another stack, it gives text.
  return (Array.isArray(sites) ? sites : []).flatMap((site, index) => {
    const name = site.getFileName();
    if (!name || name === __filename || site.isAsync()) return [];
    const file = name.startsWith('file:')
      ? fileURLToPath(name)
      : name.replaceAll('/', name.startsWith('node:') ? '/' : sep);
    return {
      file,
      line: site.getLineNumber() ?? 0,
      column: site.getColumnNumber() ?? 0,
      owner: ownerOf(file),
      depth: index,
    };
  });
}

/** The code that called the patch which is running. */
export const caller = (): Caller =>
  callers(12)[0] ?? { file: '', line: 0, column: 0, owner: 'runtime', depth: 0 };
