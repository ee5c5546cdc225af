export * from './getters';
export { environment } from './sources/environment';
export { EnvVariableError, EnvVariableInvalidError, EnvVariableMissingError, Problem } from './base/errors';
export { lazy } from './load/lazy';
export { check, explain, group, load } from './load/load';
export { redact } from './masking/redact';
export { reveal } from './masking/reveal';
export { Secret } from './base/secret';
export { SettingsError } from './load/settings-error';
export { useSources } from './sources/open';
export { values } from './sources/tree';

export type {
  CustomGetter,
  EnumGetter,
  Getter,
  JsonGetter,
  ListGetter,
  StringMapGetter,
} from './read/signatures';
export type { CheckResult } from './load/load';
export type {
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
export type { HostPort } from './parsers/network/host-port';
export type { Redacted } from './masking/redact';
export type { Revealed } from './masking/reveal';
export type { SettingRecord } from './load/records';
export type { LoadOptions } from './load/run';
export type { Lookup, Origin, Source, SourceContext, SourceValue, Warning } from './base/source';
