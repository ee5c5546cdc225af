import {
  describeOrigin,
  type EnvVariableError,
  EnvVariableInvalidError,
  EnvVariableMissingError,
} from '../base/errors';
import type { AnyOptions } from '../base/option-types';
import type { Setting } from '../base/setting';
import type { Origin, Source } from '../base/source';
import type { Refusal, ValueType } from '../base/value-type';
import { warn } from '../base/warnings';
import { describeEnum } from '../parsers/enum-members';
import { missingHint } from './hints';

function notes({ description, example }: AnyOptions, cause: string | undefined): string | undefined {
  const about = description && `About: ${description.replace(/\s+/g, ' ').replace(/\.?$/, '.')}`;
  return (
    [cause, about, example !== undefined && `Example: ${example}`].filter(Boolean).join(' ') || undefined
  );
}

export function missingError(
  type: ValueType<unknown>,
  setting: Setting,
  sources: readonly Source[],
): EnvVariableError {
  const { name, options } = setting;
  const noun = options.enumValues && !type.split ? describeEnum(options) : type.noun;
  const hint = notes(options, missingHint(setting, sources));
  return new EnvVariableMissingError(name, { reason: `expected ${noun}`, hint });
}

export function invalidError(
  { name, options }: Setting,
  { reason, hint, index }: Refusal,
  origin: Origin,
): EnvVariableError {
  return new EnvVariableInvalidError(name, { reason, hint: notes(options, hint), origin, index });
}

export function warnOfDeprecated(deprecated: string, name: string, origin: Origin): void {
  const message = `${deprecated} (from ${describeOrigin(origin, deprecated)}) is deprecated. Use ${name}.`;
  warn({ code: 'DEPRECATED_NAME', message, variable: name, origin });
}
