import { z } from 'zod';
import * as Settings from '../../lib';
import {
  bigint,
  boolean,
  check,
  custom,
  customList,
  date,
  duration,
  group,
  integer,
  integerEnum,
  json,
  load,
  secret,
  type Secret,
  string,
  stringEnum,
  stringEnumList,
  stringList,
  url,
  urlList,
} from '../../lib';
import { path, watch } from '../../lib/node';
import { typeOf } from './exact';

declare const maybe: boolean;
declare const maybeText: string | undefined;

typeOf(string('A')).is<string>();
typeOf(string('A', 'info')).is<string>();
typeOf(string('A', { minLength: 1 })).is<string>();
typeOf(string('A', { isOptional: false })).is<string>();
typeOf(string('A', { isOptional: true })).is<string | undefined>();
typeOf(string('A', { isOptional: maybe })).is<string | undefined>();
typeOf(string('A', undefined, { isOptional: true })).is<string | undefined>();
typeOf(string('A', 'x', { isOptional: true })).is<string>();
typeOf(string('A', maybeText)).is<string>();
typeOf(string('A', maybeText, { isOptional: true })).is<string | undefined>();
typeOf(boolean('A', false)).is<boolean>();
typeOf(bigint('A', { minValue: 1n })).is<bigint>();
typeOf(date('A', new Date(), { timeZone: 'utc' })).is<Date>();
typeOf(duration('A', { unit: 's' })).is<number>();
typeOf(url('A', { acceptedProtocols: ['https'] })).is<URL>();
typeOf(urlList('A', [])).is<URL[]>();
typeOf(stringList('A', ['a'] as const)).is<string[]>();
typeOf(stringList('A', { isOptional: true })).is<string[] | undefined>();
typeOf(secret('A', 'dev')).is<Secret<string>>();
typeOf(path('A', { mustExist: true })).is<string>();
// @ts-expect-error a default is a typed value
integer('A', '4');
// @ts-expect-error an unknown option
string('A', { minLenght: 1 });
// @ts-expect-error a bound is of the getter's own type
date('A', { minValue: 1 });

typeOf(Settings.urlString('A', { acceptedProtocols: ['https'] })).is<string>();
typeOf(Settings.urlStringList('A', { isOptional: true })).is<string[] | undefined>();
typeOf(Settings.webOriginList('A', [], { allowWildcard: true })).is<string[]>();
typeOf(Settings.hostPort('A', { host: 'a', port: 1 })).is<{ host: string; port: number }>();
typeOf(Settings.hostPortList('A', { defaultPort: 1 })).is<{ host: string; port: number }[]>();
typeOf(Settings.cidrList('A')).is<string[]>();
typeOf(Settings.hex('A', { minBytes: 32 })).is<Uint8Array>();
typeOf(Settings.pem('A', { isOptional: true })).is<string | undefined>();
typeOf(Settings.timeZone('A', 'UTC')).is<string>();
typeOf(Settings.stringMap('A')).is<Record<string, string>>();
typeOf(Settings.stringMap('A', { a: '1' }, {})).is<Record<string, string>>();
typeOf(Settings.stringMap('A', { isOptional: true })).is<Record<string, string> | undefined>();
typeOf(duration('A', '30s', { minValue: '1s', devDefault: '1h' })).is<number>();
typeOf(Settings.bytesList('A', ['8mb', 1])).is<number[]>();
typeOf(secret('A', { devDefault: 'dev' })).is<Secret<string>>();
typeOf(stringList('A', { devDefault: ['a'], isOptional: true })).is<string[] | undefined>();
typeOf(stringEnum('A', { enumValues: ['a', 'b'], devDefault: 'a', ignoreCase: true })).is<'a' | 'b'>();
typeOf(custom('A', { parse: Number, devDefault: 1 })).is<number>();
// @ts-expect-error a map as default needs the third argument
Settings.stringMap('A', { a: '1' });
// @ts-expect-error a radix is 8 or 16
integer('A', { radix: 2 });
// @ts-expect-error devDefault is a typed value
integer('A', { devDefault: '4' });
// @ts-expect-error the devDefault of a list is a list
stringList('A', { devDefault: 'a' });
// @ts-expect-error a devDefault outside enumValues
stringEnum('A', { enumValues: ['a', 'b'], devDefault: 'c' });

