import fs from 'node:fs';
import { integer, string } from '../../lib';
import { addSettings, userDefaultsCommands } from '../../lib/commander';
import { watch } from '../../lib/node';
import { fileWith } from '../helpers';
import { cli, useConfigHome } from './harness';

useConfigHome();

let watcher;
afterEach(() => watcher.close());

function watched(args, options = {}) {
  const { program, run } = cli();
  const settings = addSettings(program, () => ({ name: string('NAME', 'x'), n: integer('N', 0) }), options);
  addSettings(program, () => string('SIBLING', ''));
  program.action(() => void (watcher = watch(settings, { interval: 5 })));
  expect(run(...args)).toMatchObject({ status: 0, stderr: '' });
  return settings;
}

const change = () => new Promise((resolve) => watcher.on((current, _, names) => resolve([current, names])));
const failure = () => new Promise<Error>((resolve) => watcher.onError(resolve));

test('when a --config file changes, then the settings reload with the flags still on top', async () => {
  const file = fileWith('a.toml', 'name = "file"\nn = 1\nsibling = "s"');
  const settings = watched(['--config', file, '--name', 'flag'], { unknownKeys: 'error' });
  fs.writeFileSync(file, 'name = "other"\nn = 22\nsibling = "s"');
  expect(await change()).toEqual([{ name: 'flag', n: 22 }, ['N']]);
  expect(settings().n).toBe(1);
});

test('when another run sets the first default or removes the last, then that is picked up', async () => {
  watched([], { userDefaults: true });
  const { program, run } = cli();
  addSettings(program, () => integer('N', 0), { userDefaults: true });
  userDefaultsCommands(program);
  run('set', 'n', '3');
  expect(await change()).toEqual([{ name: 'x', n: 3 }, ['N']]);
  run('rm', 'n');
  expect(await change()).toEqual([{ name: 'x', n: 0 }, ['N']]);
});

test.each([
  ['n = "many"', /N +invalid/],
  ['n = ', /invalid TOML/],
  ['n = 2\nnmae = "y"', /no getter reads nmae/],
  ['n = 13', /unlucky/],
])(
  'when the file becomes %j, then the program goes on with the last good settings',
  async (text, message) => {
    const file = fileWith('a.toml', 'n = 1');
    watched(['--config', file], {
      unknownKeys: 'error',
      validate: ({ n }) => (n === 13 ? 'unlucky' : undefined),
    });
    fs.writeFileSync(file, text);
    expect((await failure()).message).toMatch(message);
    expect(watcher.current.n).toBe(1);
    fs.writeFileSync(file, 'n = 4444');
    expect(await change()).toEqual([{ name: 'x', n: 4444 }, ['N']]);
  },
);
