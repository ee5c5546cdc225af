import { Refusal, type ValueType } from '../../base/value-type';
import { checkUrlRules, listedSchemes } from './url-rules';
import { findStringTrap } from './url-string';
import { ENCODE, plainUrl, readUrl } from './url-traps';

/** The refusal of text that `urlString` would read. No encoding would help it. */
function forUrlString({ reason, hint = ENCODE }: Refusal): Refusal {
  const advice = 'To keep it as written, read it with urlString.';
  return new Refusal(reason, hint === ENCODE ? advice : `${hint} ${advice}`);
}

export const urlType: ValueType<URL> = {
  name: 'url',
  noun: 'a URL',
  rules: 'text',
  parse(text, options) {
    const schemes = listedSchemes(options);
    const url = plainUrl(text) ?? readUrl(text, schemes);
    if (url instanceof Refusal) return findStringTrap(text, schemes) ? url : forUrlString(url);
    return checkUrlRules(text, options, (name) => url.searchParams.has(name)) ?? url;
  },
  standIn: () => new URL('https://envwise-stand-in.invalid/stand-in'),
};
