import fs from 'node:fs';
import path from 'node:path';
import { boolean, float, integer, string, values } from '../../../lib';
import { addSettings } from '../../../lib/commander';
import { directoryWith, fileWith } from '../../helpers';
import { cli, useConfigHome } from '../harness';

const inAppDir = useConfigHome();

function app(options = {}, fn: () => unknown = () => string('NAME', 'default')) {
  const { program, run } = cli();
  let value;
  const settings = addSettings(program, fn, options);
  program.action(() => void (value = settings()));
  if ('configArgument' in options) program.argument('[files...]');
  return (...args) => ({ ...run(...args), value });
}

test.each([
  ['a.toml', 'name = "x"'],
  ['a.toml', '[app]\nname = "x"\n[other]\nname = "y"'],
  ['a.yaml', 'App:\n  name: x'],
  ['a.ini', '[app]\nname = x'],
  ['a.json', '{ "name": "x" }'],
  ['a.cjs', 'module.exports = { app: { name: "x" } }'],
  ['.apprc', 'name = "x"'],
])('when --config names %s with %j, then it is read', (name, text) => {
  expect(app()('--config', fileWith(name, text))).toMatchObject({ value: 'x', stderr: '' });
});

test('when a setting stands beside the section, then a warning says that it is not read', () => {
  const { value, stderr } = app()('--config', fileWith('a.toml', 'name = "hunter2"\n[app]'));
  expect(value).toBe('default');
  expect(stderr).toMatch(
    /^warning: .*a\.toml, key name: it is outside the app table, so it is not read\.\n$/,
  );
});

test('when a setting has the name of the app, then a flat file can set it', () => {
  expect(app({}, () => string('APP'))('--config', fileWith('a.toml', 'app = "x"')).value).toBe('x');
});

test('when the section is dotted, then it is found', () => {
  const file = fileWith('a.toml', '[project]\nx = 1\n[tool.app]\nname = "x"');
  expect(app({ section: 'tool.app' })('--config', file)).toMatchObject({ value: 'x', stderr: '' });
});

test('when --config is repeated or names a folder, then later files win, each flat or not', () => {
  const folder = directoryWith({ '1.toml': 'a = 1\nb = 1\nc = 1', '2.toml': '[app]\nb = 2\nc = 2' });
  const run = app({}, () => ['A', 'B', 'C'].map((name) => integer(name)));
  expect(run('--config', folder, '--config', fileWith('c.toml', 'c = 3')).value).toEqual([1, 2, 3]);
});

