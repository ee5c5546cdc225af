import { inspect } from 'node:util';
import { printable } from '../base/errors';
import { checkKeys } from '../base/option-keys';
import { secretsOfResults } from '../masking/known-secrets';
import { bareKey, leavesOf } from './files/leaves';

const ON_ONE_LINE = { depth: null, compact: true, breakLength: Infinity, maxArrayLength: null };

/**
 * Calls `log` with one `key = value` line for each value of loaded settings, with secrets masked.
 * @param options `ignore` lists dotted keys to leave out, each with all that is below it.
 */
export function logSettings(
  config: object,
  log: (line: string) => unknown,
  options: { readonly ignore?: readonly string[] | undefined } = {},
): void {
  checkKeys('logSettings', options, ['ignore']);
  const secrets = secretsOfResults().get(config);
  // A copy no longer knows which of its values are secrets.
  if (!secrets) throw new TypeError('logSettings: expected loaded settings or a part of them, not a copy.');
  const ignored = new Set([options.ignore ?? []].flat().map((key) => bareKey([key])));
  for (const [path, value] of leavesOf(secrets.mask(config, true))) {
    if (path.some((_, end) => ignored.has(bareKey(path.slice(0, end + 1))))) continue;
    log(printable(`${path.join('.') || 'settings'} = ${inspect(value, ON_ONE_LINE)}`));
  }
}
