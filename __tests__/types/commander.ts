import { Command } from 'commander';
import { group, integer, secret, type Secret, string, values } from '../../lib';
import {
  addSettings,
  type AddSettingsOptions,
  configOption,
  type ConfigOptionOptions,
  logSettings,
  userDefaultsCommands,
  verbosityOption,
} from '../../lib/commander';
import { watch } from '../../lib/node';

const program = new Command('app');
const settings = addSettings(
  program,
  () => ({
    name: string('NAME', { isOptional: true }),
    db: group('DB', () => ({ n: integer('N') })),
    key: secret('KEY'),
  }),
  {
    userDefaults: true,
    formats: { '*.properties': (text) => ({ text: text.trim() }) },
    flags: { NAME: '-n', DB_N: { hidden: true }, KEY: true },
    order: ['files', 'config', values({}), 'environment', 'flags'],
    validate: (config) => config.db.n > 0,
  },
);

settings() satisfies { name: string | undefined; db: { n: number }; key: Secret<string> };
// @ts-expect-error An optional setting may be undefined.
settings().name satisfies string;
// @ts-expect-error There is no such layer.
({ order: ['env'] }) satisfies AddSettingsOptions;
// @ts-expect-error The sources are given by `order`.
addSettings(program, () => 1, { sources: [] });

verbosityOption(program, (level) => level satisfies 'error' | 'warn' | 'info' | 'debug');
verbosityOption(program, () => undefined, '-d, --debug');
userDefaultsCommands(program.command('defaults'));
watch(settings).current.db.n satisfies number;
logSettings(settings(), console.error, { ignore: ['db'] });

configOption(program) satisfies void;
const fileOptions: ConfigOptionOptions = {
  app: 'app',
  configFlag: '-c',
  configFiles: ['/etc/app.toml'],
  implicit: false,
  section: null,
  unknownKeys: 'error',
  onWarning: (warning) => warning.code satisfies string,
};
configOption(program, fileOptions);
addSettings(program, () => 1, fileOptions);
// @ts-expect-error Variables are commander's own, by `.env()`.
configOption(program, { envPrefix: 'APP' });
// @ts-expect-error It adds no `--set`.
configOption(program, { setFlag: '-s' });
