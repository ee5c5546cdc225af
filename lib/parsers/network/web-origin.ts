import { expected, Refusal, type ValueType } from '../../base/value-type';
import { hostIn } from './addresses';
import { readUrl } from './url-traps';

const NOUN = 'a web origin: a scheme, a host and perhaps a port';

function originOf(text: string): string | Refusal {
  if (!/^[a-z][a-z\d+.-]*:\/\//i.test(text))
    return expected(NOUN, 'Start it with its scheme and two slashes.');
  const url = readUrl(text, []);
  if (url instanceof Refusal) return url;
  if (!/^[^/]+\/\/[^/?#@]*\/?$/.test(text)) {
    return expected(NOUN, 'An origin has no path, query or credentials. Read a whole URL with urlString.');
  }
  if (url.protocol === 'file:' || hostIn(url.hostname) === undefined) return expected(NOUN);
  // `url.origin` is "null" for the schemes of apps and extensions, whose web views send this all the same.
  return `${url.protocol}//${url.host}`;
}

function wildcardOf(text: string): string | Refusal {
  if (text === '*') return text;
  const [, scheme, host] = /^([^*/]+:\/\/)?\*\.([^*]+)$/.exec(text) ?? [];
  if (host === undefined)
    return expected(NOUN, 'A wildcard stands alone, or as the first label of the host.');
  const origin = originOf(`${scheme ?? 'any://'}x.${host.toLowerCase()}`);
  if (origin instanceof Refusal) return origin;
  return origin.replace(scheme ? '//x.' : 'any://x.', scheme ? '//*.' : '*.');
}

export const webOriginType: ValueType<string> = {
  name: 'webOrigin',
  noun: 'a web origin',
  rules: 'text',
  parse(text, { allowWildcard }) {
    if (!text.includes('*')) return originOf(text);
    const pattern = wildcardOf(text);
    return allowWildcard || pattern instanceof Refusal
      ? pattern
      : expected(NOUN, 'To accept a wildcard, set the allowWildcard option.');
  },
  standIn: () => 'https://envwise-stand-in.invalid',
};
