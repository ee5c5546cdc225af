import { isPlainObject } from '../../base/objects';
import type { Candidate } from '../../base/source';

/** Lays one value over another: tables merge key by key, and anything else replaces. */
export function mergeTables(earlier: unknown, later: unknown): unknown {
  if (!isPlainObject(earlier) || !isPlainObject(later)) return later;
  const merged = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later)) merged.set(key, mergeTables(merged.get(key), value));
  return Object.fromEntries(merged);
}

/** The winner's value. A table takes in the tables right beneath it. */
export function winningValue(candidates: readonly Candidate[]): unknown {
  let value = candidates[0]?.found.value;
  for (const { found } of candidates.slice(1)) {
    if (!isPlainObject(found.value)) break;
    value = mergeTables(found.value, value);
  }
  return value;
}
