import { INVISIBLE } from '../invisible';

// Built on use: V8 checks a literal's Unicode classes when the file loads, and that takes time.
let lettersAndDigits: RegExp | undefined;

/** Text with an `x` for each visible letter or digit, where it has any beyond ASCII. */
export const asAscii = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? text
    : text.replace((lettersAndDigits ??= new RegExp('(?!\\p{DI})[\\p{L}\\p{M}\\p{N}]', 'gu')), 'x');

function isIPv4(text: string): boolean {
  const parts = text.split('.');
  return parts.length === 4 && parts.every((part) => /^(?:0|[1-9]\d{0,2})$/.test(part) && Number(part) < 256);
}

function isIPv6(text: string): boolean {
  const address = /^([\da-f:.]{2,45})(?:%[\w.-]+)?$/i.exec(text)?.[1];
  try {
    return address !== undefined && new URL(`http://[${address}]`).host !== '';
  } catch {
    return false;
  }
}

export function isHostName(text: string): boolean {
  if (text.length > 254) return false;
  const labels = asAscii(text).replace(/\.$/, '').split('.');
  // Resolvers take a name that ends in a number for an address.
  if (/^(?:\d+|0x[\da-f]*)$/i.test(labels.at(-1) ?? '')) return false;
  return labels.every((label) => /^\w(?:[\w-]{0,61}\w)?$/.test(label));
}

/** A host name or IP address as a socket takes it, which is without brackets. `undefined` for other text. */
export function hostIn(text: string): string | undefined {
  if (isHostName(text) || isIPv4(text)) return text;
  const address = text.startsWith('[') && text.endsWith(']') ? text.slice(1, -1) : text;
  return isIPv6(address) ? address : undefined;
}

/** The parts of `host:port` or `[address]:port`. The port may be out of range. */
export function splitHostPort(text: string): { host: string; port: number } | undefined {
  const [, name = '', port] = /^([^:]+|\[.*\]):(\d+)$/.exec(text) ?? [];
  const host = hostIn(name);
  return host === undefined ? undefined : { host, port: Number(port) };
}

/** Whether text is an IP address, with or without the length of a prefix. */
export function isRange(text: string): boolean {
  const [, address = '', prefix = '0'] = /^([^/%]+)(?:\/(0|[1-9]\d{0,2}))?$/.exec(text) ?? [];
  return isIPv4(address) ? Number(prefix) <= 32 : isIPv6(address) && Number(prefix) <= 128;
}

/** Whether text is the path of a Unix socket, or of its directory, or a Windows pipe. */
export const isSocket = (text: string): boolean =>
  /^(?:\/(?!\/)|\\\\[.?]\\pipe\\)\S+$/.test(text) && !INVISIBLE.test(text);

/** For an address that one getter refused, names the getter that reads it. */
export function addressHint(text: string): string | undefined {
  if (hostIn(text)) return 'Read a host alone with host.';
  if (splitHostPort(text)) return 'Leave out the port. Or read both with hostPort.';
  if (isRange(text)) return 'Read a range of addresses with cidr.';
  if (isSocket(text)) return "Read a socket's path with host and its allowSocket option.";
  if (text.includes('://')) return 'Leave out scheme and path, or read a URL with urlString.';
  return text.includes('/') ? 'Leave out scheme and path.' : undefined;
}
