// These tests avoid `instanceof`, which fails for values from another realm (jest's sandbox is one).

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

interface BuiltIns {
  ArrayBuffer: ArrayBuffer;
  Date: Date;
  DOMException: Error;
  Error: Error;
  FormData: FormData;
  Headers: Headers;
  Map: Map<unknown, unknown>;
  RegExp: RegExp;
  Set: Set<unknown>;
  Uint8Array: Uint8Array;
  URL: URL;
  URLSearchParams: URLSearchParams;
}

export function isBuiltIn<Tag extends keyof BuiltIns>(value: unknown, tag: Tag): value is BuiltIns[Tag] {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

export function isAsyncFunction(value: unknown): boolean {
  return Object(value)[Symbol.toStringTag] === 'AsyncFunction';
}

export const isPromise = (value: unknown): value is Promise<unknown> =>
  typeof Object(value).then === 'function';

/** Throws a TypeError where code that must be synchronous gave a promise. */
export function requireSync<T>(result: T, what: string): T {
  if (!isPromise(result)) return result;
  // Left unhandled, a rejection would end the process and might print a raw value.
  result.then(undefined, () => undefined);
  const error = new TypeError(`${what} must be synchronous, but it returned a promise.`);
  throw Object.assign(error, { code: 'NOT_SYNCHRONOUS' });
}

/** Whether a value is of the class of ours that has this static `envwiseClass`, in any copy of envwise. */
export function isOfClass(name: string, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as { constructor?: { envwiseClass?: string } } | null;
  return prototype?.constructor?.envwiseClass === name || isOfClass(name, prototype);
}

/** The content of a `Secret`, or any other value as it is. */
export function revealed(value: unknown): unknown {
  return isOfClass('Secret', value) ? (value as { reveal(): unknown }).reveal() : value;
}
