import {
  describeOrigin,
  type EnvVariableError,
  EnvVariableInvalidError,
  EnvVariableMissingError,
} from '../base/errors';
import type { AnyOptions } from '../base/option-types';
import type { Reading, Setting } from '../base/setting';
import type { Origin } from '../base/source';
import { state } from '../base/state';
import type { Refusal, ValueType } from '../base/value-type';
import { warn } from '../base/warnings';
import { describeEnum } from '../parsers/enum-members';
import { variableFor } from '../sources/open';
import { nearKey } from './hints';

function notes(
  { description, example }: AnyOptions,
  ...causes: (string | false | undefined)[]
): string | undefined {
  const about = description && `About: ${description.replace(/\s+/g, ' ').replace(/\.?$/, '.')}`;
  return (
    [...causes, about, example !== undefined && `Example: ${example}`].filter(Boolean).join(' ') || undefined
  );
}

type Asked = Pick<Reading, 'setting' | 'sources' | 'consulted'>;

/** Why a setting may be missing. `findNear` gives a key that is set, and whose name is near a variable's. */
export function missingHint(
  { setting: { name, options }, sources, consulted }: Asked,
  findNear?: (variable: string) => string | undefined,
): string | undefined {
  const variable = variableFor(name, sources);
  const isEmpty = consulted.length > 0;
  const near = !isEmpty && findNear?.(variable);
  return notes(
    options,
    variable !== name && `Set ${variable}.`,
    isEmpty && 'It is set but empty, which counts as unset.',
    near && `${near} is set: is that a misspelling?`,
    options.devDefault !== undefined && 'Its devDefault counts only where NODE_ENV is development or test.',
    options.testDefault !== undefined && 'Its testDefault counts only where NODE_ENV is test.',
  );
}

export function missingError(type: ValueType<unknown>, asked: Asked): EnvVariableError {
  const { name, options } = asked.setting;
  const noun = options.enumValues && !type.split ? describeEnum(options) : type.noun;
  // A load looks for near names at its end, when it knows which keys its other getters read.
  const hint = missingHint(
    asked,
    state.recorder ? undefined : (variable) => nearKey(variable, asked.sources),
  );
  return new EnvVariableMissingError(name, { reason: type.whenMissing?.() || `expected ${noun}`, hint });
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
