import fs from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { string } from '../../lib';
import {
  addSettings,
  configOption,
  presetCommands,
  userDefaultsCommands,
  verbosityOption,
} from '../../lib/commander';
import { directoryWith, fileWith, thrownBy } from '../helpers';
import { cli, useConfigHome } from './harness';

const inAppDir = useConfigHome();

const option = (flags) => new Option(flags);
const int = (text) => parseInt(text, 10);
const collect = (text, previous = []) => [...previous, text];

/** A program with these options, and a function that runs it on a file. Its options come after the call. */
function app(options, settings = {}) {
  const { program, run } = cli();
  configOption(program, settings);
  for (const each of [options].flat()) program.addOption(typeof each === 'string' ? option(each) : each);
  program.action(() => undefined);
  function on(file, ...args) {
    const [name, text] = typeof file === 'string' ? ['a.toml', file] : file;
    const result = run('--config', fileWith(name, text), ...args);
    const opts = { ...program.opts() };
    delete opts.config;
    return { ...result, stderr: result.stderr.replace(/\S*\/(?=a\.\w+)/g, ''), opts };
  }
  return { program, run, on };
}

describe('a value', () => {
  test.each([
    ['port = 80', () => '--port <n>', ['--port', '80']],
    ['port = 8_080', () => option('--port <n>').argParser(int), ['--port', '8080']],
    ['python = 3.10', () => '--python <version>', ['--python', '3.10']],
    ['python = [3.9, 3.10]', () => '--python <version...>', ['--python', '3.9', '3.10']],
    ['since = 2024-01-31', () => '--since <day>', ['--since', '2024-01-31']],
    ['on = false', () => '--on <boolean>', ['--on', 'false']],
    ['suffix = ""', () => option('--suffix <text>').default('.bak'), ['--suffix', '']],
    ['port = ""', () => option('--port <n>').argParser(Number).default(1), []],
    ['dry-run = true', () => '--dry-run', ['--dry-run']],
    ['dry_run = "yes"', () => '--dry-run', ['--dry-run']],
    ['dryRun = 1', () => '--dry-run', ['--dry-run']],
    ['[db]\nhost = "x"', () => ['--db <url>', '--db-host <name>'], ['--db-host', 'x']],
    ['color = false', () => '--no-color', ['--no-color']],
    ['color = true', () => '--no-color', []],
    ['no-color = true', () => '--no-color', ['--no-color']],
    ['noColor = false', () => ['--color', '--no-color'], ['--color']],
    ['color = false', () => ['--color', '--no-color'], ['--no-color']],
    ['cheese = false', () => ['--cheese <kind>', '--no-cheese'], ['--no-cheese']],
    ['cheese = "brie"', () => ['--no-cheese', '--cheese <kind>'], ['--cheese', 'brie']],
    ['no-proxy = "localhost"', () => '--no-proxy <hosts>', ['--no-proxy', 'localhost']],
    ['tip = true', () => '--tip [amount]', ['--tip']],
    ['tip = true', () => option('--tip [amount]').preset('20').argParser(int), ['--tip']],
    ['tip = 1', () => option('--tip [amount]').argParser(int), ['--tip', '1']],
    ['color = false', () => option('--color [when]').choices(['auto', 'false']), ['--color', 'false']],
    ['tag = ["a,b", 1]', () => option('--tag <t...>').default(['x']), ['--tag', 'a,b', '1']],
    ['tag = "a"', () => '--tag <t...>', ['--tag', 'a']],
    [
      'tag = ["a", "b"]',
      () => option('--tag <t...>').choices(['a', 'b']).default(['b']),
      ['--tag', 'a', 'b'],
    ],
    ['tag = ["a", "b"]', () => option('--tag <t>').argParser(collect).default(['x']), ['--tag=a', '--tag=b']],
    [
      'tag = ["a", "b"]',
      () =>
        option('--tag <t>')
          .argParser((t, all: string[]) => (all.push(t), all))
          .default([]),
      ['--tag=a', '--tag=b'],
    ],
    [
      'n = [1, 2]',
      () =>
        option('-n <n>')
          .argParser((n, sum: number) => sum + int(n))
          .default(0),
      ['-n1', '-n2'],
    ],
    ['tag = "a,b"', () => option('--tag <t>').argParser((text) => text.split(',')), ['--tag', 'a,b']],
    [
      'verbose = 3',
      () =>
        option('-v, --verbose')
          .argParser((_, n: number) => n + 1)
          .default(0),
      ['-vvv'],
    ],
    [
      'verbose = false',
      () =>
        option('-v, --verbose')
          .argParser((_, n: number) => n + 1)
          .default(0),
      [],
    ],
    [
      ['a.yaml', 'zip: 007\nv: 1.10\nid: 12345678901234567890'],
      () => ['--zip <z>', '-v <v>', '--id <i>'],
      ['--zip=007', '-v1.10', '--id=12345678901234567890'],
    ],
    [
      ['a.yaml', 'n: 0x1F\nrgb: 0xFF\nnone: ~'],
      () => [option('-n <n>').argParser(int), '--rgb <c>', '--none <x>'],
      ['-n31', '--rgb=0xFF'],
    ],
    [
      ['a.json', '{ "app": { "maxSize": 1.50, "x": true } }'],
      () => ['--max-size <n>', '-x'],
      ['--max-size=1.50', '-x'],
    ],
    [['a.ini', 'tag = a\ntag = b\nx = on'], () => ['--tag <t...>', '-x'], ['-x', '--tag', 'a', 'b']],
    [['a.ini', 'tag = ["a", 1.10]'], () => '--tag <t...>', ['--tag', 'a', '1.10']],
    ['tag = "[a-z]*"', () => '--tag <t...>', ['--tag', '[a-z]*']],
    [['a.cjs', 'exports.port = 80'], () => '--port <n>', ['--port=80']],
  ])('when the file is %j, then the options are as if typed (%#)', (file, options, typed) => {
    expect(app(options()).on(file)).toEqual(app(options()).on('', ...typed));
    expect(app(options()).on(file)).toMatchObject({ status: 0, stderr: '' });
  });

  test('when it turns off what no flag can, then it counts', () => {
    const options = [
      option('--cache').default(true),
      option('--tip [n]').default('5'),
      option('--tag <t...>').default(['x']),
    ];
    expect(app(options).on('cache = false\ntip = false\ntag = []').opts).toEqual({
      cache: false,
      tip: false,
      tag: [],
    });
  });

  const refuse = (error) =>
    option('--x <x>').argParser(() => {
      throw error;
    });

  test.each([
    ['"hunter2"', option('--x <x>').choices(['hunter', 'b']), 'expected one of hunter, b.'],
    ['"hunter2"', refuse(new InvalidArgumentError('Not a port.')), 'its parser refused it: Not a port.'],
    ['"hunter2"', refuse(new InvalidArgumentError('HUNTER2 is no port.')), 'its parser refused it.'],
    ['"hunter2"', option('--x <x>').argParser((text) => JSON.parse(text)), 'its parser refused it.'],
    [
      '["hunter2", "b"]',
      option('--x <x>').argParser((text, all = []) => {
        if (all.length) throw new Error(`after ${all}`);
        return [text];
      }),
      'its parser refused it.',
    ],
    ['"hunter2"', option('--x <x>').argParser(int), 'expected a number.'],
    ['"hunter2"', '--x', 'expected true or false'],
    ['["hunter2"]', '--x <x>', 'expected one value, not a list.'],
    ['[1, 2]', option('--x <x>').argParser(int), 'expected one value, not a list.'],
    [
      '["a", "hunter2"]',
      option('--x <x>').argParser((text) => text.split(',')),
      'expected one value, not a list.',
    ],
    ['{ a = "hunter2" }', '--x <x>', 'expected text'],
    ['[["hunter2"]]', '--x <x...>', 'expected text'],
  ])(
    'when it is %s and refused, then the error has the file, line and key, and not the value (%#)',
    (value, options, reason) => {
      const { status, code, stderr } = app(options).on(`# one\n[app]\nx = ${value}`);
      expect([status, code]).toEqual([1, 'envwise.invalidSettings']);
      expect(stderr).toContain(`x  invalid  a.toml:3, key app.x  ${reason}`);
      expect(stderr).not.toMatch(/hunter2/i);
    },
  );

  test.each([
    ['a.yaml', '\na: x\nb: x'],
    ['a.json', '{\n"a": "x",\n"b": "x" }'],
    ['a.ini', '\na = x\nb = x'],
    ['a.toml', '\ufeff\r\na = "x"\r\nb = "x"'],
  ])('when several are bad in %s, then one error lists each with its line', (name, text) => {
    expect(app(['-a', '-b']).on([name, text]).stderr).toMatch(/2 problems.*\n.*a\.\w+:2 .*\n.*a\.\w+:3 /);
  });
});

