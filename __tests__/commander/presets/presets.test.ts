import fs from 'node:fs';
import path from 'node:path';
import { secret, string } from '../../../lib';
import { addSettings, pluginCommands, presetCommands } from '../../../lib/commander';
import { directoryWith } from '../../helpers';
import { cli, useConfigHome } from '../harness';

useConfigHome();

/** A project whose dependencies announce the given things. */
function project(announcements, files = {}) {
  const dependencies = Object.fromEntries(
    [...Object.keys(announcements), 'absent'].map((name) => [name, '*']),
  );
  const manifests = Object.entries(announcements).map(([name, app]) => [
    `node_modules/${name}/package.json`,
    JSON.stringify({ exports: {}, envwise: { app, other: { presets: { foreign: 'a.toml' } } } }),
  ]);
  const root = directoryWith({
    'packages/app/package.json': JSON.stringify({ dependencies }),
    ...Object.fromEntries(manifests),
    ...files,
  });
  return { root, packageJson: path.join(root, 'packages/app/package.json') };
}

describe('presets', () => {
  function app(announcements = {}) {
    const { root, packageJson } = project(
      { '@scope/more': { presets: { fast: './a.toml', extra: './a.toml' } }, ...announcements },
      {
        'presets/fast.toml': '# Goes fast\nname = "fast"\nkey = "hunter2"\n',
        'presets/slow.yaml': 'app:\n  name: 1.10\n  id: 12345678901234567890123',
        'presets/code.js': 'throw new Error("ran")',
        'presets/README.md': '',
        'node_modules/@scope/more/a.toml': 'name = "more"',
      },
    );
    const { program, run } = cli();
    const settings = addSettings(program, () => [string('NAME'), secret('KEY', { isOptional: true })]);
    program.action(() => undefined);
    presetCommands(program.command('presets'), { folder: path.join(root, 'presets'), packageJson });
    return { root, run, read: (...args) => (run(...args), settings()[0]) };
  }

  test('when they are listed, then a name that is taken gets its package before it', () => {
    expect(app().run('presets', 'list').stdout.replace(/ +/g, ' ')).toBe(
      'fast Goes fast\nslow\n@scope/more:fast (from @scope/more)\nextra (from @scope/more)\n',
    );
  });

  test('when a name stands for a config path, then the preset is read', () => {
    const { read } = app();
    expect(['fast', 'slow', '@scope/more:fast'].map((name) => read('--config', name))).toEqual([
      'fast',
      '1.10',
      'more',
    ]);
    process.env.APP_SETTINGS = 'extra';
    expect(read()).toBe('more');
  });

  test('when a file has the name of a preset, then the file is read, with a warning', () => {
    const { run, read } = app();
    const cwd = process.cwd();
    process.chdir(directoryWith({ fast: 'name = "file"' }));
    try {
      expect(read('--config', 'fast')).toBe('file');
      expect(run('--config', 'fast').stderr).toBe('warning: ./fast is read, not the preset of that name.\n');
    } finally {
      process.chdir(cwd);
    }
  });

  test('when a name is unknown, then the error suggests one', () => {
    const { run } = app();
    expect(run('--config', 'fsat').stderr).toContain('no such file or preset. Did you mean fast?');
    expect(run('presets', 'describe', '../x').stderr).toContain('no such preset. Presets: fast, slow');
  });

  test('when one is described, then values keep their spelling and secrets are masked', () => {
    const { run } = app();
    expect(run('presets', 'describe', 'fast').stdout).toBe(
      'fast  Goes fast\n\nname = "fast"\nkey = "****"\n',
    );
    expect(run('presets', 'describe', 'slow').stdout).toContain(
      'app.name = 1.10\napp.id = 12345678901234567890123\n',
    );
  });

  test('when one is copied, then no file is overwritten, through a link neither, and the format is kept', () => {
    const { root, run } = app();
    const folder = directoryWith({ 'mine.toml': 'mine' });
    const at = (name) => path.join(folder, name);
    fs.symlinkSync(at('absent'), at('link.toml'));
    const statuses = ['', 'mine.toml', 'link.toml', 'a.yaml', 'no/a.toml'].map(
      (name) => run('presets', 'copy', 'fast', at(name)).status,
    );
    expect(statuses).toEqual([0, 1, 1, 1, 1]);
    expect(fs.readdirSync(folder).sort()).toEqual(['fast.toml', 'link.toml', 'mine.toml']);
    expect(fs.readFileSync(at('mine.toml'), 'utf8')).toBe('mine');
    expect(fs.readFileSync(at('fast.toml'))).toEqual(fs.readFileSync(path.join(root, 'presets/fast.toml')));
  });

  test('when a module is in the folder, then it is not run, and list says so', () => {
    const { run } = app();
    const told = expect.stringContaining(
      'code.js: it is no preset, since a module in the folder is never run',
    );
    expect(run('presets', 'list')).toMatchObject({ status: 0, stderr: told });
    expect(run('--config', 'code').stderr).toContain('code: there is no such file or preset');
  });

  test("when a preset is a module's export, then it is listed, and its copy loads as the message says", () => {
    const { root, run, read } = app({ code: { presets: { prod: './c.cjs:prod' } } });
    fs.writeFileSync(path.join(root, 'node_modules/code/c.cjs'), '// Live\nexports.prod = { name: "live" };');
    expect(run('presets', 'list').stdout).toMatch(/^prod +Live \(from code\)$/m);
    const [, copy] = /name it as (.*)/.exec(run('presets', 'copy', 'prod', directoryWith()).stdout);
    expect([path.basename(copy), read('--config', copy)]).toEqual(['c.cjs:prod', 'live']);
  });

  test("when a preset has the program's own format, then it is read, described and copied", () => {
    const { program, run } = cli();
    const settings = addSettings(program, () => string('NAME'), {
      formats: { '*.txt': (name) => ({ name }) },
    });
    program.action(() => undefined);
    presetCommands(program.command('presets'), { folder: directoryWith({ 'plain.txt': 'x' }) });
    expect([run('--config', 'plain').stderr, settings()]).toEqual(['', 'x']);
    expect(run('presets', 'describe', 'plain').stdout).toContain('name = "x"');
    const copies = ['a.txt', 'a.other'].map((name) => path.join(directoryWith(), name));
    expect(copies.map((copy) => run('presets', 'copy', 'plain', copy).status)).toEqual([0, 1]);
  });

  test("when a dependency's announcement is broken, then it warns and the others work", () => {
    const { stdout, stderr } = app({ broken: { presets: ['a.toml'] } }).run('presets', 'list');
    expect(stdout).toContain('extra');
    expect(stderr).toContain('envwise.app.presets must map plain names to paths');
  });
});

