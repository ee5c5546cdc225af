import { isPlainObject } from '../base/objects';
import type { Setting } from '../base/setting';
import { canonicalText } from '../parsers/canonical-text';
import type { LoadedField } from './naming';

/** A variable that a class wrote, and what it held before. */
interface Push {
  readonly name: string;
  readonly text: string;
  readonly before: string | undefined;
}

const lastPushes = new WeakMap<object, readonly Push[]>();

function write(name: string, text: string | undefined): void {
  if (text === undefined) Reflect.deleteProperty(process.env, name);
  else process.env[name] = text;
}

function textOf(setting: Setting, value: unknown): string {
  const isData = Array.isArray(value) || isPlainObject(value);
  const text = canonicalText(setting, value) ?? (isData ? JSON.stringify(value) : undefined);
  // The environment would cut the text short at a NUL.
  if (text !== undefined && !text.includes('\0')) return text;
  throw new TypeError(`@pushToEnv: the value of ${setting.name} can't be written as a variable.`);
}

/**
 * Runs `fn` on the environment as it would be had the class not written to it. Otherwise a default or an
 * injected value that was pushed once would outrank .env for good, and a transform would be applied twice.
 */
export function withoutPushes<T>(type: object, fn: () => T): T {
  const standing = (lastPushes.get(type) ?? []).filter(({ name, text }) => process.env[name] === text);
  for (const { name, before } of standing) write(name, before);
  try {
    return fn();
  } finally {
    for (const { name, text } of standing) write(name, text);
  }
}

/** Writes a class's values to the environment, in place of those that it wrote last. */
export function push(type: object, instance: Record<string, unknown>, fields: readonly LoadedField[]): void {
  const texts = new Map<string, string>();
  for (const { key, setting, pushToEnv } of fields) {
    const value = instance[key];
    if (!pushToEnv || value === undefined || value === null) continue;
    texts.set(setting.options.aliases?.[0] ?? setting.name, textOf(setting, value));
  }
  for (const { name, text, before } of lastPushes.get(type) ?? []) {
    if (process.env[name] === text) write(name, before);
  }
  const pushes = [...texts].map(([name, text]) => ({ name, text, before: process.env[name] }));
  for (const { name, text } of pushes) write(name, text);
  lastPushes.set(type, pushes);
}
