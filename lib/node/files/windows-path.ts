/** A drive, a share, `.`, `..`, `~` or `%NAME%`, and then a backslash. */
const START = /(?:(?:^|[;=/"])(?:[A-Za-z]:|\\\\[\w.-]+|\.\.?|~|%\w+%)|\s[CD]:)\\/;
/** A backslash between two words that is no usual escape: `src\main`, or `\r` without its `\n`. */
const SEPARATOR = /\w\\(?:(?![bfntu])[A-Za-z])\w/;

/** Whether the backslashes of a text seem to part the levels of a path, and not to be escapes. */
export const holdsWindowsPath = (text: string): boolean => START.test(text) || SEPARATOR.test(text);