test('when a table stands for an option, then the error has the line of its header', () => {
  expect(app('--x <x>').on('\n[x]\na = 1').stderr).toContain('x  invalid  a.toml:2  expected text');
});

describe('the order', () => {
  const tags = () => option('--tag <t>').argParser(collect).env('TAG').default([]);

  test.each([
    ['', undefined, [], [], 'default'],
    ['tag = ["file"]', undefined, [], ['file'], 'config'],
    ['tag = ["file"]', 'variable', [], ['variable'], 'env'],
    ['tag = ["file"]', 'variable', ['--tag', 'typed'], ['typed'], 'cli'],
    ['tag = { bad = 1 }', undefined, ['--tag', 'typed'], ['typed'], 'cli'],
  ])(
    'when the file is %j, the variable %s and the flags %j, then it is %j from %s',
    (file, variable, args, tag, source) => {
      if (variable) process.env.TAG = variable;
      const { program, on } = app(tags());
      expect(on(file, ...args)).toMatchObject({ status: 0, opts: { tag } });
      expect(program.getOptionValueSource('tag')).toBe(source);
    },
  );

  test('when an option is required, then the file satisfies it, but not with an empty text', () => {
    const { on } = app(option('--token <t>').makeOptionMandatory());
    expect(on('token = "x"').status).toBe(0);
    expect(on('token = ""').code).toBe('commander.missingMandatoryOptionValue');
  });

  test('when parse is called again, then nothing of the first file is left', () => {
    const { run, on, program } = app(['-a <a>', tags()]);
    on('a = 1\ntag = ["x"]');
    expect(on('tag = ["y"]').opts).toEqual({ tag: ['y'] });
    run();
    expect(program.opts()).toEqual({ tag: [] });
  });

  test('when there are several files, then they stand as they do for addSettings', () => {
    fs.writeFileSync(inAppDir('config.yaml'), 'b: implicit');
    const configFiles = [fileWith('a.toml', '[app]\na = "listed"\nb = "listed"\n[other]\nc = 1')];
    const { run, on, program } = app(['-a <a>', '-b <b>'], { configFiles });
    expect([run().stderr, program.opts()]).toEqual(['', { a: 'listed', b: 'implicit' }]);
    expect(on('a = "named"').opts).toEqual({ a: 'named', b: 'listed' });
    expect(on('a = 1\nb = 1', '--config', fileWith('b.toml', 'b = 2')).opts).toEqual({ a: '1', b: '2' });
  });

  const quiet = () => [option('--quiet').env('QUIET').implies({ level: 'off' }), '--level <l>'];
  const formats = () => [option('--json').conflicts('csv'), '--csv'];

  test.each([
    [quiet, 'quiet = true', [], { quiet: true, level: 'off' }],
    [quiet, 'quiet = false', [], { quiet: false }],
    [quiet, 'quiet = true', ['--level=info'], { quiet: true, level: 'info' }],
    [quiet, 'level = "info"', ['--quiet'], { quiet: true, level: 'off' }],
    [formats, 'json = true', ['--csv'], { csv: true }],
    [formats, 'csv = true', ['--json'], { json: true }],
    [formats, 'json = false\ncsv = true', [], { json: false, csv: true }],
  ])(
    'when options have the rules of %p, the file is %j and the flags %j, then they are %j',
    (options, file, args, opts) => {
      expect(app(options()).on(file, ...args)).toEqual({ status: 0, stdout: '', stderr: '', opts });
    },
  );

  test('when a variable implies a value, then that wins over the file', () => {
    process.env.QUIET = '1';
    expect(app(quiet()).on('level = "info"').opts.level).toBe('off');
  });

  test('when two keys conflict, then the error names both', () => {
    expect(app(formats()).on('json = true\ncsv = true').stderr).toContain(
      "a.toml:2  it can't be used with a.toml:1, key json.",
    );
  });
});

