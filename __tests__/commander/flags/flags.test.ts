import { Command } from 'commander';
import {
  boolean,
  check,
  explain,
  group,
  integer,
  integerList,
  json,
  load,
  secret,
  string,
  stringList,
  url,
  values,
} from '../../../lib';
import { addSettings } from '../../../lib/commander';
import { state } from '../../../lib/base/state';
import { everythingIn, fileWith } from '../../helpers';
import { cli, useConfigHome } from '../harness';

useConfigHome();

function app(fn, options = {}) {
  const { program, run } = cli();
  const settings: () => unknown = addSettings(program, fn, options);
  program.action(() => undefined);
  function read(...args) {
    expect(run(...args)).toMatchObject({ status: 0, stderr: '' });
    return settings();
  }
  return { program, run, read, settings };
}

describe('flags', () => {
  test('when a setting is in a group or in camel case, then its flag is in kebab case', () => {
    const { read } = app(() => [group('DB', () => integer('POOL_SIZE')), string('apiHost')]);
    expect(read('--db-pool-size', '-1_000', '--api-host=007')).toEqual([-1000, '007']);
  });

  test('when no boolean flag is typed, then a file keeps its say, and else the last flag wins', () => {
    const { read } = app(() => boolean('COLOR', true));
    const file = fileWith('a.toml', 'color = false');
    expect(read('--config', file)).toBe(false);
    expect(read('--config', file, '--no-color', '--color')).toBe(true);
    expect(read('--color', '--no-color')).toBe(false);
    expect(read()).toBe(true);
  });

  test('when a name starts with NO_, then its flag negates nothing', () => {
    const { read } = app(() => [boolean('NO_COLOR', false), string('NO_PROXY', 'a'), string('PROXY', 'b')]);
    expect(read()).toEqual([false, 'a', 'b']);
    expect(read('--no-color', '--no-proxy', 'c')).toEqual([true, 'c', 'b']);
  });

  test.each([
    [
      ['a,b', 'c'],
      ['a', 'b', 'c'],
    ],
    [
      ['["a,b"]', '" c "', '["d"]'],
      ['a,b', ' c ', 'd'],
    ],
    [['[]'], []],
  ])('when a list flag is given %j, then the list is %j', (texts, items) => {
    const { read } = app(() => stringList('TAG', ['default']));
    expect(read(...texts.flatMap((text) => ['--tag', text]))).toEqual(items);
  });

  test('when a quote opens in one flag and closes in the next, then it is refused', () => {
    expect(app(() => stringList('TAG')).run('--tag', '"a', '--tag', 'b"').stderr).toContain(
      'a quote is not closed',
    );
  });

  test('when a list has its own delimiter, then each flag is split by it', () => {
    expect(app(() => integerList('N', { delimiter: ';' })).read('--n', '1;2', '--n', '3')).toEqual([1, 2, 3]);
  });

  test('when a setting is behind a condition, then it has a flag, which warns while the condition is off', () => {
    const { read, run } = app(() => (boolean('MAIL', false) ? url('SMTP_URL').host : 'off'));
    expect(read('--mail', '--smtp-url', 'smtp://mail.example')).toBe('mail.example');
    expect(run('--smtp-url', 'smtp://mail.example').stderr).toBe(
      'warning: --smtp-url has no effect: SMTP_URL is read only when MAIL is true.\n',
    );
  });

  test('when a load inside has its own sources, then a flag that it ignores warns', () => {
    const { run } = app(() => load(() => string('A'), { sources: [values({ A: 'x' })] }));
    expect(run('--a', 'y').stderr).toContain('--a has no effect');
  });

  test('when flags are shortened, renamed, hidden or dropped, then the command follows', () => {
    const { read, run } = app(() => ['A', 'B', 'C', 'D'].map((name) => string(name, '-')), {
      flags: { A: '-x', b: '--bee <insect>', C: { hidden: true }, D: false },
    });
    expect(read('-x1', '--bee', '2', '--c', '3')).toEqual(['1', '2', '3', '-']);
    expect(run('--d', '4').code).toBe('commander.unknownOption');
    expect(
      run('--help')
        .stdout.match(/^ {2}-.*?(?= {2})/gm)
        .slice(3, -1),
    ).toEqual(['  -x, --a <text>', '  --bee <insect>']);
  });

  test('when a setting is secret, then it has a flag only on request, and opts() hides it', () => {
    expect(app(() => secret('TOKEN')).run('--token', 'hunter2').stderr).toMatch(
      /^error: unknown option '--token'/,
    );
    const { program, read } = app(() => secret('TOKEN').reveal(), { flags: { TOKEN: true } });
    expect(read('--token', 'hunter2', '--set', 'token=hunter2')).toBe('hunter2');
    expect(everythingIn(program.opts())).not.toContain('hunter2');
  });

  test.each(['--token=hunter2', "--tokn=it's\nhunter2", '-phunter2', '--loud=hunter2'])(
    'when commander refuses %j, then its error shows no value',
    (argument) => {
      const { run } = app(() => [secret('TOKEN'), boolean('LOUD', false)]);
      for (const { stderr } of [run(argument), run('--dump-config', argument)]) {
        expect(stderr).toMatch(/^error: unknown option '-.*…'/);
        expect(stderr).not.toContain('hunter2');
      }
    },
  );

  test('when commander 15 lists spare arguments, then they are left out', () => {
    const { program, run } = app(() => 1);
    program.action(() =>
      program.error('error: too many arguments. Expected 0 arguments but got 1: hunter2.'),
    );
    expect(run().stderr).toBe('error: too many arguments. Expected 0 arguments but got 1.\n');
  });

  test('when a flag gave the value, then explain names it', () => {
    const { read } = app(() => ({ name: string('NAME') }));
    expect(explain(read('--name', 'x') as object)[0].origin).toEqual({
      source: 'command line',
      key: '--name',
    });
  });
});

