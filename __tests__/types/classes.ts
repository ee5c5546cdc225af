import type { z } from 'zod';
import * as envwise from '../../lib';
import { custom, duration, json, port, Secret, type SettingsError, stringEnum, url } from '../../lib';
import {
  alias,
  BaseSettings,
  createSettingsProxy,
  EnvarnaValidationError,
  isValidationError,
  secret,
  setting,
  v,
} from '../../lib/classes';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const typeOf = <Actual>(value: Actual) => ({
  is: <Expected>(...proof: Same<Actual, Expected> extends true ? [] : [never]) => [value, proof],
});

class SmtpSettings extends BaseSettings {
  static override readonly prefix = 'MAIL';
  @setting.string() host: string = 'localhost';
  @setting(port, { minValue: 1 }) @alias('PORT') port: number = 25;
  @setting(v.string().optional()) @secret() password?: string;
  @setting(duration, { unit: 's' }) timeout!: number;
  @setting(url, { acceptedProtocols: ['https'] }) hook!: URL;
  @setting(stringEnum, { enumValues: ['a', 'b'] }) mode: 'a' | 'b' = 'a';
  @setting(custom, { parse: (text) => text.length }) size = 0;
  @setting(json, { schema: v.array(v.number()) }) weights: number[] = [];
  @setting.object({ name: v.string() }) sender = { name: 'app' };

  protected override validate(): void {}
  describe(): string {
    return this.host;
  }
}

export class MisusedSettings extends BaseSettings {
  // @ts-expect-error not an option of this getter
  @setting(port, { unit: 's' }) first = 1;
  // @ts-expect-error neither a schema nor a getter
  @setting('text') second = '';
  // @ts-expect-error not a field
  @setting.string() third(): void {}
}

typeOf(v.number().int().default(5).parse('1')).is<number>();
typeOf(SmtpSettings.load()).is<SmtpSettings>();
SmtpSettings.load({ port: 1, host: undefined, password: new Secret('a') });
// @ts-expect-error of another type
SmtpSettings.load({ port: '1' });
// @ts-expect-error no such field
SmtpSettings.overrideForTest({ hots: 'a' });
// @ts-expect-error a method is no field
SmtpSettings.load({ describe: () => '' });

const settings = createSettingsProxy({
  byClass: SmtpSettings,
  byFunction: () => SmtpSettings.load(),
  later: async () => SmtpSettings.load(),
});
typeOf(settings.byClass).is<SmtpSettings>();
typeOf(settings.byFunction).is<SmtpSettings>();
typeOf(settings.later).is<SmtpSettings>();
typeOf(settings.$override({ byClass: async () => SmtpSettings.load(), later: SmtpSettings })).is<
  Promise<void>
>();
// @ts-expect-error no such key
void settings.$override({ other: SmtpSettings });
// @ts-expect-error another class
void settings.$override({ byClass: async () => MisusedSettings.load() });
// @ts-expect-error an instance is no loader
createSettingsProxy({ smtp: SmtpSettings.load() });

export class DeployedSettings extends BaseSettings {
  @setting(envwise.urlString, { acceptedProtocols: ['postgres'] }) database!: string;
  @setting(envwise.webOriginList, { allowWildcard: true, minItems: 1 }) origins!: string[];
  @setting(envwise.hostPort, { defaultPort: 9092 }) broker!: { host: string; port: number };
  @setting(envwise.cidrList, { delimiter: ' ' }) proxies: string[] = [];
  @setting(envwise.stringMap, { delimiter: ';' }) labels: Record<string, string> = {};
  @setting(envwise.hex, { minBytes: 32 }) key!: Uint8Array;
  @setting(envwise.pem, { isOptional: true }) certificate?: string;
  @setting(envwise.timeZone, { devDefault: 'UTC' }) zone!: string;
  // @ts-expect-error not an option of this getter
  @setting(envwise.cidr, { defaultPort: 1 }) first = '';
  // @ts-expect-error not a number
  @setting(envwise.hexList, { minBytes: '32' }) second = [];
}
DeployedSettings.load({ broker: { host: 'k', port: 1 }, labels: { a: '1' }, key: new Uint8Array(32) });

export class RangeSettings extends BaseSettings {
  @setting.object(v.object({ min: v.number() })) limits = { min: 1 };

  static override refineSchema(
    schema: z.ZodObject<{ limits: z.ZodObject<{ min: z.ZodNumber }> }>,
  ): z.ZodType {
    return schema.refine(({ limits }) => limits.min > 0);
  }
}
export class PlainSettings extends BaseSettings {
  protected static override refineSchema(schema: z.ZodObject): z.ZodType {
    return super.refineSchema(schema).refine(Boolean);
  }
}
typeOf(createSettingsProxy({ range: RangeSettings, plain: PlainSettings }).range).is<RangeSettings>();

typeOf(v.object().parse('{}').anything).is<unknown>();
typeOf(v.array().parse('a')).is<unknown[]>();
typeOf(v.object({ a: v.number() }).parse('{}')).is<{ a: number }>();
typeOf(v.array(v.number()).parse('1')).is<number[]>();

const filled = createSettingsProxy<{ smtp: SmtpSettings; range: () => RangeSettings }>();
typeOf(filled.smtp).is<SmtpSettings>();
typeOf(filled.range).is<RangeSettings>();
void filled.$override({ smtp: async () => SmtpSettings.load(), range: RangeSettings });
// @ts-expect-error no such key
void filled.$override({ other: SmtpSettings });
const untyped = createSettingsProxy();
void untyped.$override({ smtp: SmtpSettings, range: async () => RangeSettings.load() });
export const host: string = untyped.smtp.host;

export const paths = (error: unknown) =>
  error instanceof EnvarnaValidationError &&
  typeOf(error.issues.map(({ path }) => path)).is<(string | number)[][]>();
export const narrowed = (error: unknown) => isValidationError(error) && typeOf(error).is<SettingsError>();