describe('subcommands', () => {
  function tree(settings = {}) {
    const { program, run, on } = app(['--watch', '--watch-dir <d>'], settings);
    const watch = program
      .command('watch')
      .alias('w')
      .option('-h, --host <h>')
      .option('--dir <d>')
      .action(() => undefined);
    const add = new Command('add').requiredOption('--dry-run').action(() => undefined);
    program.command('remote').addCommand(add.exitOverride());
    return { program, run, on, watch, add };
  }

  test.each([
    [{}, '[remote.add]\ndry_run = true\n[watch]\nhost = "h"'],
    [{}, '[app.remote.add]\ndry_run = true\n[app.watch]\nhost = "h"'],
    [{ nestedDelimiter: '__' }, 'remote.add.dry_run = true\nwatch.host = "h"'],
  ])('when the options are %j and the file is %j, then each reads its table', (settings, file) => {
    const { on, watch, add } = tree(settings);
    expect([on(file, 'w'), watch.opts()]).toEqual([
      { status: 0, stdout: '', stderr: '', opts: {} },
      { host: 'h' },
    ]);
    expect([on(file, 'remote', 'add').stderr, add.opts()]).toEqual(['', { dryRun: true }]);
  });

  test("when an option is spelled like a subcommand's, then each gets only its own key", () => {
    const { on, watch } = tree();
    expect([on('watch-dir = "a"', 'watch').opts, watch.opts()]).toEqual([{ watchDir: 'a' }, {}]);
    expect([on('watch.dir = "a"', 'watch').opts, watch.opts()]).toEqual([{}, { dir: 'a' }]);
  });

  test('when a key is unknown in any table, then it warns once, or as unknownKeys says', () => {
    const file = 'host = "hunter2"\n[watch]\nhots = 1';
    expect(tree().on(file, 'watch').stderr).toBe(
      'warning: a.toml:1: no option reads host.\nwarning: a.toml:3: no option reads watch.hots. Did you mean watch.host?\n',
    );
    expect(tree({ unknownKeys: 'error' }).on(file, 'watch').status).toBe(1);
    expect(tree({ unknownKeys: 'ignore' }).on(file, 'watch').stderr).toBe('');
  });

  test.each([['--help'], ['watch', '--help'], ['remote', 'add', '-h'], ['remote', 'help', 'add']])(
    'when the file is broken and %s %s is typed, then help shows after one warning',
    (...args) => {
      const { on, add, program } = tree();
      add.configureOutput(program.configureOutput());
      expect(on('a = ', ...args)).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('Usage:'),
        stderr: expect.stringMatching(/^warning: a\.toml:1.*\n$/),
      });
    },
  );

  test("when -h is a subcommand's own option, then a broken file is an error", () => {
    expect(tree().on('a = ', 'watch', '-h', 'x').code).toBe('envwise.invalidSettings');
  });

  test.each(['port = 1', '[serve]\nport = 1'])(
    'when only a subcommand has the call, then it reads %j',
    (text) => {
      const { program, run } = cli();
      const serve = program.command('serve', { isDefault: true }).option('--port <n>');
      configOption(serve);
      expect([run('--config', fileWith('a.toml', text)).stderr, serve.opts().port]).toEqual(['', '1']);
    },
  );

  test('when a hook runs before a subcommand, then the options above are filled', () => {
    const { program, on } = tree();
    let seen;
    program.hook('preSubcommand', () => void (seen = program.opts().watch));
    on('watch = true', 'remote', 'add', '--dry-run');
    expect(seen).toBe(true);
  });
});

