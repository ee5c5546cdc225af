import { Command } from 'commander';
import { boolean, duration, float, group, secret, string, stringEnum, stringList, url } from 'envwise';
import {
  abbreviateCommands,
  addSettings,
  logSettings,
  pluginCommands,
  presetCommands,
  userDefaultsCommands,
  verbosityOption,
} from 'envwise/commander';

const program = new Command('hello').description('Greets people, and trains a model to do it better.');
const packageJson = new URL('package.json', import.meta.url);

let level;
verbosityOption(program, (chosen) => (level = chosen));

const settings = addSettings(
  program,
  () => ({
    name: string('NAME', 'World', { description: 'Who to greet' }),
    style: stringEnum('STYLE', 'plain', { enumValues: ['plain', 'formal'] }),
    tags: stringList('TAGS', []),
    smtp: boolean('MAIL', false, { description: 'Also send it by mail' }) ? url('SMTP_URL') : undefined,
    token: secret('TOKEN', { isOptional: true, description: 'Signs the greeting' }),
  }),
  { app: 'hello', userDefaults: true, flags: { NAME: '-n', TAGS: '--tag' }, configFlag: '-c' },
);

// The argument falls back on the setting NAME.
const greet = program.command('greet').description('say hello').argument('[who]');
addSettings(greet, () => string('NAME', 'World'), { arguments: { who: 'NAME' }, flags: { NAME: false } });
greet.action((who) => {
  const { style, tags } = settings();
  if (level === 'debug') logSettings(settings(), console.error, { ignore: ['smtp'] });
  console.log(
    [`${style === 'formal' ? 'Good day,' : 'Hello'} ${who}!`, ...tags.map((tag) => `#${tag}`)].join(' '),
  );
});

// This command has settings of its own, and takes config files as arguments.
const train = program.command('train').description('train the model').argument('[configs...]');
const training = addSettings(
  train,
  () => ({
    model: group('MODEL', () => ({
      learningRate: float('LEARNING_RATE', 1e-4),
      timeLimit: duration('TIME_LIMIT', 3_600_000),
    })),
  }),
  { configArgument: 'configs' },
);
train.action(() => {
  const { learningRate, timeLimit } = training().model;
  console.log(`Training for ${settings().name} at ${learningRate}, for up to ${timeLimit / 1000} s`);
});

presetCommands(program.command('presets').description('named configs'), {
  folder: new URL('presets', import.meta.url),
  packageJson,
});
userDefaultsCommands(program.command('defaults').description('your own defaults'));
pluginCommands(program, { packageJson });
abbreviateCommands(program);

program.parse();