test.each([
  ['absent.toml', 'does not exist'],
  ['', 'is empty'],
])('when --config names %j, then it is an error', (file, message) => {
  expect(app()('--config', file)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test('when a file is broken, then the error names the line and quotes nothing', () => {
  const { stderr } = app()('--config', fileWith('a.toml', '\nname = hunter2'));
  expect(stderr).toContain('a.toml:2');
  expect(stderr).not.toContain('hunter2');
});

test('when the flags are renamed or switched off, then the old names are free', () => {
  const run = app({ configFlag: '-f, --file', setFlag: false }, () => [string('CONFIG'), string('SET')]);
  expect(run('-f', fileWith('a.toml', 'config = "a"'), '--set', 'b').value).toEqual(['a', 'b']);
});

test('when config files are arguments, then they win over --config and the implicit file is not read', () => {
  fs.writeFileSync(inAppDir('config.toml'), 'broken');
  const [a, b] = ['a', 'b'].map((name) => fileWith('a.toml', `name = "${name}"`));
  expect(app({ configArgument: 'files' })(a, b, '--config', a).value).toBe('b');
});

describe('the implicit file', () => {
  beforeEach(() => {
    fs.writeFileSync(inAppDir('config.yaml'), 'name: implicit');
    fs.writeFileSync(inAppDir('config.js'), 'throw new Error("ran")');
    fs.writeFileSync(inAppDir('other.toml'), 'name = "other"');
  });

  test.each([
    [undefined, 'implicit'],
    [false, 'default'],
    ['other.toml', 'other'],
    ['other.*', 'other'],
    ['absent', 'default'],
  ])('when implicit is %j, then the value is %j', (implicit, value) => {
    expect(app({ implicit })()).toMatchObject({ value, stderr: '' });
  });

  test('when there is only a module, then a warning says that it is not read, unless a layer names it', () => {
    fs.rmSync(inAppDir('config.yaml'));
    expect(app()()).toMatchObject({
      value: 'default',
      stderr: expect.stringMatching(/config\.js: it is not read/),
    });
    fs.writeFileSync(inAppDir('config.js'), 'exports.app = { name: "module" }');
    expect(app({ configFiles: [inAppDir('config.js')] })()).toMatchObject({ value: 'module', stderr: '' });
  });

  test('when --config is given, then it is not read', () => {
    expect(app()('--config', fileWith('a.toml', '')).value).toBe('default');
  });
});

test('when a file of configFiles lacks the section, then it is taken to be for another program', () => {
  const configFiles = [
    fileWith('package.json', '{ "name": "other" }'),
    path.join(directoryWith(), 'absent.toml'),
  ];
  expect(app({ configFiles })()).toMatchObject({ value: 'default', stderr: '' });
});

test('when the order is changed, then files can beat flags, and other sources take their place in it', () => {
  const run = app({ order: ['environment', values({ NAME: 'own' }), 'flags', 'files', 'config'] });
  process.env.APP_NAME = 'environment';
  expect(run().value).toBe('own');
  expect(run('--name', 'flag').value).toBe('flag');
  expect(run('--name', 'flag', '--config', fileWith('a.toml', 'name = "file"')).value).toBe('file');
});

test('when a subcommand adds settings, then they come from the same places', () => {
  const { program, run } = cli();
  addSettings(program, () => 1, { app: 'tool', configFiles: [fileWith('a.toml', '[tool]\na = 1')] });
  const settings = addSettings(program.command('sub'), () => [integer('A'), integer('B')]);
  process.env.TOOL_B = '2';
  run('sub');
  expect(settings()).toEqual([1, 2]);
});

describe('unknown keys', () => {
  const fn = () => boolean('MAIL', false) && string('SENDER');
  const file = () => fileWith('a.toml', 'sender = "x"\nmial = true');

  test('when a key is a slip, then it warns, but not for a setting behind a condition', () => {
    expect(app({}, fn)('--config', file()).stderr).toMatch(/^warning: .*reads mial\. Did you mean MAIL\?\n$/);
  });

  test('when unknownKeys or onWarning is given, then it holds', () => {
    const onWarning = jest.fn();
    expect(app({ unknownKeys: 'error' }, fn)('--config', file()).status).toBe(1);
    expect(app({ unknownKeys: 'ignore' }, fn)('--config', file()).stderr).toBe('');
    expect(app({ onWarning }, fn)('--config', file()).stderr).toBe('');
    expect(onWarning.mock.calls).toEqual([[expect.objectContaining({ code: 'UNKNOWN_KEY' })]]);
  });
});

test("when a subcommand joins with addCommand, then it has the program's prefix and table", () => {
  const { program, run } = cli();
  const serve = program.createCommand('serve');
  let seen;
  const settings = addSettings(serve, () => [string('A', 'default'), string('B', 'default')]);
  serve.action(() => void (seen = [...settings()]));
  addSettings(program, () => string('C', 'default'));
  program.addCommand(serve);
  process.env.APP_A = 'variable';
  expect(run('serve', '--config', fileWith('a.toml', '[app]\nb = "file"')).stderr).toBe('');
  expect(seen).toEqual(['variable', 'file']);
});

test("when a file in APP_SETTINGS lacks the app's table, then a warning says so", () => {
  const { program, run } = cli();
  addSettings(program, () => string('A', 'default'));
  program.action(() => undefined);
  process.env.APP_SETTINGS = fileWith('a.toml', 'a = "flat"');
  expect(run().stderr).toMatch(/has no app table/);
});

describe('a program named train', () => {
  const train = (epochs, options = {}) =>
    app({ app: 'train', ...options }, () => [float('MODEL_LEARNING_RATE', 0), integer(epochs, 0)]);
  const GIN = 'Model.learning_rate = 0.1\ntrain.num_epochs = 1\n';

  test.each([
    ['a.gin', GIN, 'TRAIN_NUM_EPOCHS'],
    ['a.gin', GIN, 'NUM_EPOCHS'],
    ['a.toml', '[model]\nlearning_rate = 0.1\n[train]\nnum_epochs = 1', 'TRAIN_NUM_EPOCHS'],
    ['a.toml', '[train.model]\nlearning_rate = 0.1\n[train.train]\nnum_epochs = 1', 'TRAIN_NUM_EPOCHS'],
    ['a.yaml', 'model: { learning_rate: 0.1 }\ntrain: { num_epochs: 1 }', 'TRAIN_NUM_EPOCHS'],
  ])('when %s is %j and it reads %s, then no key is lost', (name, text, epochs) => {
    const file = fileWith(name, text);
    expect(train(epochs)('--config', file)).toMatchObject({ value: [0.1, 1], stderr: '' });
    expect(train(epochs)('--config', path.dirname(file))).toMatchObject({ value: [0.1, 1], stderr: '' });
  });

  test('when the gin file is in configFiles, then no key is lost either', () => {
    const file = fileWith('a.gin', GIN);
    for (const listed of [file, path.dirname(file)])
      expect(train('TRAIN_NUM_EPOCHS', { configFiles: [listed] })()).toMatchObject({
        value: [0.1, 1],
        stderr: '',
      });
  });

  test('when a text setting has the name of a function in the gin file, then that setting stays unset', () => {
    const read = () => [string('MODEL', 'm'), string('TRAIN', 't'), float('MODEL_LEARNING_RATE')];
    expect(app({ app: 'train' }, read)('--config', fileWith('a.gin', GIN)).value).toEqual(['m', 't', 0.1]);
    const configFiles = [fileWith('a.gin', 'Model.learning_rate = 0.1')];
    expect(app({ app: 'train', configFiles }, read)().value).toEqual(['m', 't', 0.1]);
    for (const named of [configFiles[0], path.dirname(configFiles[0])]) {
      expect(app({ app: 'train' }, read)('--config', named).value).toEqual(['m', 't', 0.1]);
      expect(app({ app: 'train', section: null }, read)('--config', named).value).toEqual(['m', 't', 0.1]);
    }
  });

  test("when a key could be either of two settings, then it is only that of the app's table", () => {
    const run = app({ app: 'train' }, () => ['N', 'TRAIN_N', 'TRAIN_M'].map((name) => integer(name, 0)));
    expect(run('--config', fileWith('a.toml', '[train]\nn = 1\nm = 2')).value).toEqual([1, 0, 2]);
  });
});

describe('formats', () => {
  const parse = (text) => Object.fromEntries([text.split('=')]);
  const formats = { '*.properties': parse, Appfile: parse };
  const file = () => fileWith('a.properties', 'name=x');

  test.each([
    ['named', () => app({ formats })('--config', file())],
    ['in a folder', () => app({ formats })('--config', path.dirname(file()))],
    ['without an extension', () => app({ formats })('--config', fileWith('Appfile', 'name=x'))],
    ['in configFiles', () => app({ formats, section: null, configFiles: [file()] })()],
    ['implicit', () => (fs.writeFileSync(inAppDir('config.properties'), 'name=x'), app({ formats })())],
  ])("when a file of the program's own format is %s, then it is read", (_, run) => {
    expect(run()).toMatchObject({ value: 'x', stderr: '' });
  });

  test('when a format is no function, then a TypeError says so', () => {
    expect(() => app({ formats: { '*.x': 'ini' } })).toThrow('addSettings: formats must map');
  });
});
