import type * as Yaml from 'yaml';
import type { Document } from './document';

/** The most double-quoted text that the library may hold at a time. */
const MAX_HELD = 4 * 1024 * 1024;

/** The double-quoted texts of one YAML file. */
export interface QuotedTexts {
  /** Gives a lexeme of the same length for the parser to take in place of the double-quoted one at `offset`. */
  standIn(lexeme: string, offset: number, isTagged: boolean): string;
  /** Gives each stand-in of a parsed document its real text. */
  restore(parsed: Yaml.Document.Parsed): void;
}

/**
 * The library builds double-quoted text a character at a time, and V8 keeps an object for each step.
 * So each such text is read ahead and copied in one piece, before the next one is.
 */
export function quotedTexts(library: typeof Yaml, document: Document): QuotedTexts {
  const texts = new Map<number, string>();
  let held = 0;

  function read(source: string, offset: number): string | undefined {
    let isValid = true;
    const token = { type: 'double-quoted-scalar', offset, indent: 0, source } as const;
    const { value } = library.CST.resolveAsScalar(token, true, () => void (isValid = false));
    return isValid ? Buffer.from(value, 'utf16le').toString('utf16le') : undefined;
  }

  return {
    standIn(lexeme, offset, isTagged) {
      // In single quotes, such text means the same and is read in one piece.
      if (/^"[^"'\\\n]*"$/.test(lexeme)) return `'${lexeme.slice(1, -1)}'`;
      if (held + lexeme.length > MAX_HELD)
        throw document.error('its double-quoted text is past the limit of 4 MiB', offset);
      // A tag needs the real text, and the library is the one to tell of a fault.
      const text = isTagged ? undefined : read(lexeme, offset);
      if (text === undefined) {
        held += lexeme.length;
        return lexeme;
      }
      texts.set(offset, text);
      // A key over several lines must stay an error.
      return `${(lexeme.includes('\n') ? "'\n" : "'").padEnd(lexeme.length - 1, 'x')}'`;
    },
    restore(parsed) {
      if (texts.size === 0) return;
      library.visit(parsed, {
        Scalar(_key, node) {
          const text = node.type === 'QUOTE_SINGLE' ? texts.get(node.range?.[0] ?? -1) : undefined;
          if (text !== undefined) node.value = node.source = text;
        },
      });
    },
  };
}
