/** Finding a near name takes a pass over all names, so in one load only this many get one. */
export const MAX_SUGGESTIONS = 50;

/** Edit distance, where swapping two neighbours is one edit. Gives up once it is past `limit`. */
function distance(a: string, b: string, limit: number): number {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start += 1;
  const [x, y] = [a.slice(start), b.slice(start)];
  if (x === '' || y === '') return x.length + y.length;
  if (limit === 0 || Math.abs(x.length - y.length) > limit) return Infinity;
  const after = (i: number, j: number): number => 1 + distance(x.slice(i), y.slice(j), limit - 1);
  const isSwap = x[0] === y[1] && x[1] === y[0];
  return Math.min(after(1, 1), after(1, 0), after(0, 1), isSwap ? after(2, 2) : Infinity);
}

const bare = (name: string): string => name.toUpperCase().replace(/[-_.\s]/g, '');

/** The candidate that `name` is most likely a slip of, if any is close. Case and separators don't count. */
export function nearest(name: string, candidates: Iterable<string>, maxEdits?: number): string | undefined {
  const wanted = bare(name);
  let limit = maxEdits ?? Math.min(2, Math.floor(wanted.length / 4));
  let best: string | undefined;
  for (const candidate of candidates) {
    if (limit < 0) break;
    const edits = distance(wanted, bare(candidate), limit);
    if (edits > limit) continue;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}
