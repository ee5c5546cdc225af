import type { Watching } from '../../base/watching';

/** The text that each config file gave to one load. */
export interface FileTexts extends Watching {
  readonly byFile: ReadonlyMap<string, string>;
  /** The files that are empty, and gave their earlier text. */
  readonly emptied: ReadonlySet<string>;
}

/** For one load. A file that has become empty, as while a slow command writes to it, gives its earlier text. */
export function fileTexts(earlier?: FileTexts['byFile']): FileTexts {
  const byFile = new Map<string, string>();
  const emptied = new Set<string>();
  return {
    byFile,
    emptied,
    textOf(file, text) {
      const used = text || (earlier?.get(file) ?? '');
      if (used !== text) emptied.add(file);
      byFile.set(file, used);
      return used;
    },
  };
}
