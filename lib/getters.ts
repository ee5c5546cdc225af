// The PURE marks let a bundler drop the getters that a program doesn't import.
import type {
  BinaryOptions,
  BytesOptions,
  DurationOptions,
  EmailOptions,
  HostOptions,
  HostPortOptions,
  IntegerOptions,
  SettingReaderOptions,
  SettingReaderOptionsForURL,
  UrlStringOptions,
  WebOriginOptions,
  WithTextBounds,
} from './base/option-types';
import type { Secret } from './base/secret';
import { base64Type } from './parsers/base64';
import { bigintType } from './parsers/bigint';
import { booleanType } from './parsers/boolean';
import { customType } from './parsers/data/custom';
import { jsonType } from './parsers/data/json';
import { dateType } from './parsers/date';
import { enumType, integerEnumType, stringEnumType } from './parsers/enum';
import { hexType } from './parsers/hex';
import { cidrType } from './parsers/network/cidr';
import { emailType } from './parsers/network/email';
import { hostType } from './parsers/network/host';
import { type HostPort, hostPortType } from './parsers/network/host-port';
import { urlType } from './parsers/network/url';
import { urlStringType } from './parsers/network/url-string';
import { webOriginType } from './parsers/network/web-origin';
import { floatType, integerType, portType } from './parsers/number';
import { pemType } from './parsers/pem';
import { bytesType, durationType } from './parsers/quantity';
import { regexType } from './parsers/regex';
import { secretType, stringType } from './parsers/string';
import { timeZoneType } from './parsers/time-zone';
import { withAmountsAsText, withObjectDefault } from './read/arguments';
import { defineGetter } from './read/getter';
import { defineItemGetter, defineListGetter } from './read/list';
import type {
  CustomGetter,
  EnumGetter,
  Getter,
  JsonGetter,
  ListGetter,
  StringMapGetter,
} from './read/signatures';
import { stringMapType } from './read/string-map';

/** Reads text, trimmed unless `trim` is false. */
export const string: Getter<string> = /* @__PURE__ */ defineGetter(stringType);
/** Reads a list of strings. */
export const stringList: ListGetter<string> = /* @__PURE__ */ defineListGetter(stringType);

/** Reads `a=1,b=2`, a JSON object or a file's table as a record of strings. */
export const stringMap: StringMapGetter = /* @__PURE__ */ defineGetter(
  /* @__PURE__ */ withObjectDefault(stringMapType),
);

/** Reads a whole number in the safe range: `42`, `-7`, `1_000`. */
export const integer: Getter<number, IntegerOptions> = /* @__PURE__ */ defineGetter(integerType);
/** Reads a list of whole numbers. */
export const integerList: ListGetter<number, IntegerOptions> = /* @__PURE__ */ defineListGetter(integerType);

/** Reads a finite number: `0.5`, `.5`, `1e-4`. */
export const float: Getter<number> = /* @__PURE__ */ defineItemGetter(floatType);
/** Reads a list of finite numbers. */
export const floatList: ListGetter<number> = /* @__PURE__ */ defineListGetter(floatType);

/** Reads true/false, yes/no, on/off, 1/0, t/f or y/n, in any case. */
export const boolean: Getter<boolean> = /* @__PURE__ */ defineItemGetter(booleanType);
/** Reads a list of booleans. */
export const booleanList: ListGetter<boolean> = /* @__PURE__ */ defineListGetter(booleanType);

/** Reads one of the strings in `enumValues`. Case counts, unless `ignoreCase` is set. */
export const stringEnum: EnumGetter<string> = /* @__PURE__ */ defineItemGetter(stringEnumType);
/** Reads a list of strings from `enumValues`. */
export const stringEnumList: EnumGetter<string, true> = /* @__PURE__ */ defineListGetter(stringEnumType);

/** Reads one of the whole numbers in `enumValues`, or its name in a TypeScript enum. */
export const integerEnum: EnumGetter<number> = /* @__PURE__ */ defineItemGetter(integerEnumType);
/** Reads a list of whole numbers from `enumValues`. */
export const integerEnumList: EnumGetter<number, true> = /* @__PURE__ */ defineListGetter(integerEnumType);

/** Reads one of `enumValues`, which may be strings or whole numbers. */
const anyEnum: EnumGetter<string | number> = /* @__PURE__ */ defineItemGetter(enumType);
export { anyEnum as enum };
/** Reads a list of values from `enumValues`. */
export const enumList: EnumGetter<string | number, true> = /* @__PURE__ */ defineListGetter(enumType);

/** Reads a date: ISO 8601, `2024/01/31`, `31 Jan 2024` or RFC 2822. */
export const date: Getter<Date> = /* @__PURE__ */ defineItemGetter(dateType);
/** Reads a list of dates. */
export const dateList: ListGetter<Date> = /* @__PURE__ */ defineListGetter(dateType);

/** Reads the name of a time zone that `Intl` knows: `Europe/Berlin`, `UTC`. */
export const timeZone: Getter<string> = /* @__PURE__ */ defineItemGetter(timeZoneType);
/** Reads a list of time zones. */
export const timeZoneList: ListGetter<string> = /* @__PURE__ */ defineListGetter(timeZoneType);

/** Reads an absolute URL as a `URL`. For a driver, or to append a path, use `urlString`. */
export const url: Getter<URL, SettingReaderOptionsForURL> = /* @__PURE__ */ defineItemGetter(urlType);
/** Reads a list of absolute URLs. */
export const urlList: ListGetter<URL, SettingReaderOptionsForURL> = /* @__PURE__ */ defineListGetter(urlType);

