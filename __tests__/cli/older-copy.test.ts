import { commandIn } from './run';

/** It uses the shared state as an older release's load does, with its run put together by hand. */
const OLDER = `const e = require('envwise'), state = globalThis[Symbol.for('envwise.state.1')];
  state.deferred.push(() => {
    const { recorder, tool } = state;
    let run;
    Object.assign(state, { recorder: { adopt: (own) => (run = own) }, tool: undefined });
    const value = state.isolated ? state.environment.findLast((layer) => layer.get('A'))?.get('A').value : '1';
    e.check(() => e.integer('A'), { sources: [e.environment({ env: { A: value } })] });
    Object.assign(state, { recorder, tool });
    recorder.adopt(run, true);
  });`;
const envwise = commandIn({ 'a.cjs': OLDER });

test('when the module has an older envwise, then that is isolated and gets the given values', () => {
  expect(envwise('check a.cjs --isolated').stdout).toContain('A  missing');
  expect(envwise('check a.cjs --isolated --set A=2 --complete').stdout).toBe(
    'OK: 1 setting, 0 errors, 0 warnings.\n',
  );
});

test('when an older envwise would get an external value, then the command refuses', () => {
  const { status, stdout } = envwise('check a.cjs --isolated --assume A');
  expect(stdout).toContain('too old');
  expect(status).toBe(2);
});
