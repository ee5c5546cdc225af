/** The part of [Standard Schema](https://standardschema.dev) that envwise uses. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
  };
}

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** A TypeScript enum, or an object that is used as one. */
export type EnumObject = Readonly<Record<string, string | number>>;

type Item<T> = T extends readonly (infer Element)[] ? Element : T;
type Bound<T> = T extends Date ? Date : T | number;

/** The options of a getter whose value, or list item, is a `T`. Those that don't apply are ignored. */
export type SettingReaderOptions<T = unknown> = ItemOptions<Item<T>>;

export interface ItemOptions<T> {
  /** Give `undefined` instead of a missing error, where there is no default. */
  isOptional?: boolean | undefined;
  /** Whether empty or blank text counts as unset, in each source on its own. Default: true. */
  treatEmptyAsNotPresent?: boolean | undefined;
  /** Whether a string loses the space around it. Default: true. */
  trim?: boolean | undefined;
  /** The least length of a string or URL, or of each list item. */
  minLength?: number | undefined;
  /** The greatest length of a string or URL, or of each list item. */
  maxLength?: number | undefined;
  /** A pattern that a string or URL, or each list item, must match. */
  match?: RegExp | undefined;
  /** The least value, inclusive, in the getter's own type. */
  minValue?: Bound<T> | undefined;
  /** The greatest value, inclusive, in the getter's own type. */
  maxValue?: Bound<T> | undefined;
  /** The accepted values: an array, or a TypeScript enum. */
  enumValues?: readonly T[] | EnumObject | undefined;
  /** Lets an enum getter take a member in any case. It gives the spelling in `enumValues`. */
  ignoreCase?: boolean | undefined;
  /** The zone of a date that names none. By default a date alone is UTC and a time is local. */
  timeZone?: 'utc' | 'local' | undefined;
  /** The least number of list items. */
  minItems?: number | undefined;
  /** The greatest number of list items. */
  maxItems?: number | undefined;
  /** What separates list items, beside a line break. Default: `,`. */
  delimiter?: string | undefined;
  /** The character that encloses a list item. Default: `"`. */
  quote?: string | undefined;
  /** The character that escapes the quote and itself inside a quoted item. Default: `\`. */
  escape?: string | undefined;
  /** Mask the value in every output. */
  secret?: boolean | undefined;
  /** What the setting is for. Shown in errors, help and generated files. */
  description?: string | undefined;
  /** A sample value, as it would be typed. Shown in errors, help and generated files. */
  example?: string | number | boolean | undefined;
  /** Marks a setting that generated files for production can leave out. */
  devOnly?: boolean | undefined;
  /** Other whole names, tried after the main name within each source. No prefix is added. */
  aliases?: readonly string[] | undefined;
  /** Like `aliases`, with a warning when one is used. */
  deprecatedAliases?: readonly string[] | undefined;
}

/** The options of `url` and `urlList`. */
export interface SettingReaderOptionsForURL extends SettingReaderOptions<URL> {
  /** The accepted protocols, in any case, with or without the colon. An empty list accepts any. */
  acceptedProtocols?: readonly string[] | undefined;
  /** Query parameters that must be there. */
  requiredParameters?: readonly string[] | undefined;
}

/** The options of `urlString` and `urlStringList`. */
export interface UrlStringOptions
  extends
    SettingReaderOptions<string>,
    Pick<SettingReaderOptionsForURL, 'acceptedProtocols' | 'requiredParameters'> {}

/** The options of `webOrigin` and `webOriginList`. */
export interface WebOriginOptions extends SettingReaderOptions<string> {
  /** Also accept `*`, and `*.` at the start of a host. Matching them is up to the code that takes the value. */
  allowWildcard?: boolean | undefined;
}

/** The options of `host` and `hostList`. */
export interface HostOptions extends SettingReaderOptions<string> {
  /** Also accept the absolute path of a Unix socket, or a Windows pipe. */
  allowSocket?: boolean | undefined;
}

/** The options of `hostPort` and `hostPortList`. */
export interface HostPortOptions extends SettingReaderOptions<never> {
  /** The port of a host that names none. Without it, the port is required. */
  defaultPort?: number | undefined;
}

/** The options of `email` and `emailList`. */
export interface EmailOptions extends SettingReaderOptions<string> {
  /** Also accept `Shop <shop@example.org>`, which is returned whole. */
  allowName?: boolean | undefined;
}

/** The options of `integer` and `integerList`. */
export interface IntegerOptions extends SettingReaderOptions<number> {
  /** Read octal or hexadecimal digits, with or without `0o` or `0x`. */
  radix?: 8 | 16 | undefined;
}

/** The options of `hex`, `base64` and their lists. */
export interface BinaryOptions extends SettingReaderOptions<Uint8Array> {
  /** The least number of bytes, once decoded. */
  minBytes?: number | undefined;
  /** The greatest number of bytes, once decoded. */
  maxBytes?: number | undefined;
}

/** The options of a duration or a size, where a bound may be text too. */
export type WithTextBounds<Options> = Omit<Options, 'minValue' | 'maxValue'> & {
  /** The least value, inclusive: a number, or text such as `'30s'` or `'8mb'`. */
  minValue?: number | string | undefined;
  /** The greatest value, inclusive: a number, or text such as `'30s'` or `'8mb'`. */
  maxValue?: number | string | undefined;
};

/** The options of `duration` and `durationList`. */
export interface DurationOptions extends SettingReaderOptions<number> {
  /** The unit of a bare number. Without it, only `0` may stand bare. */
  unit?: 'ms' | 's' | 'm' | 'h' | 'd' | 'w' | undefined;
}

/** The options of `bytes` and `bytesList`. */
export interface BytesOptions extends SettingReaderOptions<number> {
  /** What `K` and `KB` mean. `KiB` is always 1024. Default: 1024. */
  base?: 1000 | 1024 | undefined;
}

/** Every option of every getter, as the core sees them. */
export interface AnyOptions
  extends
    SettingReaderOptions,
    Pick<SettingReaderOptionsForURL, 'acceptedProtocols' | 'requiredParameters'>,
    Pick<DurationOptions, 'unit'>,
    Pick<BytesOptions, 'base'>,
    Pick<WebOriginOptions, 'allowWildcard'>,
    Pick<HostOptions, 'allowSocket'>,
    Pick<HostPortOptions, 'defaultPort'>,
    Pick<EmailOptions, 'allowName'>,
    Pick<IntegerOptions, 'radix'>,
    Pick<BinaryOptions, 'minBytes' | 'maxBytes'> {
  devDefault?: unknown;
  testDefault?: unknown;
  schema?: StandardSchema | undefined;
  parse?: ((text: string) => unknown) | undefined;
  mustExist?: boolean | undefined;
}
