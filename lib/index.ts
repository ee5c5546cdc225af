export * from './getters';
export { environment } from './environment';
export { EnvVariableError, EnvVariableInvalidError, EnvVariableMissingError } from './errors';
export { check, explain, group, load } from './load';
export { Secret } from './secret';
export { SettingsError } from './settings-error';
export { useSources } from './sources';
export { values } from './tree';

export type { Problem } from './errors';
export type { CustomGetter, EnumGetter, Getter, JsonGetter, ListGetter } from './getter-types';
export type { CheckResult } from './load';
export type {
  BytesOptions,
  DurationOptions,
  SettingReaderOptions,
  SettingReaderOptionsForURL,
} from './option-types';
export type { SettingRecord } from './reading';
export type { LoadOptions } from './run';
export type { Lookup, Origin, Source, SourceContext, SourceValue, Warning } from './source';
