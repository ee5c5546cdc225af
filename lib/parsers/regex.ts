import { isBuiltIn } from '../base/objects';
import { expected, type ValueType } from '../base/value-type';

export const regexType: ValueType<RegExp> = {
  name: 'regex',
  noun: 'a regular expression',
  parse(text) {
    const end = text.lastIndexOf('/');
    const flags = text.slice(end + 1);
    // A short ending counts as flags even when they are wrong. A word, as in /api/health, does not.
    const isDelimited = text.startsWith('/') && end > 1 && /^(?:[a-zA-Z]{0,3}|[dgimsuvy]+)$/.test(flags);
    if (text === '') return expected('a regular expression');
    try {
      return isDelimited ? new RegExp(text.slice(1, end), flags) : new RegExp(text);
    } catch {
      const hint = 'It reads as /pattern/flags. If the first slash is part of the pattern, write it as \\/.';
      return expected('a valid regular expression', isDelimited ? hint : undefined);
    }
  },
  fromTyped: (value) => (isBuiltIn(value, 'RegExp') ? new RegExp(value) : undefined),
  standIn: () => /^envwise-stand-in$/,
};
