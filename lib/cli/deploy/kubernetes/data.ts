import { isUtf8 } from 'node:buffer';
import type { MountedFile } from '../deployment';
import { EXTERNAL } from '../external';
import type { Field } from '../field';
import type { Resource } from './objects';
import { whyNotKey, whyNotText } from './refusals';

/** A key of a ConfigMap or a Secret, with its value. */
export interface Datum extends MountedFile {
  /** Whether it is under `binaryData`, and so sets no variable. */
  readonly isBinary?: boolean;
  /** Whether its problem makes the cluster refuse the whole object. */
  readonly isRefused?: boolean;
}

/** A key whose value can't be known here. */
export const externalDatum = (name: string, { file, line }: Field, isSecret: boolean): Datum => ({
  name,
  file,
  line,
  isSecret,
  value: EXTERNAL,
});

function decoded(text: string): Partial<Datum> {
  const advice = 'Plain text goes under stringData';
  if (text.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(text))
    return { problem: `the data of a Secret must be base64. ${advice}`, isRefused: true };
  const bytes = Buffer.from(text, 'base64');
  const isText = isUtf8(bytes) && !bytes.includes(0);
  return isText ? { value: bytes.toString() } : { problem: `its base64 does not decode to text. ${advice}` };
}

/** The keys of an object. Of two with one name, the later wins. */
export function dataOf({ kind, body }: Resource): Datum[] {
  const isSecret = kind === 'Secret';
  function contentOf(section: string, key: string, field: Field): Partial<Datum> {
    const problem = whyNotKey(key) ?? whyNotText(field);
    if (problem) return { problem, isRefused: true };
    if (section === 'binaryData') return { isBinary: true };
    const text = field.text();
    if (body.at('sops').isMap && text.startsWith('ENC[')) return {};
    if (isSecret && section === 'data') return decoded(text.replace(/[\r\n]/g, ''));
    return { value: text, firstLine: field.firstLine };
  }
  return ['data', isSecret ? 'stringData' : 'binaryData'].flatMap((section) =>
    body
      .at(section)
      .entries()
      .map(([key, field]) => ({ ...externalDatum(key, field, isSecret), ...contentOf(section, key, field) })),
  );
}
