// The places where an app's tests take globals, or the disk, away from us.
import assert from 'node:assert/strict';
import { assertProbed, probeOf, REQUIRES, run, writeFiles } from './trial.mjs';

/** Uses the parts that a good start never needs. */
const LATE_USE = `JSON.stringify([
  envwise.check(() => envwise.port('PORT'), { sources: [envwise.values({ PORT: '80a' })] }).errors[0].code,
  envwise.load(() => [envwise.duration('D', 1), envwise.string('S', 'hunter2', { secret: true })]),
])`;
const LATE_OUTPUT = '["ENV_VARIABLE_INVALID",[1,"****"]]';

writeFiles('dist', {
  'jsdom.test.cjs': `${REQUIRES} const fs = require('node:fs');
    test('the getters', () => {
      expect(typeof TextEncoder).toBe('undefined');
      fs.writeSync(1, ${probeOf('process.env')});
    });
    test('the other entries', () => {
      fs.writeFileSync('jsdom.env', Buffer.from('\\ufeffA=é', 'utf16le'));
      const sources = [require('envwise/node').dotenvFile('jsdom.env')];
      const warn = jest.spyOn(console, 'warn');
      expect(envwise.load(() => [envwise.string('A'), envwise.string('UNSET', 'b')], { sources })).toEqual(['é', 'b']);
      expect([envwise.string('UNSET', 'b'), warn.mock.calls]).toEqual(['b', []]);
    });`,
  'teardown.test.cjs': `${REQUIRES} const { writeSync } = require('node:fs');
    test('leaves work behind', () => void globalThis.afterTeardown(() => writeSync(1, ${LATE_USE})));`,
  'teardown-environment.cjs': `module.exports = class extends require('jest-environment-node').TestEnvironment {
      async setup() { await super.setup(); this.global.afterTeardown = (work) => (this.work = work); }
      async teardown() { await super.teardown(); this.work(); }
    };`,
  'no-disk.cjs': `${REQUIRES}
    require('node:module').registerHooks({ resolve(name) { throw new Error(name); } });
    process.stdout.write(${LATE_USE});`,
});

function jest(file, testEnvironment) {
  const config = JSON.stringify({ testMatch: [`**/${file}`], testEnvironment, transform: {} });
  return run('../node_modules/.bin/jest', ['--runInBand', '--rootDir', '.', '--config', config], {
    cwd: 'dist',
  });
}

export const trials = [
  ['jest, jsdom', () => assertProbed(jest('jsdom.test.cjs', 'jsdom'))],
  [
    'jest, after teardown',
    () => assert.equal(jest('teardown.test.cjs', './teardown-environment.cjs'), LATE_OUTPUT),
  ],
  ['no more code can load', () => assert.equal(run(process.execPath, ['dist/no-disk.cjs']), LATE_OUTPUT)],
];
