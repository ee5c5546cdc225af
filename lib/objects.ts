// These tests avoid `instanceof`, which fails for values from another realm (jest's sandbox is one).

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

interface BuiltIns {
  Date: Date;
  Error: Error;
  Map: Map<unknown, unknown>;
  RegExp: RegExp;
  Set: Set<unknown>;
  Uint8Array: Uint8Array;
  URL: URL;
}

export function isBuiltIn<Tag extends keyof BuiltIns>(value: unknown, tag: Tag): value is BuiltIns[Tag] {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

/** Throws a TypeError where code that must be synchronous gave a promise. */
export function requireSync<T>(result: T, what: string): T {
  const promise = result as PromiseLike<unknown> | undefined;
  if (typeof promise?.then !== 'function') return result;
  // Left unhandled, a rejection would end the process and might print a raw value.
  promise.then(undefined, () => undefined);
  throw new TypeError(`${what} must be synchronous, but it returned a promise.`);
}

/** `instanceof` that holds across copies of envwise: each of our classes has a static `envwiseClass`. */
export function isInstanceOf(type: { envwiseClass: string; prototype: object }, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const isOurs = Object.hasOwn(type, 'envwiseClass');
  for (let step = Object.getPrototypeOf(value); step; step = Object.getPrototypeOf(step)) {
    if (step === type.prototype) return true;
    if (isOurs && step.constructor?.envwiseClass === type.envwiseClass) return true;
  }
  return false;
}
