// These are the rules of current Compose. docker-compose 1.x refused `true`, and read `12:30` as a number.
import type { Field } from '../field';

const INTEGER = /^([-+]?)(0x[\da-f]+|0o?[0-7]+|0b[01]+|[1-9]\d*|0)$/i;
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?$/i;

/** A fraction as Go prints it. */
function floatText(number: number): string {
  const size = Math.abs(number);
  const isPlain = size === 0 || (size >= 1e-4 && size < 1e21);
  return isPlain
    ? String(number)
    : number.toExponential().replace(/e([-+])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`);
}

/** The text that a container gets for a value. Without quotes, Compose reads a number or boolean and prints it again. */
export function textOf(field: Field): string {
  const { plain } = field;
  if (plain === undefined || plain.startsWith('_') || plain.length > 400) return field.text();
  if (/^(?:True|TRUE|False|FALSE)$/.test(plain)) return plain.toLowerCase();
  const digits = plain.replaceAll('_', '');
  const [, sign, whole] = INTEGER.exec(digits) ?? [];
  const size = whole === undefined ? undefined : BigInt(whole.replace(/^0(?=\d)/, '0o'));
  if (size !== undefined && size < 2n ** 64n) return String(sign === '-' ? -size : size);
  return FLOAT.test(digits) && Number.isFinite(Number(digits)) ? floatText(Number(digits)) : field.text();
}
