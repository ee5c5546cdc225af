import dgram from 'node:dgram';
import dns from 'node:dns';
import net from 'node:net';
import { callBack, type Original, patch } from '../patch';
import { guards, refuses } from './level';

const CODE = 'ENVWISE_GUARD';

const refusal = (): Error =>
  Object.assign(new Error("envwise opens no connection while a module runs on values that aren't real"), {
    code: CODE,
  });

/** An error and those that it wraps, as `fetch` and drivers wrap theirs. */
function causesOf(error: unknown): { code?: unknown; syscall?: unknown }[] {
  const all = new Set([error]);
  for (const one of all) {
    const { cause, errors } = Object(one) as { cause?: unknown; errors?: unknown };
    for (const inner of [cause, errors].flat()) if (inner) all.add(inner);
  }
  return [...all].map(Object);
}

export const isRefusal = (error: unknown): boolean => causesOf(error).some(({ code }) => code === CODE);

export const isUnreachable = (error: unknown): boolean =>
  causesOf(error).some(({ syscall }) => syscall === 'connect' || syscall === 'getaddrinfo');

/** A patch for a function whose last argument is a callback, which then gets the refusal. */
const refusing = (original: Original, args: unknown[]): unknown =>
  refuses() ? void setImmediate(args.at(-1) as (error: Error) => void, refusal()) : original(...args);

function guardQueries(): void {
  const queries = Object.keys(dns.promises).filter((name) => /^re(?:solve|verse)/.test(name));
  for (const name of queries) {
    for (const owner of [dns.promises, dns.promises.Resolver.prototype])
      patch(owner, name, (original, args) => (refuses() ? Promise.reject(refusal()) : original(...args)));
    for (const owner of [dns, dns.Resolver.prototype]) patch(owner, name, refusing);
  }
}

/** Opens no connection, and sends nothing over an earlier one, while the whole guard is up. */
export function guardNetwork(): void {
  // tls, http, http2, fetch and WebSocket all end here.
  patch(net.Socket.prototype, 'connect', (original, args, self) => {
    if (!refuses()) return original(...args);
    const socket = Object.assign(self as net.Socket, { connecting: true });
    setImmediate(() => socket.destroy(refusal()));
    return socket;
  });
  for (const name of ['_write', '_writev']) patch(net.Socket.prototype, name, refusing);
  // Another machine's address may not exist here, its port may be taken, and a socket's path is a file.
  patch(net.Server.prototype, 'listen', (original, args) =>
    guards('files')
      ? original(0, '127.0.0.1', ...args.filter((arg) => typeof arg === 'function'))
      : original(...args),
  );
  for (const name of ['send', 'connect'])
    patch(dgram.Socket.prototype, name, (original, args) => (refuses() ? callBack(args) : original(...args)));
  guardQueries();
}
