import type { Watching } from '../../base/watching';

/** The text that each file gave to one load. */
export interface FileTexts extends Watching {
  readonly byFile: ReadonlyMap<string, string>;
  /** The files that are empty, and gave their earlier text. */
  readonly emptied: ReadonlySet<string>;
}

/** For one load. A file that is `busy` or has become empty may be half written, so it gives its earlier text. */
export function fileTexts(earlier?: FileTexts['byFile'], busy: readonly string[] = []): FileTexts {
  const byFile = new Map<string, string>();
  const emptied = new Set<string>();
  return {
    byFile,
    emptied,
    textOf(file, text, mayBeEmpty) {
      const isBusy = busy.includes(file);
      const used = isBusy || (text === '' && !mayBeEmpty) ? (earlier?.get(file) ?? '') : text;
      if (used !== text && !isBusy) emptied.add(file);
      byFile.set(file, used);
      return used;
    },
  };
}