describe('--set', () => {
  test('when a key is set twice in any spelling, then the later wins and keeps its text', () => {
    const { read } = app(() => group('DB', () => string('HOST')));
    expect(read('--set', 'db.host=a', '--set', 'dbHost=b=c')).toBe('b=c');
    expect(read('--set', 'DB_HOST=1.10')).toBe('1.10');
    expect(read('--set', 'db-host=12')).toBe('12');
  });

  test('when a key is inside a json setting, then the rest of the table stays', () => {
    const file = fileWith('a.toml', '[limits]\nmin = 1\nmax = 2');
    const args = ['--config', file, '--set', 'limits.max=3', '--set', 'limits.id=007'];
    expect(app(() => json('LIMITS')).read(...args)).toEqual({ min: 1, max: 3, id: '007' });
  });

  test.each([
    ['nmae=hunter2', 'no getter reads nmae. Did you mean NAME?'],
    ['__proto__.name=hunter2', 'no getter reads __proto__.name'],
    [`${'a.'.repeat(200)}a=hunter2`, 'past the limit of 100 levels'],
    ['hunter2', '--set takes key=value'],
    ['=hunter2', '--set takes key=value'],
  ])('when it is given %#, which sets nothing, then it is an error without the value', (pair, message) => {
    const { status, stderr } = app(() => string('NAME', 'x')).run('--set', pair);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stderr).not.toContain('hunter2');
  });
});

describe('arguments', () => {
  function withArgument(name, fn) {
    const { program, run } = app(fn, { arguments: { it: 'IT' } });
    const action = jest.fn();
    program.argument(name).action((value) => action(value));
    return (...args) => (run(...args).status === 0 ? action.mock.lastCall[0] : 'failed');
  }

  test('when an argument stands for a setting, then the action gets it parsed, or else the setting', () => {
    const given = withArgument('[it]', () => integer('IT'));
    expect([given('3', '--it', '4'), given('--it', '4'), given('x'), given()]).toEqual([
      3,
      4,
      'failed',
      'failed',
    ]);
  });

  test('when the argument is variadic, then each word is one item', () => {
    expect(withArgument('[it...]', () => stringList('IT'))('a,b', 'c')).toEqual(['a,b', 'c']);
  });

  test('when the setting is a secret, then the action gets it wrapped', () => {
    expect(withArgument('[it]', () => secret('IT'))('hunter2').reveal()).toBe('hunter2');
  });
});

describe('several sets', () => {
  test('when a command takes two, then they share flags and files, and one error lists the problems of both', () => {
    const { program, run } = app(() => [integer('A'), string('BOTH', '')]);
    const second = addSettings(program, () => [integer('B'), string('BOTH', '')]);
    expect(run('--a', 'x').stderr).toMatch(/2 problems.*\n {2}A .*\n {2}B /);
    expect(run('--config', fileWith('a.toml', 'a = 1\nb = 2'), '--both', 'z').stderr).toBe('');
    expect(second()).toEqual([2, 'z']);
  });

  test.each([false, true])(
    'when parent and subcommand share a flag (positional: %s), then both see it',
    (positional) => {
      const { program, run } = cli();
      program.enablePositionalOptions(positional);
      const outer = addSettings(program, () => [string('NAME'), integer('N')]);
      const sub = new Command('sub').action(() => undefined);
      const inner = addSettings(sub, () => string('NAME'), { app: 'app' });
      program.addCommand(sub);
      expect(run('sub', '--name', 'x', '--config', fileWith('a.toml', 'n = 1')).stderr).toBe('');
      expect([outer(), inner()]).toEqual([['x', 1], 'x']);
    },
  );

  test("when a subcommand doesn't ask for its parent's settings, then they may be missing", () => {
    const { program, run, settings } = app(() => string('NAME'));
    program.command('init').action(() => undefined);
    program.command('use').action(() => void settings());
    expect([run('init').status, run('use').code]).toEqual([0, 'envwise.invalidSettings']);
  });

  test("when a hook asked early, then a subcommand's flags still count", () => {
    const { program, run, settings } = app(() => string('NAME', 'early'));
    program.enablePositionalOptions().hook('preSubcommand', () => void settings());
    addSettings(program.command('sub'), () => string('NAME', 'early'));
    run('sub', '--name', 'late');
    expect(settings()).toBe('late');
  });
});

