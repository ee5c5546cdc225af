import { printable } from './errors';
import type { Warning } from './source';
import { state } from './state';

/** Hands a warning to the recorder, or prints it to stderr, once in a process. */
export function warn(warning: Warning): void {
  if (state.recorder) return state.recorder.warn(warning);
  const printed = (state.printed ??= new Set());
  if (printed.has(warning.message)) return;
  printed.add(warning.message);
  console.warn(`envwise: ${printable(warning.message)}`);
}
