import { bigint, group, load, secret, string, url, values } from '../../lib';
import { abbreviateCommands, addSettings, logSettings, verbosityOption } from '../../lib/commander';
import { cli, useConfigHome } from './harness';

useConfigHome();

test('when -v is repeated, then the level rises, once for each parse and before the action', () => {
  const { program, run } = cli();
  const calls = [];
  verbosityOption(program, (level) => calls.push(level));
  program.command('sub').action(() => void calls.push('ran'));
  for (const flags of [['-vvvv'], [], ['-v'], ['-v', '--verbose'], ['-vvv']]) run('sub', ...flags);
  expect(calls.join(' ')).toBe('debug ran error ran warn ran info ran debug ran');
});

test.each([
  ['-d, --debug', ['-dd'], '-d, --debug log more: -d warn, -dd info, -ddd debug'],
  ['-V', ['-V', '--verbose'], '-V, --verbose log more: -V warn'],
  ['--verbose', ['--verbose', '--verbose'], '--verbose log more: 1x warn, 2x info, 3x debug'],
])('when the verbosity flag is %s, then -v can be the version', (flags, args, help) => {
  const { program, run } = cli();
  let seen;
  program.version('1.2.3', '-v, --version').action(() => undefined);
  verbosityOption(program, (level) => (seen = level), flags);
  expect([run('-v').stdout, run(...args).stderr, seen]).toEqual(['1.2.3\n', '', 'info']);
  expect(run('--help').stdout.replace(/ +/g, ' ')).toContain(help);
});

describe('logSettings', () => {
  const config = load(
    () => ({
      name: string('NAME', 'a\nb'),
      header: `Bearer ${secret('KEY').reveal()}`,
      db: group('DB', () => ({ url: url('URL'), poolSize: bigint('POOL', 5n) })),
    }),
    { sources: [values({ KEY: 'hunter2', DB_URL: 'pg://u:swordfish@h' })] },
  );
  function logged(value, options?) {
    const lines = [];
    logSettings(value, (line) => lines.push(line), options);
    return lines;
  }

  test('when settings hold secrets, then each value is one masked line', () => {
    expect(logged(config)).toEqual([
      "name = 'a\\nb'",
      "header = '****'",
      "db.url = 'pg://u:****@h'",
      "db.poolSize = '5'",
    ]);
  });

  test('when keys or groups are ignored in any spelling, then they are left out', () => {
    expect(logged(config, { ignore: ['db', 'NAME'] })).toEqual(["header = '****'"]);
    expect(logged(config.db, { ignore: ['pool-size'] })).toEqual(["url = 'pg://u:****@h'"]);
  });

  test('when it is given an unmasked copy, then it refuses', () => {
    expect(() => logged({ ...config })).toThrow('not a copy');
  });
});

describe('abbreviateCommands', () => {
  function app() {
    const { program, run } = cli();
    abbreviateCommands(program);
    const add = (parent, name, options?) =>
      parent.command(name, options).action((...args) => {
        program.configureOutput().writeOut([args.at(-1).name(), ...args.at(-1).args].join(' '));
      });
    for (const name of ['start [what]', 'status', 'stat']) add(program, name);
    add(program, 'remove').alias('delete');
    add(program, 'internal', { hidden: true });
    add(program.command('config'), 'list');
    return { program, run };
  }

  test.each([
    ['star sta', 'start sta'],
    ['stat', 'stat'],
    ['statu', 'status'],
    ['del', 'remove'],
    ['c l', 'list'],
    ['internal', 'internal'],
  ])('when the arguments are %j, then %j runs', (args, ran) => {
    expect(app().run(...args.split(' ')).stdout).toBe(ran);
  });

  test('when a prefix is ambiguous, then the error lists the candidates', () => {
    expect(app().run('sta')).toMatchObject({
      status: 1,
      stderr: "error: 'sta' could be any of: start, status, stat\n",
    });
  });

  test('when a command is hidden, then no prefix runs it', () => {
    expect(app().run('int').code).toBe('commander.unknownCommand');
  });

  test('when help is asked for by prefixes, then it shows the whole name and no alias', () => {
    expect(app().run('he', 'star').stdout).toMatch(/^Usage: app start \[options\]/);
  });

  test("when options are positional, then those after a prefix are the subcommand's", () => {
    const { program, run } = app();
    program.enablePositionalOptions().option('--name <text>');
    const settings = addSettings(program.commands[0], () => string('NAME'));
    run('star', '--name', 'x');
    expect([settings(), program.opts()]).toEqual(['x', {}]);
  });
});