enum Colour {
  Red = 'red',
  Blue = 'blue',
}
enum Level {
  Low,
  High,
}
typeOf(stringEnum('A', { enumValues: ['a', 'b'] })).is<'a' | 'b'>();
typeOf(stringEnum('A', 'a', { enumValues: ['a', 'b'] })).is<'a' | 'b'>();
typeOf(stringEnum('A', undefined, { enumValues: ['a', 'b'] })).is<'a' | 'b'>();
typeOf(stringEnum('A', { enumValues: ['a', 'b'], isOptional: true })).is<'a' | 'b' | undefined>();
typeOf(stringEnum('A', 'a', { enumValues: ['a', 'b'], isOptional: true })).is<'a' | 'b'>();
typeOf(stringEnum('A', Colour.Red, { enumValues: Colour })).is<Colour>();
typeOf(integerEnum('A', { enumValues: Level })).is<Level>();
typeOf(integerEnum('A', 1, { enumValues: [1, 2] })).is<1 | 2>();
typeOf(Settings.enum('A', { enumValues: ['auto', 2] })).is<'auto' | 2>();
typeOf(stringEnumList('A', [], { enumValues: ['a', 'b'] })).is<('a' | 'b')[]>();
// @ts-expect-error a default outside enumValues
stringEnum('A', 'c', { enumValues: ['a', 'b'] });
// @ts-expect-error a default outside enumValues
stringEnumList('A', ['c'], { enumValues: ['a', 'b'] });
// @ts-expect-error an unknown option
stringEnum('A', { enumValues: ['a'], optional: true });

const schema = z.object({ a: z.number() });
typeOf(json('A')).is<unknown>();
typeOf(json('A', [])).is<unknown>();
typeOf(json('A', { schema })).is<{ a: number }>();
typeOf(json('A', { a: 1 }, { schema })).is<{ a: number }>();
typeOf(json('A', undefined, { schema })).is<{ a: number }>();
typeOf(json('A', { schema, isOptional: true })).is<{ a: number } | undefined>();
typeOf(json('A', undefined, { schema, isOptional: true })).is<{ a: number } | undefined>();
typeOf(custom('A', { parse: (text) => text.length })).is<number>();
typeOf(custom('A', 1, { parse: (text) => text.length })).is<number>();
typeOf(custom('A', { parse: (text) => text.length, isOptional: true })).is<number | undefined>();
typeOf(custom('A', undefined, { schema: z.coerce.date() })).is<Date>();
typeOf(custom('A', undefined, { schema: z.coerce.date(), isOptional: true })).is<Date | undefined>();
typeOf(customList('A', [], { parse: Number })).is<number[]>();
// @ts-expect-error nothing checked that it is a number
export const unchecked: number = json('A');
// @ts-expect-error an object default needs the third argument
json('A', { a: 1 });
// @ts-expect-error the default is not what the schema gives
json('A', { a: 'x' }, { schema });
// @ts-expect-error parse or schema is needed
custom('A', {});

const settings = () => ({ db: group('DB', () => ({ port: integer('PORT') })) });
typeOf(load(settings, { validate: (config) => config.db.port > 0 })).is<{ db: { port: number } }>();
typeOf(load(() => ({ a: integer('A') }), { validate: (config) => config.a > 0 })).is<{ a: number }>();
typeOf(watch(settings).current.db.port).is<number>();
const result = check(settings);
if (result.ok) typeOf(result.value.db.port).is<number>();

// Wrappers as they are written for @brugmanjoost/settings.
export function wrappers(name: string, number?: number, text?: string, texts?: string[], address?: URL) {
  const options = <T>() => undefined as Settings.SettingReaderOptions<T> | undefined;
  typeOf(Settings.integer(name, number, options<number>())).is<number | undefined>();
  typeOf(Settings.integerEnum(name, number, options<number>())).is<number | undefined>();
  typeOf(Settings.stringEnum(name, text, options<string>())).is<string | undefined>();
  typeOf(Settings.stringEnumList(name, texts, options<string>())).is<string[] | undefined>();
  typeOf(Settings.stringEnumList(name, texts, options<string[]>())).is<string[] | undefined>();
  typeOf(Settings.stringList(name, texts, options<string>())).is<string[] | undefined>();
  typeOf(Settings.stringList(name, texts, options<string[]>())).is<string[] | undefined>();
  typeOf(Settings.date(name, undefined, options<Date>())).is<Date | undefined>();
  typeOf(Settings.url(name, address, undefined as Settings.SettingReaderOptionsForURL | undefined)).is<
    URL | undefined
  >();
}

export const genericEnum = <T extends string>(name: string, fallback: T, enumValues: readonly T[]): T =>
  stringEnum(name, fallback, { enumValues });
export const genericRequiredEnum = <T extends string>(name: string, enumValues: readonly T[]): T =>
  stringEnum(name, { enumValues });
