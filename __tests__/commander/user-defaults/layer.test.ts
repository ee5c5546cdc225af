import fs from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import { boolean, group, integer, json, secret, string } from '../../../lib';
import { addSettings, presetCommands, userDefaultsCommands } from '../../../lib/commander';
import { path as pathSetting, pathList } from '../../../lib/node';
import { directoryWith, fileWith } from '../../helpers';
import { cli, useConfigHome } from '../harness';

const inAppDir = useConfigHome();

function app(content?, options: object = { userDefaults: true }, given?) {
  const file = given ?? inAppDir('config.toml');
  if (content !== undefined) fs.writeFileSync(file, content);
  const { program, run } = cli();
  const settings = addSettings(
    program,
    () => ({
      name: string('NAME', 'default', { aliases: ['WHO'] }),
      dryRun: boolean('DRY_RUN', false),
      dir: pathSetting('DIR', { isOptional: true, mustExist: true }),
      dirs: pathList('DIRS', []),
      limits: json('LIMITS', { isOptional: true }),
      db: group('DB', () => ({ n: integer('N', 0), key: secret('KEY', { isOptional: true })?.reveal() })),
    }),
    options,
  );
  program.action(() => undefined);
  presetCommands(program.command('presets'), { folder: directoryWith({ 'quick.toml': 'name = "quick"' }) });
  userDefaultsCommands(program.command('defaults'), given);
  return {
    run,
    defaults: (...args) => run('defaults', ...args),
    read(...args) {
      expect(run(...args)).toMatchObject({ status: 0, stderr: '' });
      return settings();
    },
    text: () => fs.readFileSync(file, 'utf8'),
  };
}

describe('userDefaults: true', () => {
  test.each([undefined, 'name = "mine"', '[app]\nname = "mine"'])(
    'when the file was %j, then a default holds beside --config and a preset',
    (content) => {
      const { defaults, read } = app(content);
      expect(defaults('set', 'dry_run', 'true')).toEqual({ status: 0, stdout: '', stderr: '' });
      expect(read('--config', 'quick')).toMatchObject({ name: 'quick', dryRun: true });
      expect(read('--config', fileWith('a.toml', 'dry_run = false'))).toMatchObject({
        name: content ? 'mine' : 'default',
        dryRun: false,
      });
    },
  );

  test('when the order is changed, or the file is in configFiles too, then it is still the lowest', () => {
    const configFiles = [fileWith('a.toml', '[app]\nname = "shared"'), inAppDir('config.toml')];
    const order = ['flags', 'environment', 'config', 'files'];
    const { read } = app('name = "mine"\ndry_run = true', { userDefaults: true, order, configFiles });
    expect(read()).toMatchObject({ name: 'shared', dryRun: true });
    expect(read('--no-dry-run').dryRun).toBe(false);
  });

  test('when help or a template is asked for, then it has the defaults', () => {
    const { run } = app('dry_run = true');
    expect(run('--config', 'quick', '--help').stdout).toContain('APP_DRY_RUN; default: true');
    expect(run('--config', 'quick', '--dump-config').stdout).toContain('\ndry_run = true\n');
  });

  test('when the commands are given a path, then that file is the layer', () => {
    const { defaults, read } = app('', { userDefaults: true }, fileWith('.apprc', ''));
    defaults('set', 'dry_run', 'true');
    expect(read('--config', 'quick').dryRun).toBe(true);
  });

  test('when the commands join the program later, then they find the file', () => {
    const command = new Command('defaults');
    userDefaultsCommands(command);
    const { program, run } = cli();
    addSettings(program.command('sub'), () => string('NAME'), { userDefaults: true });
    program.addCommand(command);
    run('defaults', 'set', 'name', 'x');
    expect(fs.readFileSync(inAppDir('config.toml'), 'utf8')).toBe('name = "x"\n');
  });

  test('when there is neither it nor a path, or it is no boolean, then a TypeError says so', () => {
    expect(() => app('', {})).toThrow('expected a path, or userDefaults: true');
    expect(() => app('', { userDefaults: 'a.toml' })).toThrow('userDefaults must be true or false');
  });
});

describe('a file that is in configFiles', () => {
  test.each([
    ['the implicit one too', () => inAppDir('config.toml')],
    ['elsewhere', () => fileWith('user.toml', '')],
  ])('when it is flat and %s, then it stays flat and every key counts', (_, place) => {
    const file = place();
    const { defaults, read, text } = app('name = "mine"\n', { configFiles: [file] }, file);
    expect(defaults('set', 'dry_run', 'true').stderr).toBe('');
    expect(text()).toBe('name = "mine"\ndry_run = true\n');
    expect(read()).toMatchObject({ name: 'mine', dryRun: true });
    expect(read('--config', fileWith('a.toml', ''))).toMatchObject({ name: 'mine', dryRun: true });
  });

  test("when it holds only another program's keys, then it gets the table, which stays when it is emptied", () => {
    const file = fileWith('tools.toml', '');
    const { defaults, read, text } = app('[other]\nname = "theirs"\n', { configFiles: [file] }, file);
    expect([read().name, defaults('show').stdout]).toEqual(['default', '']);
    defaults('set', 'db.n', '1');
    expect([text(), read().db.n]).toEqual(['[other]\nname = "theirs"\n\n[app.db]\nn = 1\n', 1]);
    defaults('rm', 'db.n');
    expect(text()).toBe('[other]\nname = "theirs"\n\n[app]\n');
  });
});

