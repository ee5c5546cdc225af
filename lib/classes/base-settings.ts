import { inspect, type InspectOptions } from 'node:util';
import { INSPECT, type Secret } from '../base/secret';
import { defer } from '../base/state';
import { DECLARE } from '../base/tool';
import { currentRecorder } from '../load/recorder';
import { SettingsError } from '../load/settings-error';
import { fieldsOf } from './fields';
import { loadClass } from './load';
import { prefixOf } from './naming';
import { masked } from './output';
import type { Schema, Zod } from './schemas/v';
import type { Injected } from './sources';

/** Values for some fields of a class, by field name and in the field's own type. */
type Values<T> = {
  [Key in keyof T as T[Key] extends CallableFunction ? never : Key]?: T[Key] | Secret<T[Key]> | undefined;
};

const overrides = new WeakMap<object, Injected>();
/** The classes whose load a tool has seen. */
const recorded = new WeakSet<object>();

function injected(call: string, label: string, values: unknown): Injected {
  const object = Object(values) as Record<PropertyKey, unknown>;
  if (
    typeof values !== 'object' ||
    !values ||
    Symbol.iterator in object ||
    typeof object.then === 'function'
  ) {
    throw new TypeError(`${call}: expected an object of field names and values. Await a promise first.`);
  }
  return { label, values: { ...object } };
}

/** The base of a settings class. Each field with `@setting` is read from a variable: `SmtpSettings.host` from `SMTP_HOST`. */
export class BaseSettings {
  /** Put before each name, in place of what the class name gives. `''` is no prefix. */
  declare static prefix?: string;

  /**
   * Makes an instance from `values`, the environment, `.env` and the defaults, in that order.
   * @throws SettingsError with every missing and invalid field.
   */
  static load<T extends BaseSettings>(this: new () => T, values?: NoInfer<Values<T>>): T {
    if (typeof this !== 'function') throw new TypeError('load must be called on its class.');
    const given = values === undefined ? undefined : injected('load', 'injected', values);
    const layers = [given, overrides.get(this)].filter((layer) => layer !== undefined);
    if (currentRecorder()?.tolerant) recorded.add(this);
    return loadClass(this, layers, BaseSettings.load) as T;
  }

  /** Makes these values outrank all others in each `load` of this very class, until `clearOverride`. */
  static overrideForTest<T extends BaseSettings>(this: new () => T, values: NoInfer<Values<T>>): void {
    overrides.set(this, injected('overrideForTest', 'overrideForTest', values));
  }

  /** Ends `overrideForTest`. */
  static clearOverride(): void {
    overrides.delete(this);
  }

  /**
   * Rules across fields, in zod: gets an object schema with a key for each field, and returns a refined one.
   * That sees the loaded values, when all fields passed and before `validate()`.
   */
  protected static refineSchema(schema: InstanceType<Zod['ZodObject']>): Schema {
    return schema;
  }

  /** Rules across fields. Runs when all fields passed. To fail, throw, or return a message or several. */
  protected validate(): unknown {
    return undefined;
  }

  /** The fields, with `****` for secrets. */
  toJSON(): unknown {
    return masked(this, true);
  }
}

// These two are for tools, so they stay out of the declarations.
Object.defineProperty(BaseSettings, DECLARE, {
  value(this: typeof BaseSettings): void {
    const declare = (): void => {
      if (!recorded.has(this) && prefixOf(this) !== undefined && fieldsOf(new this()).length > 0) this.load();
    };
    // After the proxies: where the program injects a value, a bare load would call it missing.
    if (!defer(declare)) declare();
  },
});
Object.defineProperty(BaseSettings.prototype, INSPECT, {
  configurable: true,
  writable: true,
  value(this: object, depth: number | null, options: InspectOptions): string {
    return `${this.constructor.name} ${inspect(masked(this, false), { ...options, depth })}`;
  },
});

/** Whether an error is the `SettingsError` of a load: missing or invalid fields, or a broken rule across fields. */
export function isValidationError(error: unknown): error is SettingsError {
  return error instanceof SettingsError;
}
