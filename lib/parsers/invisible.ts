/** Control characters but for tabs and line breaks, and those with no ink that come with copying from a page. */
export const INVISIBLE =
  /[^\t\n\r -~\xa1-\uffff]|[\xad\u061c\u115f\u1160\u180e\u2000-\u200f\u2028-\u202f\u205f-\u206f\u3164\ufeff\uffa0]|\u034f|\udb40[\udc00-\udc7f]/;

export const HOLDS_INVISIBLE = 'It holds an invisible character. Type it again.';
