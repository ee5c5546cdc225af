// The objects from which a controller makes a Secret. They list its keys, but not its values.
import type { Field } from '../field';
import type { Resource } from './objects';

export interface MadeSecret {
  readonly name: string;
  readonly keys: readonly [string, Field][];
  /** Whether it may have more keys. */
  readonly isOpen: boolean;
}

function ofExternalSecret({ name, body }: Resource): MadeSecret {
  const [spec, target] = [body.at('spec'), body.at('spec', 'target')];
  const templated = target.at('template', 'data').entries();
  const hasOtherTemplate = target.at('template', 'templateFrom').items().length > 0;
  // A template replaces the keys that were fetched, unless it is merged with them.
  const isReplaced =
    (templated.length > 0 || hasOtherTemplate) && target.at('template', 'mergePolicy').text() !== 'Merge';
  const items = isReplaced ? [] : spec.at('data').items();
  const fetched = items.map((item): [string, Field] => [item.at('secretKey').text(), item]);
  const fetchesMore = !isReplaced && spec.at('dataFrom').items().length > 0;
  return {
    name: target.at('name').text() || name,
    keys: [...fetched, ...templated],
    isOpen: hasOtherTemplate || fetchesMore || /Merge|None/.test(target.at('creationPolicy').text()),
  };
}

function ofSealedSecret({ name, body }: Resource): MadeSecret {
  const spec = body.at('spec');
  const patches = [body, spec.at('template')].some(
    (one) => one.at('metadata', 'annotations', 'sealedsecrets.bitnami.com/patch').text() === 'true',
  );
  const keys = [...spec.at('template', 'data').entries(), ...spec.at('encryptedData').entries()];
  // The first format sealed the whole Secret, under data.
  return { name, keys, isOpen: patches || !spec.at('data').isNull };
}

export function madeSecrets(visible: (kind: string) => Map<string, Resource>): MadeSecret[] {
  // An older project has a kind of the same name, with other fields.
  const external = [...visible('ExternalSecret').values()].filter(
    ({ body }) => !body.at('apiVersion').text().startsWith('kubernetes-client.io/'),
  );
  return [...external.map(ofExternalSecret), ...[...visible('SealedSecret').values()].map(ofSealedSecret)];
}
