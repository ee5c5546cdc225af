import { duration } from 'envwise';
import { BaseSettings, createSettingsProxy, secret, setting } from 'envwise/classes';

export class ServerSettings extends BaseSettings {
  @setting.number() port: number = 3000;
  @setting(duration) timeout: number = 30_000;
}

export class DbSettings extends BaseSettings {
  @setting.string() host: string = 'localhost';
  @setting.string() @secret() password!: string;

  get url(): URL {
    return new URL(`postgres://shop:${encodeURIComponent(this.password)}@${this.host}/shop`);
  }
}

export const settings = createSettingsProxy({ server: ServerSettings, db: DbSettings });