describe('with the other helpers', () => {
  test('when addSettings is there too, then they share --config, and each knows the keys of the other', () => {
    const { program, on } = app('--port <n>');
    const settings = addSettings(program, () => string('NAME'));
    expect(on('port = 1\nname = "x"')).toEqual({ status: 0, stdout: '', stderr: '', opts: { port: '1' } });
    expect(settings()).toBe('x');
  });

  test('when there are presets and user defaults, then they fill options, and set asks the parser', () => {
    const { program, run } = app([option('--port <n>').argParser(int), '--fast'], { userDefaults: true });
    presetCommands(program.command('presets'), { folder: directoryWith({ 'quick.toml': 'fast = true' }) });
    userDefaultsCommands(program.command('defaults'));
    expect(run('defaults', 'set', 'port', 'x').status).toBe(1);
    expect(run('defaults', 'set', 'port', '80').stderr).toBe('');
    run('--config', 'quick');
    expect(program.opts()).toMatchObject({ port: 80, fast: true });
  });

  test('when the file gives the verbosity, then it sets the level', () => {
    const { program, on } = app([]);
    const setLevel = jest.fn();
    verbosityOption(program, setLevel);
    on('verbose = 2');
    expect(setLevel.mock.calls).toEqual([['info']]);
  });
});

