import { isUtf8 } from 'node:buffer';
import { type DeploymentBuilder, REFUSED } from '../builder';
import type { Variable } from '../deployment';
import { EXTERNAL } from '../external';
import type { Field } from '../field';
import type { Resource } from './objects';
import { whyNotKey, whyNotText } from './scalars';

/** A value of a ConfigMap or a Secret. */
export interface Datum extends Pick<Variable, 'value' | 'problem' | 'isSecret'> {
  readonly field: Field;
  /** Whether it is under `binaryData`, and so sets no variable. */
  readonly isBinary?: boolean;
}

function decoded(field: Field): Pick<Datum, 'value' | 'problem'> {
  const bytes = Buffer.from(field.text(), 'base64');
  if (isUtf8(bytes) && !bytes.includes(0)) return { value: bytes.toString() };
  return { value: EXTERNAL, problem: 'its base64 does not decode to text. Plain text goes under stringData' };
}

function whyNotBase64(field: Field): string | undefined {
  const text = field.text().replace(/[\r\n]/g, '');
  if (text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text)) return undefined;
  return 'the data of a Secret must be base64. Plain text goes under stringData';
}

/** The keys of an object. Its faults are told whether or not a key is used, as the cluster refuses it whole. */
export function dataOf({ kind, body }: Resource, builder: DeploymentBuilder): Map<string, Datum> {
  const isSecret = kind === 'Secret';
  const data = new Map<string, Datum>();
  for (const section of ['data', isSecret ? 'stringData' : 'binaryData']) {
    for (const [key, field] of body.at(section).entries()) {
      const notText = whyNotText(field);
      const isBinary = section === 'binaryData';
      const isUnknown = isBinary || (!notText && body.at('sops').isMap && field.text().startsWith('ENC['));
      const isCoded = isSecret && section === 'data' && !isUnknown;
      const problem = whyNotKey(key) ?? notText ?? (isCoded ? whyNotBase64(field) : undefined);
      if (problem) builder.fail(REFUSED, builder.originOf(key, field), problem);
      const content =
        problem || isUnknown
          ? { value: EXTERNAL, problem }
          : isCoded
            ? decoded(field)
            : { value: field.text() };
      data.set(key, { ...content, field, isSecret, isBinary });
    }
  }
  return data;
}
