import { json, load, redact, reveal, type Secret, secret, stringList, url } from '../../lib';
import { BaseSettings, createSettingsProxy } from '../../lib/classes';
import { typeOf } from './exact';

const config = load(() => ({
  key: secret('KEY'),
  maybe: secret('MAYBE', { isOptional: true }),
  db: { url: url('DB'), hosts: stringList('HOSTS') },
  data: json('DATA'),
}));
typeOf(reveal(config)).is<{
  key: string;
  maybe: string | undefined;
  db: { url: string; hosts: string[] };
  data: unknown;
}>();
typeOf(reveal(config.key)).is<string>();

declare const fixed: {
  readonly pair: readonly [Secret<number>, 'a'];
  readonly map: ReadonlyMap<string, Secret<{ readonly deep: Secret }>>;
  readonly set: ReadonlySet<Date>;
  readonly bytes?: Uint8Array;
  readonly run: () => void;
};
typeOf(reveal(fixed)).is<{
  pair: [number, 'a'];
  map: Map<string, { deep: string }>;
  set: Set<Date>;
  bytes?: Uint8Array;
  run: () => void;
}>();

class DbSettings extends BaseSettings {
  readonly password = secret('PASSWORD');
  port = 5432;
}
typeOf(reveal(DbSettings.load())).is<{ password: string; port: number }>();
typeOf(reveal(createSettingsProxy({ db: DbSettings }))).is<{ db: { password: string; port: number } }>();

type Tree = { readonly key: Secret; readonly children: readonly Tree[] };
declare const tree: Tree;
typeOf(reveal(tree).children[0]?.key).is<string | undefined>();

typeOf(redact(config.db)).is<{ url: string; hosts: string[] }>();
typeOf(redact({ key: config.key, port: 1 })).is<{ key: string; port: number | string }>();
