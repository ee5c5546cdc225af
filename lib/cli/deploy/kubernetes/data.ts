import { isUtf8 } from 'node:buffer';
import { type DeploymentBuilder, REFUSED, type Variable } from '../deployment';
import { EXTERNAL } from '../external';
import type { Field } from '../field';
import type { Resource } from './objects';
import { whyNotText } from './scalars';

/** A value of a ConfigMap or a Secret. */
export interface Datum extends Pick<Variable, 'value' | 'problem' | 'isSecret'> {
  readonly field: Field;
  /** Why the cluster would refuse the whole object. */
  readonly refusal?: string | undefined;
}

export type Kind = 'ConfigMap' | 'Secret';

/** What a reference leads to. There is no data where the object is not in the input. */
export interface Referent {
  readonly what: string;
  readonly object?: Resource | undefined;
  readonly data?: Map<string, Datum> | undefined;
}

function decoded(field: Field): Omit<Datum, 'field'> {
  const text = field.text().replace(/[\r\n]/g, '');
  if (text.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(text))
    return {
      value: EXTERNAL,
      refusal: 'the data of a Secret must be base64. Plain text goes under stringData',
    };
  const bytes = Buffer.from(text, 'base64');
  if (isUtf8(bytes) && !bytes.includes(0)) return { value: bytes.toString() };
  return { value: EXTERNAL, problem: 'its base64 does not decode to text. Plain text goes under stringData' };
}

/** What an object can give to variables, which `binaryData` can't. Its faults are told whether or not a key is used. */
export function dataOf({ kind, body }: Resource, builder: DeploymentBuilder): Map<string, Datum> {
  const isSecret = kind === 'Secret';
  const isEncrypted = body.at('sops').isMap;
  const data = new Map<string, Datum>();
  for (const section of isSecret ? ['data', 'stringData'] : ['data']) {
    for (const [key, field] of body.at(section).entries()) {
      const refusal = whyNotText(field);
      const content =
        refusal !== undefined || (isEncrypted && field.text().startsWith('ENC['))
          ? { value: EXTERNAL, refusal }
          : isSecret && section === 'data'
            ? decoded(field)
            : { value: field.text() };
      if (content.refusal) builder.fail(REFUSED, builder.originOf(key, field), content.refusal);
      data.set(key, { ...content, field, isSecret });
    }
  }
  return data;
}
