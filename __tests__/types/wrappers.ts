// Getters as values: wrapped, chosen at run time, and exported again.
import * as e from '../../lib';
import { setting, v } from '../../lib/classes';
import { path, pathList, secretFiles } from '../../lib/node';
import { typeOf } from './exact';

export const withDefault = <T, O>(get: e.Getter<T, O>, name: string, fallback: T, options?: O): T =>
  get(name, fallback, options);
export const required = <T, O>(get: e.Getter<T, O>, name: string): T => get(name);
export const perhaps = <T, O>(get: e.Getter<T, O>, name: string, options: O): T | undefined =>
  get(name, options);
export const optional = <T>(get: e.Getter<T>, name: string): T | undefined => get(name, { isOptional: true });
export const list = <T, O>(get: e.ListGetter<T, O>, name: string, options?: O): T[] => get(name, [], options);
export function prefixed<T, O, D>(get: e.Getter<T, O, D>) {
  return (name: string, fallback: D, options?: O) => get(`APP_${name}`, fallback, options);
}
export const field = <T, O>(get: e.Getter<T, O>, options: O): unknown => setting(get, options);

typeOf(withDefault(e.integer, 'A', 1, { minValue: 0 })).is<number>();
typeOf(withDefault(e.host, 'A', 'localhost')).is<string>();
typeOf(withDefault(e.duration, 'A', 1, { unit: 's' })).is<number>();
typeOf(required(e.url, 'A')).is<URL>();
typeOf(optional(e.email, 'A')).is<string | undefined>();
typeOf(optional(e.integer, 'A')).is<number | undefined>();
typeOf(optional(e.bytes, 'A')).is<number | undefined>();
typeOf(list(e.portList, 'A', { minItems: 1 })).is<number[]>();
typeOf(list(e.durationList, 'A')).is<number[]>();
typeOf(prefixed(e.secret)('A', 'text')).is<e.Secret<string>>();

declare function oneOf<T extends readonly unknown[]>(...getters: T): T[number];
declare const flag: boolean;

const text = oneOf(e.host, e.email, e.string);
typeOf(text('A')).is<string>();
typeOf(text('A', 'a')).is<string>();
typeOf(text('A', { minLength: 1 })).is<string>();
typeOf(text('A', 'a', { minLength: 1 })).is<string>();
typeOf(text('A', { isOptional: true })).is<string | undefined>();
typeOf(text('A', undefined, { isOptional: true })).is<string | undefined>();
const texts = { host: e.host, email: e.email };
export const address = (kind: keyof typeof texts): string =>
  texts[kind]('A', 'a', { description: 'An address' });
export const maybeAddress = (kind: keyof typeof texts) => texts[kind]('A', { isOptional: true });
const numbers = { integer: e.integer, float: e.float, port: e.port };
export const number = (kind: keyof typeof numbers): number => numbers[kind]('A', 1, { minValue: 1 });
const lists = { hosts: e.hostList, emails: e.emailList, strings: e.stringList };
export const items = (kind: keyof typeof lists): string[] => lists[kind]('A', [], { delimiter: ';' });
typeOf((flag ? e.duration : e.integer)('A', 1)).is<number>();
typeOf((flag ? e.bytes : e.float)('A', 1, { minValue: 1 })).is<number>();
typeOf((flag ? e.base64 : e.hex)('A')).is<Uint8Array>();
typeOf(oneOf(e.string, e.integer, e.boolean, e.url)('A')).is<string | number | boolean | URL>();

export const table: Record<string, e.Getter<number>> = { ...numbers, duration: e.duration, bytes: e.bytes };
export const plain: (name: string, fallback: number) => number = e.integer;
export const passedOn = (...args: Parameters<typeof e.integer>) => e.integer(...args);
typeOf(undefined as Parameters<typeof e.integer>[1]).is<number | undefined>();
export const options: Parameters<typeof e.integer>[2] = { minValue: 1 };
export const inTests = (given: Parameters<typeof e.integer>[2]) => given?.devDefault ?? given?.radix;

export const filesOptions = (...args: Parameters<typeof secretFiles>) => args[0];
export const schemas = v;
export const kit = { v, setting, text: setting.string() };
export const { object, array } = v;
export const all = { ...e, path, pathList };