/** Reads a URL or a connection string, and gives it as written: what drivers and HTTP clients take. */
export const urlString: Getter<string, UrlStringOptions> = /* @__PURE__ */ defineItemGetter(urlStringType);
/** Reads a list of URLs, each as written. */
export const urlStringList: ListGetter<string, UrlStringOptions> =
  /* @__PURE__ */ defineListGetter(urlStringType);

/** Reads an origin, and gives it as a browser sends it: `https://shop.example`. */
export const webOrigin: Getter<string, WebOriginOptions> = /* @__PURE__ */ defineItemGetter(webOriginType);
/** Reads a list of origins, as CORS middleware takes them. */
export const webOriginList: ListGetter<string, WebOriginOptions> =
  /* @__PURE__ */ defineListGetter(webOriginType);

/** Reads a port from 0 to 65535. */
export const port: Getter<number> = /* @__PURE__ */ defineItemGetter(portType);
/** Reads a list of ports. */
export const portList: ListGetter<number> = /* @__PURE__ */ defineListGetter(portType);

/** Reads a whole number of up to 4,096 digits. */
export const bigint: Getter<bigint> = /* @__PURE__ */ defineItemGetter(bigintType);
/** Reads a list of whole numbers of up to 4,096 digits. */
export const bigintList: ListGetter<bigint> = /* @__PURE__ */ defineListGetter(bigintType);

type AmountGetter<Options> = Getter<number, WithTextBounds<Options>, number | string>;
type AmountsGetter<Options> = ListGetter<number, WithTextBounds<Options>, number | string>;

/** Reads a duration as milliseconds: `250ms`, `1m30s`, `2 days`, `PT30S`. */
export const duration: AmountGetter<DurationOptions> = /* @__PURE__ */ defineItemGetter(
  /* @__PURE__ */ withAmountsAsText(durationType),
);
/** Reads a list of durations, as milliseconds. */
export const durationList: AmountsGetter<DurationOptions> = /* @__PURE__ */ defineListGetter(
  /* @__PURE__ */ withAmountsAsText(durationType),
);

/** Reads a size as bytes: `512`, `128mb`, `1 GiB`. */
export const bytes: AmountGetter<BytesOptions> = /* @__PURE__ */ defineItemGetter(
  /* @__PURE__ */ withAmountsAsText(bytesType),
);
/** Reads a list of sizes, as bytes. */
export const bytesList: AmountsGetter<BytesOptions> = /* @__PURE__ */ defineListGetter(
  /* @__PURE__ */ withAmountsAsText(bytesType),
);

/** Reads a host name, or an IPv4 or IPv6 address. */
export const host: Getter<string, HostOptions> = /* @__PURE__ */ defineItemGetter(hostType);
/** Reads a list of host names or IP addresses. */
export const hostList: ListGetter<string, HostOptions> = /* @__PURE__ */ defineListGetter(hostType);

/** Reads `k1:9092` or `[::1]:80` as `{ host, port }`. */
export const hostPort: Getter<HostPort, HostPortOptions> = /* @__PURE__ */ defineItemGetter(hostPortType);
/** Reads a list of hosts with their ports. */
export const hostPortList: ListGetter<HostPort, HostPortOptions> =
  /* @__PURE__ */ defineListGetter(hostPortType);

/** Reads an IPv4 or IPv6 range, or one address: `10.0.0.0/8`. */
export const cidr: Getter<string> = /* @__PURE__ */ defineItemGetter(cidrType);
/** Reads a list of IP ranges or addresses. */
export const cidrList: ListGetter<string> = /* @__PURE__ */ defineListGetter(cidrType);

/** Reads an email address. */
export const email: Getter<string, EmailOptions> = /* @__PURE__ */ defineItemGetter(emailType);
/** Reads a list of email addresses. */
export const emailList: ListGetter<string, EmailOptions> = /* @__PURE__ */ defineListGetter(emailType);

/** Reads a regular expression: `pattern` or `/pattern/flags`. */
export const regex: Getter<RegExp> = /* @__PURE__ */ defineItemGetter(regexType);
/** Reads a list of regular expressions. */
export const regexList: ListGetter<RegExp> = /* @__PURE__ */ defineListGetter(regexType);

/** Reads standard or URL-safe base64 as bytes. */
export const base64: Getter<Uint8Array, BinaryOptions> = /* @__PURE__ */ defineItemGetter(base64Type);
/** Reads a list of base64 values, as bytes. */
export const base64List: ListGetter<Uint8Array, BinaryOptions> = /* @__PURE__ */ defineListGetter(base64Type);

/** Reads hexadecimal digits as bytes. */
export const hex: Getter<Uint8Array, BinaryOptions> = /* @__PURE__ */ defineItemGetter(hexType);
/** Reads a list of hexadecimal values, as bytes. */
export const hexList: ListGetter<Uint8Array, BinaryOptions> = /* @__PURE__ */ defineListGetter(hexType);

/** Reads a PEM block or chain, and gives it with real line breaks. A private key counts as a secret. */
export const pem: Getter<string> = /* @__PURE__ */ defineGetter(pemType);

/** Reads a value through your `parse` function or `schema`. */
export const custom: CustomGetter = /* @__PURE__ */ defineGetter(
  /* @__PURE__ */ withObjectDefault(customType),
);
/** Reads a list of values, each through your `parse` function or `schema`. */
export const customList: CustomGetter<true> = /* @__PURE__ */ defineListGetter(customType);

/** Reads JSON, or a table or array from a config file. `schema` checks and types it. */
export const json: JsonGetter = /* @__PURE__ */ defineGetter(/* @__PURE__ */ withObjectDefault(jsonType));

/** Reads text as a `Secret`, which shows as `****` until you call `.reveal()`. */
export const secret: Getter<
  Secret<string>,
  SettingReaderOptions<string>,
  string | Secret<string>
> = /* @__PURE__ */ defineGetter(secretType);
