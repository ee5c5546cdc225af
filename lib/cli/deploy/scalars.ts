// What the platforms make of text without quotes. Both parse YAML with go-yaml, in which 1:30 stays text.
import type { Field } from './field';

const INTEGER = /^([-+]?)(0x[\da-f]+|0o?[0-7]+|0b[01]+|[1-9]\d*|0)$/i;
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?$/i;
const NOT_FINITE = /^(?:[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const TIME = /^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d:[\d.]+)(?:Z|([-+]\d\d):(\d\d))?)?$/;
const TRUE = /^(?:y|Y|yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
const FALSE = /^(?:n|N|no|No|NO|false|False|FALSE|off|Off|OFF)$/;

/** The number that a text is read as, if any, spelled as Go prints it. */
function numberText(plain: string): string | undefined {
  if (plain.startsWith('_') || plain.length > 400) return undefined;
  const digits = plain.replaceAll('_', '');
  const [, sign, whole] = INTEGER.exec(digits) ?? [];
  const size = whole === undefined ? undefined : BigInt(whole.replace(/^0(?=\d)/, '0o'));
  if (size !== undefined && size < 2n ** 64n) return String(sign === '-' ? -size : size);
  const number = Number(digits);
  if (!FLOAT.test(digits) || !Number.isFinite(number)) return undefined;
  const isPlain = number === 0 || (Math.abs(number) >= 1e-4 && Math.abs(number) < 1e6);
  return isPlain ? String(number) : number.toExponential().replace(/(?<=e[-+])\d$/, '0$&');
}

/** The time that a text is read as, if any, spelled as Go prints it. Without a zone, a time needs a space before it. */
function timeText(plain: string): string | undefined {
  const [, day, time = '00:00:00', hours, minutes] = TIME.exec(plain) ?? [];
  if (!day || /t[\d:.]+$/i.test(plain)) return undefined;
  return `${day} ${time} ${hours ? `${hours}${minutes} ${hours}${minutes}` : '+0000 UTC'}`;
}

/** The text that a container gets for a value. Compose reads a number, boolean or time, and prints it again. */
export function composeText(field: Field): string {
  const { plain = '' } = field;
  if (/^(?:True|TRUE|False|FALSE)$/.test(plain)) return plain.toLowerCase();
  return numberText(plain) ?? timeText(plain) ?? field.text();
}

/** What the cluster, which has the booleans of YAML 1.1, reads a field as. `undefined` stands for text. */
export function clusterType({ plain = '', isMap, isList }: Field): string | undefined {
  if (isMap || isList) return isMap ? 'a map' : 'a list';
  if (TRUE.test(plain) || FALSE.test(plain)) return 'a boolean';
  return numberText(plain) || NOT_FINITE.test(plain) ? 'a number' : undefined;
}

export function clusterFlag(field: Field): boolean | undefined {
  if (field.isNull) return undefined;
  if (clusterType(field) === 'a boolean') return TRUE.test(field.text());
  throw field.error(`${field.label} must be true or false, without quotes`);
}
