import { MAX_WARNINGS } from '../../base/limits';
import type { Warning } from '../../base/source';

/** The warnings of one file: the first are told, and the rest are counted. */
export class FileWarnings {
  #count = 0;
  #firstUntold: Warning | undefined;

  constructor(readonly tell: (warning: Warning) => void) {}

  add(warning: Warning): void {
    this.#count += 1;
    if (this.#count <= MAX_WARNINGS) this.tell(warning);
    else this.#firstUntold ??= warning;
  }

  /** Tells how many were left out. */
  finish(): void {
    const { code, origin } = this.#firstUntold ?? {};
    if (!code || !origin) return;
    const message = `${origin.file}:${origin.line}: ${this.#count - MAX_WARNINGS} more warnings from here on are past the limit of ${MAX_WARNINGS}.`;
    this.tell({ code, message, origin });
  }
}
