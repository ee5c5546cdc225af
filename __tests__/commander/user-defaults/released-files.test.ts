import fs from 'node:fs';
import { boolean, float, group, integer, json, secret, string, stringList } from '../../../lib';
import { addSettings, userDefaultsCommands } from '../../../lib/commander';
import { path } from '../../../lib/node';
import { cli, useConfigHome } from '../harness';

const inAppDir = useConfigHome();

// These are the bytes that the first release's `defaults set` and `rm` left. Never change them.
const KEYS = String.raw`name = "Zoë \"Z\"\n\\ #1 😀"
n = -3
dryRun = true
tags = "a,\"b,c\""
dir = "./backups"
token = "s3cr3t"
"é/ü" = "x"
`;
const FLAT = `${KEYS}\n[limits]\nmax = 3\n\n[model]\nrate = 0.5\n\n[old]\n`;
const WITH_TABLE = `[app]\n${KEYS}\n[app.limits]\nmax = 3\n\n[app.model]\nrate = 0.5\n\n[app.old]\n`;
const WITH_GROUP = '[train]\nepochs = 2\nname = "Ada"\n\n[train.model]\nrate = 0.5\n';

function app(content, options, file) {
  fs.writeFileSync(inAppDir('config.toml'), content);
  const { program, run } = cli();
  const settings = addSettings(
    program,
    () => ({
      name: string('NAME'),
      n: integer('N', 0),
      dryRun: boolean('DRY_RUN', false),
      tags: stringList('TAGS', []),
      dir: path('DIR', { isOptional: true }),
      limits: json('LIMITS', { isOptional: true }),
      token: secret('TOKEN', { isOptional: true })?.reveal(),
      rate: group('MODEL', () => float('RATE', 1)),
      epochs: group('TRAIN', () => integer('EPOCHS', 0)),
    }),
    options,
  );
  program.action(() => undefined);
  userDefaultsCommands(program.command('defaults'), file);
  return { defaults: (...args) => run('defaults', ...args), read: () => (run(), settings()) };
}

describe.each([
  ['as the implicit file', (file) => [{}, file]],
  ['in configFiles', (file) => [{ configFiles: [file], implicit: false }, file]],
  ['by userDefaults', () => [{ userDefaults: true }, undefined]],
])('a file of the first release, read %s', (_, wiring) => {
  const open = (content, more = {}) => {
    const [options, file] = wiring(inAppDir('config.toml'));
    return app(content, { ...options, ...more }, file);
  };

  test.each([
    ['flat', FLAT],
    ['has the table', WITH_TABLE],
  ])('when it is %s, then every value opens, and an edit changes only its own', (__, content) => {
    const { defaults, read } = open(content);
    const values = {
      name: 'Zoë "Z"\n\\ #1 😀',
      n: -3,
      dryRun: true,
      tags: ['a', 'b,c'],
      dir: inAppDir('backups'),
      limits: { max: 3 },
      token: 's3cr3t',
      rate: 0.5,
      epochs: 0,
    };
    expect(read()).toEqual(values);
    expect(defaults('show').stdout).toBe(
      `${KEYS.replace('s3cr3t', '****')}limits.max = 3\nmodel.rate = 0.5\n`,
    );
    defaults('set', 'dry_run', 'false');
    defaults('set', 'limits.min', '1');
    defaults('rm', 'old');
    expect(read()).toEqual({ ...values, dryRun: false, limits: { max: 3, min: 1 } });
    expect(fs.readFileSync(inAppDir('config.toml'), 'utf8')).toBe(
      content
        .replace('dryRun = true', 'dryRun = false')
        .replace('max = 3', 'max = 3\nmin = 1')
        .replace(/\n\[(?:app\.)?old\]\n/, ''),
    );
  });

  test("when a group with the app's name took the other keys in, then all of them open and can be edited", () => {
    const { defaults, read } = open(WITH_GROUP, { section: 'train' });
    expect(read()).toMatchObject({ epochs: 2, name: 'Ada', rate: 0.5 });
    expect(defaults('show').stdout).toBe('train.epochs = 2\nname = "Ada"\nmodel.rate = 0.5\n');
    defaults('set', 'name', 'Bo');
    defaults('rm', 'model');
    expect(read()).toMatchObject({ epochs: 2, name: 'Bo', rate: 1 });
  });
});
