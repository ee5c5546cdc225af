// What each runtime runs: the table of getter cases, then a load.
const revive = require('../__tests__/fixtures/revive.cjs');

/** A value's type and content, as text that can be compared. */
function describe(value) {
  if (Array.isArray(value)) return JSON.stringify(value.map(describe));
  const tag = Object.prototype.toString.call(value);
  return tag + (/Object|Date/.test(tag) ? JSON.stringify(value) : String(value));
}

function holds(envwise, env, line) {
  const item = JSON.parse(line, revive);
  if (item.value === null) delete env.CASE;
  else env.CASE = item.value;
  const { EnvVariableMissingError: missing, EnvVariableInvalidError: invalid } = envwise;
  try {
    const value = envwise[item.getter]('CASE', item.default, item.options);
    return !item.error && describe(value) === describe(item.expect);
  } catch (error) {
    const wanted = { missing, invalid, misuse: TypeError }[item.error];
    return Boolean(wanted) && error instanceof wanted && new RegExp(item.says ?? '', 'i').test(error.message);
  }
}

function masks({ load, string, stringList, url }, env) {
  Object.assign(env, { TOKEN: 'hunter2', NAMES: 'a,"b,c"', DB: 'postgres://app:hunter2@db' });
  const { inspect = JSON.stringify } = globalThis.Deno ?? globalThis.Bun ?? {};
  if (inspect(load(() => url('DB'))).includes('hunter2')) return false;
  const config = load(() => [string('TOKEN', { secret: true }), stringList('NAMES')]);
  return config[0] === 'hunter2' && JSON.stringify(config) === '["****",["a","b,c"]]';
}

/** Gives one line: how many cases passed, and those that did not. `env` is the record that the getters read. */
module.exports = function probe(envwise, env, lines) {
  const failed = lines.filter((line) => !holds(envwise, env, line));
  const passed = lines.length - failed.length;
  return JSON.stringify({ passed, failed: masks(envwise, env) ? failed : [...failed, 'masking'] });
};
