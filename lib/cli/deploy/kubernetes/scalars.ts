// What the cluster's parser, which follows YAML 1.1, makes of text without quotes. Dates and 1:30 stay text there.
import type { Field } from '../field';

const TRUE = /^(?:y|Y|yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
const FALSE = /^(?:n|N|no|No|NO|false|False|FALSE|off|Off|OFF)$/;
const NUMBER = /^[-+]?(?:0x[\da-f]{1,16}|0o[0-7]+|0b[01]+|(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?)$/i;
const NOT_FINITE = /^(?:[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

function kindOf({ plain, isMap, isList }: Field): string | undefined {
  if (plain === undefined) return isMap ? 'a map' : isList ? 'a list' : undefined;
  if (TRUE.test(plain) || FALSE.test(plain)) return 'a boolean';
  const digits = plain.startsWith('_') ? '' : plain.replaceAll('_', '');
  const isNumber = NUMBER.test(digits) && Math.abs(Number(digits)) !== Infinity;
  return isNumber || NOT_FINITE.test(plain) ? 'a number' : undefined;
}

/** Why the cluster would refuse a field where it wants text. */
export function whyNotText(field: Field, what = 'value'): string | undefined {
  const kind = kindOf(field);
  return kind && `the cluster reads the ${what} as ${kind}, and refuses it. Put it in quotes`;
}

/** Why it would refuse a key of a ConfigMap or Secret. */
export const whyNotKey = (key: string): string | undefined =>
  /^(?!\.\.|\.$)[\w.-]{1,253}$/.test(key)
    ? undefined
    : 'the cluster needs a key of letters, digits, -, _ and .';

export function flagOf(field: Field): boolean | undefined {
  if (field.isNull) return undefined;
  const text = field.plain ?? '';
  if (TRUE.test(text) || FALSE.test(text)) return TRUE.test(text);
  throw field.error(`${field.label} must be true or false, without quotes`);
}