describe('plugins', () => {
  function app(commands) {
    const { packageJson } = project(
      { plugin: { commands } },
      {
        'node_modules/plugin/good.js':
          'exports.default = (command) => command.action(() => command.error(command.name()));',
        'node_modules/plugin/throws.js': 'module.exports = () => { throw new RangeError("hunter2"); };',
        'node_modules/plugin/empty.js': '',
      },
    );
    const { program, run } = cli();
    const warnings = [];
    const { writeErr } = program.configureOutput();
    program.command('own');
    program.configureOutput({ writeErr: (text) => (warnings.push(text), writeErr(text)) });
    pluginCommands(program, { packageJson });
    return { run, warnings: warnings.join(''), names: program.commands.map((command) => command.name()) };
  }

  test('when a dependency announces commands, then they run, and none replaces one of the app', () => {
    const { run, names } = app({ extra: './good.js', own: './good.js' });
    expect(names).toEqual(['own', 'extra', 'plugin:own']);
    expect(run('extra').stderr).toBe('extra\n');
  });

  test('when plugins fail, then each is left out with a warning that quotes nothing', () => {
    const { names, warnings } = app({ a: './throws.js', b: './empty.js', c: './absent.js', d: './good.js' });
    expect(names).toEqual(['own', 'd']);
    expect(warnings.match(/since .*/g)).toEqual([
      'since it threw RangeError.',
      'since its default export is not a function.',
      'since it threw MODULE_NOT_FOUND.',
    ]);
  });
});
