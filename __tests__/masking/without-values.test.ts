import { withoutValues } from '../../lib/masking/without-values';

test.each([
  ['as it is', 'bad zq7marker.', ['zq7marker'], 'bad ****.'],
  ['inside a word', 'xhunter2x', ['hunter2'], 'x****x'],
  ['trimmed', 'bad (zq7a)', [' zq7a\n'], 'bad (****)'],
  ['escaped for JSON', '{"a":"zq\\"7"}', ['zq"7'], '{"a":"****"}'],
  ['escaped for a URL', 'bad /a?q=zq%237/x here', ['zq#7/x'], 'bad **** here'],
  ['in base64', 'Basic enE3bWFya2Vy', ['zq7marker'], 'Basic ****'],
  ['inside another value', 'bad zq7-host.example', ['zq7-host', 'zq7-host.example'], 'bad ****'],
  ['as a short word', 'app is not happy', ['app'], '**** is not happy'],
  ['as a number before a unit', '50ms is under 500ms', ['50'], '****ms is under 500ms'],
  ['nowhere', '100% of a%20b', ['', ' ', 'zq7'], '100% of a%20b'],
])('when a value stands %s, then the rest of the text is kept', (_how, text, values, shown) => {
  expect(withoutValues(text, values)).toBe(shown);
});
