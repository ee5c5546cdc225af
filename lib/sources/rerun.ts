import type { Source } from '../base/source';

/** A source whose answer for one setting depends on which others the program has. */
export interface LearningSource extends Source {
  /** Whether, since this was last asked, a later getter has shown an earlier answer to be wrong. */
  wasMistaken(): boolean;
}

/** Whether a settings function must run again on these open sources, which know all its settings by now. */
export function needsRerun(sources: readonly Source[]): boolean {
  return sources.filter((source) => (source as Partial<LearningSource>).wasMistaken?.()).length > 0;
}
