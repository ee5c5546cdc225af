import { isOfClass } from './objects';
import type { Origin } from './source';

/** Text that is safe on one line of a log: control characters are written as escapes. */
export function printable(text: string): string {
  return text.replace(
    /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** An origin in few words: `.env:12`, `app.toml, key db.host`, `environment, key APP_PORT`. */
export function describeOrigin({ source, key, file, line }: Origin, name?: string): string {
  const place = (file ?? source) + (line === undefined ? '' : `:${line}`);
  return key === name ? place : `${place}, key ${key}`;
}

/** The base of all our errors. None holds a raw value. */
export class Problem extends Error {
  static readonly envwiseClass: string = 'Problem';
  /** Stable across releases, unlike the message. */
  readonly code: string;
  /** The setting's name, where the problem is about one. */
  declare readonly variable?: string;
  /** Where the value or key came from. */
  declare readonly origin?: Origin;

  constructor(code: string, message: string, fields: object = {}) {
    super(message);
    Object.defineProperty(this, 'name', {
      value: new.target.envwiseClass,
      configurable: true,
      writable: true,
    });
    this.code = code;
    Object.assign(
      this,
      Object.fromEntries(Object.entries(fields).filter(([, field]) => field !== undefined)),
    );
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // A user's subclass has no `envwiseClass` of its own.
    return Object.hasOwn(this, 'envwiseClass')
      ? isOfClass(this.envwiseClass, value)
      : super[Symbol.hasInstance](value);
  }

  toJSON(): object {
    return Object.assign({ name: this.name, message: this.message }, this);
  }
}

/** What an error says beside the variable's name. */
export interface ErrorDetails {
  readonly reason?: string | undefined;
  readonly hint?: string | undefined;
  readonly origin?: Origin | undefined;
  readonly index?: number | undefined;
}

/** A setting is missing or invalid. */
export class EnvVariableError extends Problem {
  static override readonly envwiseClass: string = 'EnvVariableError';
  declare readonly variable: string;
  /** The position of the bad list item, from 0. */
  declare readonly index?: number;
  /** What is wrong, or what was expected. */
  declare readonly reason?: string;
  /** The likely cause, and the setting's description and example. */
  declare readonly hint?: string;

  constructor(code: string, variable: string, verdict: string, details: ErrorDetails) {
    const { origin, reason, hint } = details;
    const from = origin ? ` (from ${describeOrigin(origin, variable)})` : '';
    const message = `${variable} is ${verdict}${from}${reason ? `: ${reason}` : ''}.${hint ? ` ${hint}` : ''}`;
    super(code, printable(message), { variable, ...details });
  }
}

/** A required setting is set in no source. */
export class EnvVariableMissingError extends EnvVariableError {
  static override readonly envwiseClass: string = 'EnvVariableMissingError';

  constructor(variable: string, details: ErrorDetails = {}) {
    super('ENV_VARIABLE_MISSING', variable, 'missing', details);
  }
}

/** A setting's value is not of its type, or breaks a rule. */
export class EnvVariableInvalidError extends EnvVariableError {
  static override readonly envwiseClass: string = 'EnvVariableInvalidError';

  constructor(variable: string, details: ErrorDetails = {}) {
    super('ENV_VARIABLE_INVALID', variable, 'invalid', details);
  }
}
