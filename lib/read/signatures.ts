// Where no overload fits, tsc reports on the last one that it tried, and it tries those of an interface's first
// declaration last. So some getters are declared twice: first with overloads that give a helpful message, and then
// with their real forms, from whose last one `Parameters` and `@setting` infer.
/* eslint-disable @typescript-eslint/unified-signatures */
import type { EnumObject, SettingReaderOptions, StandardSchema } from '../base/option-types';

/** Options under which a getter can't give `undefined`. */
interface NotOptional {
  isOptional?: false | undefined;
}

/** Options with a `devDefault` and a `testDefault`, which have the type of the getter's default. */
type Dev<Options, Default> = Options & {
  /** The default where NODE_ENV is `development` or `test`. With any other NODE_ENV, or none, it doesn't count. */
  devDefault?: Default | undefined;
  /** The default where NODE_ENV is `test`. There it comes before `devDefault`. */
  testDefault?: Default | undefined;
};

/**
 * The options of a call. Plain `Options` serve a generic wrapper, for which `Dev` stays unresolved. Those that all
 * getters share let a union of getters be called.
 */
type Accepted<Options, Default> =
  Dev<Options, Default> | Options | Pick<Options, keyof Options & keyof SettingReaderOptions>;

/** tsc suggests a spelling only among the keys that all members of a union have, so the default gets them too. */
type DefaultOrOptions<Default, Options> = (Default & Options) | Options;

/** A getter. Its result has `| undefined` only where `isOptional` may be true and there is no default. */
export interface Getter<T, Options = SettingReaderOptions<T>, Default = T> {
  (name: string, defaultOrOptions: DefaultOrOptions<Default, Dev<Options, Default>>): T;
}
export interface Getter<T, Options, Default> {
  (name: string): T;
  (name: string, defaultValue: Default, options?: Accepted<Options, Default>): T;
  (name: string, options: Accepted<Options, Default> & NotOptional): T;
  (name: string, defaultValue?: Default, options?: Accepted<Options, Default> & NotOptional): T;
  (name: string, options: Accepted<Options, Default> | undefined): T | undefined;
  (name: string, defaultValue?: Default, options?: Accepted<Options, Default>): T | undefined;
  (name: string, defaultValue?: Default, options?: Dev<Options, Default>): T | undefined;
}

type StringMap = Record<string, string>;
type MapOptions = Dev<SettingReaderOptions<string>, Readonly<StringMap>>;

/** The `stringMap` getter. A default needs the third argument, or it would be read as the options. */
export interface StringMapGetter {
  (name: string, options?: MapOptions & NotOptional): StringMap;
  (name: string, options: MapOptions | undefined): StringMap | undefined;
  (name: string, defaultValue: Readonly<StringMap>, options: MapOptions | undefined): StringMap;
  (name: string, defaultValue: Readonly<StringMap> | undefined, options: MapOptions & NotOptional): StringMap;
  (
    name: string,
    defaultValue: Readonly<StringMap> | undefined,
    options: MapOptions | undefined,
  ): StringMap | undefined;
}

/** The getter of a list whose items are a `T`. */
export type ListGetter<T, Options = SettingReaderOptions<T>, Default = T> = Getter<
  T[],
  Options,
  readonly Default[]
>;

type Shaped<T, IsList> = IsList extends true ? T[] : T;
type Given<T, IsList> = NoInfer<IsList extends true ? readonly T[] : T>;

type Choices<Base> = readonly Base[] | EnumObject;
type Choice<Values, Base> = Extract<
  Values extends readonly unknown[] ? Values[number] : Values[keyof Values],
  Base
>;
type EnumOptions<Values, Base, IsList, Member = Choice<Values, Base>> = Dev<
  Omit<SettingReaderOptions<Base>, 'enumValues'>,
  Given<Member, IsList>
> & {
  /** The accepted values: an array, or a TypeScript enum. */
  enumValues?: Values | undefined;
};

