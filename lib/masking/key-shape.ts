/** Whether text is camel case of what could be words: `dbHost`, but not `vxDfNkc`. */
function isCamelCase(text: string): boolean {
  const isWord = (word: string): boolean =>
    /^[A-Z]?[a-z]+$/.test(word) && /[aeiouy]/i.test(word) && !/[^aeiouy]{5}/i.test(word);
  const [first = '', ...others] = text.replace(/(?<=[a-z]{3})\d$/, '').split(/(?=[A-Z])/);
  return (/^[a-z]{2,3}$/.test(first) || (first.length > 2 && isWord(first))) && others.every(isWord);
}

const isMixedCase = (text: string): boolean => /[a-z]/.test(text) && /[A-Z]/.test(text);

/** Whether letters and digits take turns as they do in base64 or hex, and not as in words. */
function isRandom(run: string): boolean {
  const text = run.replace(/(?<!\d)\d{1,4}$/, '');
  const { length: words } = text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? [];
  if (text.length < 6 || words === 0) return false;
  if (!isMixedCase(text)) return words > 4 || (words > 2 && text.length >= 16) || text.length >= 32;
  return words > 3 && (words / text.length > 0.35 || /\d[a-z].*\d|[^aeiouy\d]{8}/.test(text));
}

/**
 * Whether a key of a file may be shown. One that doesn't look like a name is likely a value:
 * `password:hunter2` without its space, or a token that slipped onto its own line.
 * @param isBare Whether only `=` follows it, as follows base64. Then mixed case must be plain words.
 */
export function looksLikeName(key: string, isBare = false): boolean {
  if (/[:=+@]/.test(key.slice(key.lastIndexOf('.') + 1)) || /:\/\/[^/]*@/.test(key)) return false;
  const hasStray = (run: string): boolean => isMixedCase(run) && !isCamelCase(run);
  return !(key.match(/[a-z\d]+/gi) ?? []).some((run) => isRandom(run) || (isBare && hasStray(run)));
}

/** The same for a line of a .env file. A value that starts with `=` is the rest of the padding of base64 or base32. */
export const looksLikeVariable = (key: string, value: string): boolean =>
  !value.startsWith('=') && looksLikeName(key, value === '');
