import { expected, Refusal, type ValueType } from '../base/value-type';

const MARKER = /-----(BEGIN|END) ([A-Z\d][A-Z\d .#]{0,60})-----/;
const NOUN = 'PEM text, from a BEGIN line to its END line';

/** The lines between a block's markers, or `undefined` where they are not headers and base64. */
function linesOf(body: string, label: string): string[] | undefined {
  const lines = body.split('\n').map((line) => line.trim());
  const isHeader = (line: string): boolean => /^[\w-]+: \S/.test(line);
  const headers = lines.filter(isHeader);
  // A form field with one line turns each line break into a space.
  const data = lines.flatMap((line) => (line === '' || isHeader(line) ? [] : line.split(/\s+/)));
  if (data.length === 0 || data.some((line) => /[^A-Za-z\d+/=]/.test(line))) return undefined;
  // Headers end at an empty line, which PGP wants even where there are none.
  return headers.length > 0 || label.startsWith('PGP ') ? [...headers, '', ...data] : data;
}

/** Whether text around the blocks is whole lines of remarks, as openssl and CA bundles write them. */
function isRemark(text: string, isFirst: boolean, isLast: boolean): boolean {
  const lines = text.split('\n');
  const touches = (!isFirst && lines[0]?.trim()) || (!isLast && lines.at(-1)?.trim());
  return (
    !touches &&
    !/--\s*(?:BEGIN|END)|^\s*?[A-Za-z\d+/]{64}/m.test(lines.map((line) => line.trim() || '.').join('\n'))
  );
}

function hintFor(text: string): string | undefined {
  if (text.startsWith('LS0tLS1CRUdJT'))
    return 'It is PEM encoded once more: decode it, or read it with base64.';
  return /^[~.]*\/|\.(?:pem|crt|cer|key)$/.test(text)
    ? "Read a file's name with path, from envwise/node."
    : undefined;
}

function parsePem(given: string): string | Refusal {
  // Each layer of quoting that the text went through may have doubled the backslashes.
  const text = given.replace(/\\{1,4}r(?:\\{1,4}n|\n)|\\{1,4}n|\r\n?/g, '\n');
  // Around each block: the text before, BEGIN, the label, the body, END, the label.
  const parts = text.split(MARKER);
  if (parts.length === 1) return expected(NOUN, hintFor(given));
  let pem = '';
  for (let at = 0; at < parts.length; at += 6) {
    const [before = '', opening, label = '', body = '', closing, endLabel] = parts.slice(at, at + 6);
    if (!isRemark(before, at === 0, opening === undefined))
      return expected(NOUN, 'There is other text beside a block.');
    if (opening === undefined) break;
    if (opening !== 'BEGIN') return expected(NOUN, 'A BEGIN line is missing.');
    if (closing !== 'END') {
      return expected(
        NOUN,
        'An END line is missing. If the value was cut at a line break, quote it or write \\n.',
      );
    }
    if (endLabel !== label) return expected('the same label after BEGIN and END');
    const lines = linesOf(body, label);
    if (!lines) return expected('base64 text between the BEGIN and END lines');
    pem += `-----BEGIN ${label}-----\n${lines.join('\n')}\n-----END ${label}-----\n`;
  }
  return pem;
}

const isPrivateKey = (value: unknown): boolean => typeof value === 'string' && value.includes('PRIVATE KEY');

export const pemType: ValueType<string> = {
  name: 'pem',
  noun: 'PEM text',
  rules: 'text',
  parse: parsePem,
  isSecret: isPrivateKey,
  // A key as the default is in the record even where another value wins.
  readArguments: (rest) => (isPrivateKey(rest[0]) ? [rest[0], { ...Object(rest[1]), secret: true }] : rest),
  standIn: () => '-----BEGIN envwise-stand-in-----\nAAAA\n-----END envwise-stand-in-----\n',
};
