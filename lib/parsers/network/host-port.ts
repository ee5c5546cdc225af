import type { Literal } from '../../base/literal';
import { isOfClass, isPlainObject } from '../../base/objects';
import type { AnyOptions } from '../../base/option-types';
import { expected, type Refusal, type ValueType } from '../../base/value-type';
import { addressHint, hostIn, splitHostPort } from './addresses';

/** What `hostPort` gives. An IPv6 `host` has no brackets. */
export interface HostPort {
  host: string;
  port: number;
}

const NOUN = 'a host and a port, joined by a colon';

/** A host and a port as `hostPort` reads them. */
export function hostPortText({ host, port }: { host: string; port?: unknown }): string {
  return (host.includes(':') ? `[${host}]` : host) + (port === undefined ? '' : `:${String(port)}`);
}

function parseHostPort(text: string, { defaultPort }: AnyOptions): HostPort | Refusal {
  const pair = splitHostPort(text);
  const host = pair?.host ?? hostIn(text);
  const port = pair?.port ?? defaultPort;
  if (host === undefined)
    return expected(NOUN, /^\d+$/.test(text) ? 'Read a port alone with port.' : addressHint(text));
  if (host === 'undefined')
    return expected(NOUN, 'Its host is undefined: it was built from an unset variable.');
  if (port === undefined) {
    const brackets = text.includes(':') && !text.startsWith('[') ? ' An IPv6 address goes in brackets.' : '';
    return expected(NOUN, `Add the port, or set the defaultPort option.${brackets}`);
  }
  return port > 65535 ? expected('a port from 0 to 65535 after the host') : { host, port };
}

const isPair = (value: unknown): value is { host: string; port?: unknown } =>
  isPlainObject(value) && typeof value.host === 'string';

export const hostPortType: ValueType<HostPort> = {
  name: 'hostPort',
  noun: 'a host and a port',
  parse: parseHostPort,
  fromTyped(value, options) {
    if (!isPair(value)) return undefined;
    const { host, port, ...others } = value;
    if (Object.keys(others).length > 0) return expected('a table with only host and port');
    const written = isOfClass('Literal', port) ? (port as Literal).text : port;
    return parseHostPort(hostPortText({ host: hostIn(host) ?? host, port: written }), options);
  },
  // No option is called host, so such an object is the default.
  readArguments: (rest) => (isPair(rest[0]) ? [rest[0], rest[1] ?? {}] : rest),
  checkOptions: ({ defaultPort = 0 }) =>
    Number.isInteger(defaultPort) && defaultPort <= 65535 ? undefined : 'defaultPort must be a port.',
  standIn: ({ defaultPort = 0 }) => ({ host: 'envwise-stand-in.invalid', port: defaultPort }),
};
