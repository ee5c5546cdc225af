import type * as Yaml from 'yaml';
import { type Peer, requirePeer } from '../peers';
import type { Document } from './document';
import { quotedTexts } from './yaml-quoted';
import { tokensOf } from './yaml-tokens';

const YAML: Peer<typeof Yaml> = {
  name: 'yaml',
  since: '2.6.0',
  bundled() {
    try {
      const library = require('yaml') as typeof Yaml;
      return 'Composer' in library ? library : undefined;
    } catch {
      return undefined;
    }
  },
};

/** The yaml package, which reading `file` needs. */
export const yamlLibrary = (file: string): typeof Yaml => requirePeer(YAML, file);

/** The library's messages quote the file, so errors are told by their code. */
const REASONS: Partial<Record<Yaml.ErrorCode, string>> = {
  BAD_INDENT: 'invalid YAML: the indentation is off, or a bracket is not closed',
  BLOCK_AS_IMPLICIT_KEY: 'invalid YAML: the indentation is off, or a value with ": " in it needs quotes',
  BAD_SCALAR_START: 'invalid YAML: a value that starts with this character needs quotes',
  MISSING_CHAR: 'invalid YAML: a quote, bracket, colon or space is missing',
  TAB_AS_INDENT: 'invalid YAML: it is indented with a tab',
  TAG_RESOLVE_FAILED: 'it holds an unknown tag. Quote a value that starts with !',
};

/** Makes a composer keep only its first fault. It would build an Error, with a stack, for each of millions. */
function keepFirstFault(composer: Yaml.Composer): void {
  const hooks = composer as unknown as {
    onError(source: unknown, code: string, message: string, isWarning?: boolean): void;
  };
  const record = hooks.onError;
  let hasFault = false;
  hooks.onError = (source, code, message, isWarning) => {
    if (hasFault || (isWarning && code !== 'TAG_RESOLVE_FAILED')) return;
    hasFault = true;
    record(source, code, message, isWarning);
  };
}

/** Parses YAML within the limits on files, and gives the documents that are not empty. Aliases are left as they are. */
export function parseYaml(document: Document, customTags: Yaml.Tags = []): Yaml.Document.Parsed[] {
  const library = yamlLibrary(document.file);
  // The library's check of unique keys and its lookup of aliases are quadratic, so we do both ourselves.
  const composer = new library.Composer({ intAsBigInt: true, uniqueKeys: false, customTags });
  keepFirstFault(composer);
  const parsed: Yaml.Document.Parsed[] = [];
  const quoted = quotedTexts(library, document);
  for (const one of composer.compose(tokensOf(library, document, quoted), true, document.text.length)) {
    const fault = one.errors[0] ?? one.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (fault) {
      const reason = REASONS[fault.code] ?? `invalid YAML: ${fault.code.toLowerCase().replaceAll('_', ' ')}`;
      throw document.error(reason, fault.pos[0]);
    }
    quoted.restore(one);
    if (one.contents && (one.contents as Yaml.Scalar).value !== null) parsed.push(one);
  }
  return parsed;
}
