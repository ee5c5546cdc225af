import type { AnyOptions } from '../../base/option-types';
import { expected, type Refusal, type ValueType } from '../../base/value-type';
import { findTrap } from './url-traps';

const TRAP_CHARACTERS = [',', ';', '"', "'", '`', '{', '}', '$'];

const bareProtocol = (protocol: string): string => protocol.toLowerCase().split(':')[0] as string;

/**
 * Whether no trap is worth looking for: WHATWG changed nothing, and no character that a trap needs is there.
 * It spares the patterns, whose first use is slow. A property test holds it to `findTrap`.
 */
export function isPlain(text: string, { href, hostname, username, password }: URL): boolean {
  if ((href !== text && href !== `${text}/`) || hostname === '' || hostname.startsWith('.')) return false;
  const at = text.indexOf('@');
  const isAtFine =
    at < 0 || (username + password !== '' && at === text.lastIndexOf('@') && !text.includes('%'));
  return isAtFine && !TRAP_CHARACTERS.some((character) => text.includes(character));
}

function parsed(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

function checkRules(
  url: URL,
  protocols: readonly string[] | undefined,
  { requiredParameters }: AnyOptions,
): Refusal | undefined {
  if (protocols && !protocols.includes(bareProtocol(url.protocol))) {
    return expected(
      `a URL with the protocol ${protocols.join(' or ') || 'in acceptedProtocols, which is empty'}`,
    );
  }
  const absent = requiredParameters?.filter((parameter) => !url.searchParams.has(parameter));
  return absent?.length ? expected(`a URL with the query parameter ${absent.join(' and ')}`) : undefined;
}

export const urlType: ValueType<URL> = {
  name: 'url',
  noun: 'a URL',
  rules: 'text',
  parse(text, options) {
    const url = parsed(text);
    const protocols = options.acceptedProtocols?.map(bareProtocol);
    const trap = url && isPlain(text, url) ? undefined : findTrap(text, url, protocols);
    return trap ?? checkRules(url as URL, protocols, options) ?? (url as URL);
  },
  standIn: () => new URL('https://envwise-stand-in.invalid/stand-in'),
};