test('when the file has the key version or config, then it is unknown', () => {
  const { program, on } = app([]);
  program.version('1.0.0');
  expect(on('version = 2\nconfig = "x"').stderr).toMatch(/^warning: .* version\.\nwarning: .* config\.\n$/);
});

test('when the program has no name, then its script names it', () => {
  const program = new Command().option('--port <n>').argument('[file]');
  configOption(program, { configArgument: 'file' });
  program.parse(['node', 'tool.js', fileWith('a.toml', '[tool]\nport = 1')]);
  expect(program.opts().port).toBe('1');
});

test.each([
  [{ envPrefix: 'A' }, 'configOption: unknown option envPrefix'],
  [{ implicit: 1 }, 'configOption: implicit must be'],
  [{}, 'configOption: configFlag needs --config, which is taken. Rename it with configFlag.'],
])('when the options are %j beside a --config of its own, then a TypeError says so', (options, message) => {
  const error = thrownBy(() => configOption(new Command('app').option('--config <name>'), options));
  expect([error.name, error.message]).toEqual(['TypeError', expect.stringContaining(message)]);
});

test.each([
  ['a.yaml', 'open: False\nproxy: FALSE'],
  ['a.ini', 'open = False\nproxy = False'],
])('when %s spells false with capitals, then an option that may take text is off', (...file) => {
  expect(app(['--open [browser]', '--proxy <url>', '--no-proxy']).on(file).opts).toEqual({
    open: false,
    proxy: false,
  });
});

test('when a parser would misread the spelling of a number, then it gets the number or the file is refused', () => {
  const octal = () => option('--mode <m>').argParser((text) => parseInt(text, 8));
  expect(app(option('--n <n>').argParser(int)).on(['a.yaml', 'n: 1e3']).opts).toEqual({ n: 1000 });
  expect(app(octal()).on('mode = "644"').opts).toEqual({ mode: 0o644 });
  for (const file of ['mode = 0o644', ['a.yaml', 'mode: 0o644']])
    expect(app(octal()).on(file).stderr).toContain('Put its digits in quotes.');
});
