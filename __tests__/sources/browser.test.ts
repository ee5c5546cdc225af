import vm from 'node:vm';
import { buildSync } from 'esbuild';
import { projectWith } from '../helpers';

const contents = `import { environment, load, string } from 'envwise';
  if (globalThis.env) load(() => string('A', 'a', { devDefault: 'b' }), { sources: [environment({ env })] });
  else [string('A', 'a'), string('B', 'b'), load(() => string('C', 'c'))];`;
const [{ text }] = buildSync({
  stdin: { contents, resolveDir: projectWith() },
  bundle: true,
  write: false,
}).outputFiles;

test.each([
  ['a page', { document: {} }, 1],
  ["a page with a bundler's process", { document: {}, process: { env: {}, versions: {} } }, 1],
  ['a page that gives a record', { document: {}, env: {} }, 0],
  ['a page whose record has NODE_ENV', { document: {}, env: { NODE_ENV: 'test' } }, 0],
  ['jsdom', { document: {}, process: { env: {}, versions: process.versions } }, 0],
  ['a worker', {}, 0],
])('when getters find nothing in %s, then they warn as fits', (_place, globals, count) => {
  const warn = jest.fn();
  vm.runInNewContext(text, { ...globals, URL, atob, console: { warn } });
  expect(warn.mock.calls).toEqual(Array(count).fill([expect.stringContaining('environment({ env:')]));
});
