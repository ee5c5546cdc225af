import { printable } from './errors';
import type { Warning } from './source';
import { sharedPart, state } from './state';

/** Hands a warning to the recorder, or prints it to stderr, once in a process. */
export function warn(warning: Warning): void {
  if (state.recorder) return state.recorder.warn(warning);
  const printed = sharedPart('printed', () => new Set<string>());
  if (printed.has(warning.message)) return;
  printed.add(warning.message);
  console.warn(`envwise: ${printable(warning.message)}`);
}
