import { homedir } from 'node:os';
import { flatName } from '../../../base/names';
import { asText, partsOf } from '../../../masking/data';
import { holdsExternal } from '../../deploy/external';
import { tokensIn } from '../../scan';
import { lettersAndDigits, spellingsOf } from '../secret-names';
import { loadedFiles } from '../watch/loaded-files';

/** No longer text is the name of a file. */
const MAX_LENGTH = 255;

const bare = (text: string): string => lettersAndDigits(text).toUpperCase();

/** A Secret's `postgres` is in `POSTGRES_HOST` by chance, and a mask there would give it away. */
function isSpelled(value: string): boolean {
  const words = loadedFiles().flatMap((file) => tokensIn(file).map((token) => token.value));
  const pattern = spellingsOf(value);
  return [process.cwd(), homedir(), ...words].some((word) => flatName(word).search(pattern) >= 0);
}

/** Finds the secret values from which the program builds the name of a setting, or a path. */
export class BuiltNames {
  readonly found: string[] = [];
  /** Those that were not yet seen in a name, each with its letters and digits. */
  readonly #values = new Map<string, string>();

  addSecret(secret: unknown): void {
    for (const text of Array.from(partsOf(secret), asText)) {
      if (typeof text !== 'string' || holdsExternal(text)) continue;
      // The program may split a list by itself.
      for (const value of [text, ...text.split(/[\s,;]+/)])
        if (value.length <= MAX_LENGTH && bare(value).length > 1) this.#values.set(value, bare(value));
    }
  }

  look(name: string): void {
    const letters = bare(name);
    for (const [value, own] of this.#values) {
      if (!letters.includes(own) || !spellingsOf(value).test(name)) continue;
      this.#values.delete(value);
      if (!isSpelled(value)) this.found.push(value);
    }
  }
}