/** A getter whose result is the union of `enumValues`. */
export interface EnumGetter<Base, IsList = false> {
  <const Values extends Choices<Base> = Base[]>(
    name: string,
    options: EnumOptions<Values, Base, IsList>,
  ): Shaped<Choice<Values, Base>, IsList> | undefined;
  <const Values extends Choices<Base> = Base[]>(
    name: string,
    defaultValue: Given<Choice<Values, Base>, IsList> | undefined,
    options: EnumOptions<Values, Base, IsList>,
  ): Shaped<Choice<Values, Base>, IsList> | undefined;
}
export interface EnumGetter<Base, IsList> {
  // This one serves generic callers, for whom the conditional type `Choice` stays unresolved.
  <const T extends Base>(
    name: string,
    defaultValue: Given<T, IsList>,
    options: EnumOptions<readonly T[], Base, IsList, T> & { enumValues: readonly T[] },
  ): Shaped<T, IsList>;
  <const Values extends Choices<Base> = Base[]>(
    name: string,
    defaultValue: Given<Choice<Values, Base>, IsList>,
    options?: EnumOptions<Values, Base, IsList>,
  ): Shaped<Choice<Values, Base>, IsList>;
  <const Values extends Choices<Base> = Base[]>(
    name: string,
    ...rest: Rest<Given<Choice<Values, Base>, IsList>, EnumOptions<Values, Base, IsList> & NotOptional>
  ): Shaped<Choice<Values, Base>, IsList>;
  <const Values extends Choices<Base> = Base[]>(
    name: string,
    ...rest: Rest<Given<Choice<Values, Base>, IsList>, EnumOptions<Values, Base, IsList>>
  ): Shaped<Choice<Values, Base>, IsList> | undefined;
}

type Rest<Default, Options> =
  [options: Options | undefined] | [defaultValue?: Default | undefined, options?: Options | undefined];

type CustomOptions<T, IsList> = Dev<SettingReaderOptions, Given<T, IsList>> &
  (
    | {
        /** Turns the text into the value, and throws where it can't. */
        parse: (text: string) => T;
        schema?: undefined;
      }
    | {
        /** Any synchronous Standard Schema. */
        schema: StandardSchema<T>;
        parse?: undefined;
      }
  );

/** A getter whose result is what `parse` or `schema` gives. */
export interface CustomGetter<IsList = false> {
  <T>(name: string, options: CustomOptions<T, IsList> & NotOptional): NoInfer<Shaped<T, IsList>>;
  <T>(name: string, options: CustomOptions<T, IsList>): NoInfer<Shaped<T, IsList>> | undefined;
  <T>(
    name: string,
    defaultValue: Given<T, IsList>,
    options: CustomOptions<T, IsList>,
  ): NoInfer<Shaped<T, IsList>>;
  <T>(
    name: string,
    defaultValue: Given<T, IsList> | undefined,
    options: CustomOptions<T, IsList> & NotOptional,
  ): NoInfer<Shaped<T, IsList>>;
  <T>(
    name: string,
    defaultValue: Given<T, IsList> | undefined,
    options: CustomOptions<T, IsList>,
  ): NoInfer<Shaped<T, IsList>> | undefined;
}

interface JsonOptions<T> extends Dev<SettingReaderOptions, NoInfer<T>> {
  /** Any synchronous Standard Schema. It gets the parsed JSON. */
  schema?: StandardSchema<T> | undefined;
}

/** The `json` getter. An object as default needs the third argument, or it would be read as the options. */
export interface JsonGetter {
  <T = unknown>(name: string, options?: JsonOptions<T> & NotOptional): NoInfer<T>;
  <T = unknown>(name: string, options: JsonOptions<T> | undefined): NoInfer<T> | undefined;
  (name: string, defaultValue: string | number | boolean | null | readonly unknown[]): unknown;
  <T = unknown>(name: string, defaultValue: NoInfer<T>, options: JsonOptions<T> | undefined): NoInfer<T>;
  <T = unknown>(
    name: string,
    defaultValue: NoInfer<T> | undefined,
    options: JsonOptions<T> & NotOptional,
  ): NoInfer<T>;
  <T = unknown>(
    name: string,
    defaultValue: NoInfer<T> | undefined,
    options: JsonOptions<T> | undefined,
  ): NoInfer<T> | undefined;
}