test("when a setting stands outside the app's table, then show says so, and rm doesn't switch it on", () => {
  const { defaults, text } = app('name = "off"\n[app]\ndry_run = true\n');
  expect(defaults('show').stderr).toContain('key name: it is outside the app table');
  defaults('rm', 'dry_run');
  expect(text()).toBe('name = "off"\n[app]\n');
});

describe('paths', () => {
  const start = process.cwd();
  beforeEach(() => process.chdir(directoryWith({ 'backups/.keep': '' })));
  afterEach(() => process.chdir(start));

  test('when a relative one is set, then it is the same place from any directory', () => {
    const { defaults, read } = app();
    const [backups, other] = [path.resolve('backups'), path.resolve('../a,b')];
    expect(defaults('set', 'dir', './backups').stderr).toBe('');
    defaults('set', 'dirs', 'backups,"../a,b",~/x');
    defaults('set', 'name', './text');
    process.chdir(start);
    expect(read()).toMatchObject({ dir: backups, dirs: [backups, other, expect.anything()], name: './text' });
    expect(defaults('get', 'dirs').stdout).toContain('"~/x"');
  });

  test('when it must exist, then it is looked for in the working directory', () => {
    fs.mkdirSync(inAppDir('beside'));
    expect(app().defaults('set', 'dir', 'beside').stderr).toContain(`starts from ${process.cwd()}`);
  });
});

describe('a value that something overrides', () => {
  test.each([
    ['name', 'name: other', /^warning: name is saved, but .*config\.yaml:1, key name overrides it\.\n$/],
    ['limits.max', 'limits: { max: 2 }', /limits\.max is saved, but .*config\.yaml/],
    ['limits.max', 'limits: { min: 2 }', /^$/],
    ['name', 'dry_run: true', /^$/],
    ['name', 'name: [', /name is saved, but the settings can't be loaded: .*config\.yaml/],
  ])('when %s is set and another file has %j, then stderr matches %s', (key, yaml, warning) => {
    fs.writeFileSync(inAppDir('config.yaml'), yaml);
    const { defaults } = app();
    expect(defaults('set', key, '1')).toEqual({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(warning),
    });
    expect(defaults('get', key).stdout).toBe('1\n');
  });

  test('when it is a variable, then the warning names it and no value', () => {
    process.env.APP_DB_KEY = 'hunter2';
    expect(app().defaults('set', 'db.key', 'swordfish').stderr).toBe(
      'warning: db.key is saved, but environment, key APP_DB_KEY overrides it.\n',
    );
  });

  test('when an alias is set beside the main name, then the warning names that key', () => {
    expect(app('name = "a"').defaults('set', 'who', 'b').stderr).toContain('key name overrides it');
  });
});

describe('tables', () => {
  const content = '[app]\nname = "a"\n\n[app.db]\nn = 1\nkey = "hunter2"\n\n[app.limits.deep]\nmax = 2\n';

  test('when one is asked for, then each of its keys is printed, but a secret only with --reveal', () => {
    const { defaults } = app(content);
    expect(defaults('get', 'LIMITS').stdout).toBe('limits.deep.max = 2\n');
    expect(defaults('get', 'db')).toMatchObject({ status: 1, stdout: '', code: 'envwise.secret' });
    expect(defaults('get', 'db', '--reveal').stdout).toBe('db.n = 1\ndb.key = "hunter2"\n');
  });

  test('when one is removed, or its last key, then nothing of it is left', () => {
    const { defaults, read, text } = app(content);
    defaults('rm', 'db');
    defaults('rm', 'limits.deep.max');
    expect([text(), read().limits]).toEqual(['[app]\nname = "a"\n', undefined]);
    defaults('rm', 'name');
    expect(text().trim()).toBe('');
  });
});

test("when a group has the app's name, then its keys don't make a table that hides the others", () => {
  const { defaults, read, text } = app('', { userDefaults: true, app: 'app', section: 'db' });
  for (const pair of ['name a', 'db.n 1', 'dry_run true']) defaults('set', ...pair.split(' '));
  expect(text()).toBe('name = "a"\ndry_run = true\n\n[db]\nn = 1\n');
  expect(read()).toMatchObject({ name: 'a', dryRun: true, db: { n: 1 } });
});
