import { MASK } from '../base/secret';
import { fromUtf8, toUtf8 } from '../base/utf8';
import { toBase64 } from '../parsers/base64';
import { toHex } from '../parsers/hex';

export function percentDecoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    fromUtf8(Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16))),
  );
}

const unpaddedBase64 = (bytes: Uint8Array): string => toBase64(bytes).replace(/==?$/, '');

/** Whether a piece stands somewhere in a text with no letter next to it. */
export function standsAlone(piece: string, text: string): boolean {
  const around = text.split(piece);
  return around.slice(1).some((after, at) => !/[a-z]/i.test(around[at]?.slice(-1) + after.charAt(0)));
}

/** Finds secrets inside other text, in the spellings in which they commonly end up there. */
export class SecretTexts {
  /** By length, so that a search needn't try each. */
  readonly #texts = new Map<number, Set<string>>();

  add(text: string): void {
    const escaped = JSON.stringify(text).slice(1, -1);
    const spellings = [text, text.trim(), text.replaceAll(' ', '+'), text.replaceAll('\\n', '\n').trim()];
    for (const one of [...spellings, escaped, unpaddedBase64(toUtf8(text))].filter(Boolean)) {
      this.#texts.set(one.length, (this.#texts.get(one.length) ?? new Set<string>()).add(one));
    }
  }

  addBytes(bytes: Uint8Array): void {
    this.add(toHex(bytes));
    this.add(unpaddedBase64(bytes));
  }

  foundIn(text: string): string[] {
    const found = new Set<string>();
    for (const [length, texts] of this.#texts) {
      if (texts.size < 32) texts.forEach((secret) => text.includes(secret) && found.add(secret));
      else {
        for (let start = 0; start + length <= text.length; start += 1) {
          if (texts.has(text.slice(start, start + length))) found.add(text.slice(start, start + length));
        }
      }
    }
    return [...found];
  }
}

/** A text with the mask for each of these secrets. The longest go first, as they may hold the others. */
export function without(secrets: readonly string[], text: string): string {
  const sorted = [...secrets].sort((a, b) => b.length - a.length);
  return sorted.reduce((rest, secret) => rest.replaceAll(secret, MASK), text);
}