test('when validate objects, then its message ends the program', () => {
  const { run } = app(() => integer('N', 1), { validate: (n) => n % 2 === 0 || 'N must be even.' });
  expect(run().stderr).toBe('error: 1 problem in the settings:\n  N must be even.\n');
});

test('when a tool is listening, then it can load the settings without a command line', () => {
  const deferred = [];
  state.tool = { defer: (load) => void deferred.push(load) };
  app(() => [integer('A'), integer('B')]);
  delete state.tool;
  process.env.APP_A = '1';
  const { errors } = check(() => deferred.map((loadSet) => loadSet()));
  expect(errors.map(({ variable }) => variable)).toEqual(['B']);
});

describe('misuse', () => {
  test.each([
    [{ flag: {} }, 'Did you mean flags?'],
    [{ flags: { NMAE: '-n' } }, 'Did you mean NAME?'],
    [{ flags: { NAME: 'n' } }, 'is not a flag'],
    [{ flags: { NAME: '--name [text]' } }, 'is not a flag'],
    [{ flags: { NAME: '--config' } }, 'NAME needs --config, which is taken'],
    [{ flags: { NAME: '--help' } }, 'NAME needs --help, which is taken'],
    [{ arguments: { who: 'WHO' } }, 'WHO, which is not a setting'],
    [{ order: ['flags', 'config'] }, 'order must hold each'],
    [{ configFlag: 'conf' }, 'configFlag must be a flag'],
    [{ app: '' }, 'give the app option'],
  ])('when the options are %j, then a TypeError says so', (options, message) => {
    expect(() => app(() => string('NAME'), options)).toThrow(message);
  });

  test('when the settings are asked for before parse, then it throws, since flags would be missed', () => {
    expect(app(() => 1).settings).toThrow('before the command line was parsed');
  });

  test('when an argument that the options name is absent, then parse throws', () => {
    expect(app(() => 1, { configArgument: 'files' }).run).toThrow('has no argument files');
  });
});

describe('a list whose flag is not split', () => {
  const exclude = () =>
    app(() => stringList('EXCLUDE', ['default']), { flags: { EXCLUDE: { split: false } } });

  test.each([
    [['*.{jpg,png}'], ['*.{jpg,png}']],
    [
      ['[ab],c', '"d', ' e'],
      ['[ab],c', '"d', ' e'],
    ],
    [['', 'a,b'], ['a,b']],
    [[''], ['default']],
  ])('when %j is typed, then the items are %j', (texts, items) => {
    expect(exclude().read(...texts.flatMap((text) => ['--exclude', text]))).toEqual(items);
  });

  test('when its variable is set, then that is still split', () => {
    process.env.APP_EXCLUDE = 'a,b';
    expect(exclude().read()).toEqual(['a', 'b']);
  });

  test('when an argument stands for it, then that is one item too', () => {
    const options = { flags: { GLOBS: { split: false } }, arguments: { glob: 'GLOBS' } };
    const { program, read } = app(() => stringList('GLOBS'), options);
    program.argument('[glob]');
    expect(read('{a,b}')).toEqual(['{a,b}']);
  });

  test('when the setting is no list, then it is a TypeError', () => {
    expect(() => app(() => string('A'), { flags: { A: { split: false } } })).toThrow('split is for lists');
  });
});

describe('the error of a missing setting', () => {
  test.each([
    [() => string('A'), {}, 'Set APP_A. Or pass --a.'],
    [() => string('A'), { envPrefix: null, flags: { A: '-w, --who' } }, 'Pass --who.'],
    [() => string('A', { description: 'Who' }), {}, 'Set APP_A. Or pass --a. About: Who.'],
    [() => boolean('A'), {}, 'Set APP_A. Or pass --a or --no-a.'],
    [() => string('A'), { arguments: { who: 'A' } }, 'Set APP_A. Or pass --a or the argument [who].'],
    [
      () => string('A'),
      { arguments: { who: 'A' }, flags: { A: false } },
      'Set APP_A. Or pass the argument [who].',
    ],
    [() => string('A'), { flags: { A: { hidden: true } } }, 'Set APP_A.'],
    [() => secret('A'), {}, 'Set APP_A.'],
    [() => string('SWITCH', '') === 'on' && string('A'), {}, 'Set APP_A. Or pass --set A=VALUE.'],
  ])('when the function is %s with %j, then it ends in: %s', (fn, options, hint) => {
    process.env.APP_SWITCH = 'on';
    const { program, run } = app(fn, options);
    program.argument('[who]');
    const { stderr } = run();
    expect(stderr.slice(-hint.length - 3)).toBe(`. ${hint}\n`);
  });

  test('when a load inside has sources of its own, then no flag is offered', () => {
    const { stderr } = app(() => load(() => string('A'), { sources: [] })).run();
    expect(stderr).toMatch(/A {2}missing/);
    expect(stderr).not.toContain('--a');
  });
});
