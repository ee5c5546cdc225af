export type Original = (...args: unknown[]) => unknown;

/**
 * Puts `replacement` in the place of a function of Node's, where this release has it. The function's own
 * properties stay, such as the one for `promisify`. ES modules see it after `syncBuiltinESMExports`.
 */
export function patch(
  owner: object,
  name: string,
  replacement: (original: Original, args: unknown[], self: unknown) => unknown,
): void {
  const target: unknown = Reflect.get(owner, name);
  if (typeof target !== 'function') return;
  const apply = (_: unknown, self: unknown, args: unknown[]): unknown =>
    replacement((...given) => Reflect.apply(target, self, given), args, self);
  Reflect.set(owner, name, new Proxy(target, { apply }));
}

/** Calls the callback that ends these arguments, if any, as an operation that went well would. */
export function callBack(args: readonly unknown[], ...results: unknown[]): void {
  const callback = args.at(-1);
  if (typeof callback === 'function') setImmediate(() => callback(null, ...results));
}
