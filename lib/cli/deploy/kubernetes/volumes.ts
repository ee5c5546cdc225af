// The files that volumes give a container.
import { posix } from 'node:path';
import { shown } from '../builder';
import type { Mount, MountedFile } from '../deployment';
import type { Field } from '../field';
import { isWithin } from '../paths';
import type { Container } from './containers';
import type { Stores } from './stores';

/** The sources of a volume. What one without `files` holds is not in the input. */
function partsOf(volume: Field, what: string, stores: Stores): Pick<Mount, 'what' | 'files'>[] {
  const projected = volume.at('projected', 'sources').items();
  if (projected.length > 0) return projected.flatMap((one) => partsOf(one, what, stores));
  const kind = volume.at('secret').isMap ? 'Secret' : 'ConfigMap';
  const source = volume.at(kind === 'Secret' ? 'secret' : 'configMap');
  if (!source.isMap) return [{ what }];
  const items = source.at('items').items();
  if (items.length === 0) {
    const { what: holder, data, rest } = stores.whole(kind, source);
    return [{ what: holder, files: [...data.values()] }, ...(rest ? [{ what: rest }] : [])];
  }
  const files = items.flatMap((item) => {
    const datum = stores.key(kind, source, item.at('key').text(), stores.builder.originOf('', item), item);
    return datum ? { ...datum, name: item.at('path').text() } : [];
  });
  return [{ what, files }];
}

/** The files beneath the `subPath` of a volume, or the one that it names. */
const beneath = (files: readonly MountedFile[], subPath: string): MountedFile[] =>
  files
    .filter(({ name }) => isWithin(`/${name}`, `/${subPath}`))
    .map((file) => ({ ...file, name: posix.relative(`/${subPath}`, `/${file.name}`) }));

export function addMounts({ pod, body }: Container, stores: Stores): void {
  const { builder } = stores;
  builder.workingDirectory = body.at('workingDir').text() || undefined;
  const volumes = pod.at('volumes').items();
  for (const mount of body.at('volumeMounts').items()) {
    const [name, path] = [mount.at('name').text(), mount.at('mountPath').text()];
    const [subPath, expression] = [mount.at('subPath'), mount.at('subPathExpr')];
    const volume = volumes.find((one) => one.at('name').text() === name);
    const what = `the volume ${shown(name)}`;
    const isFolder = subPath.isNull && expression.isNull && volume?.at('hostPath').isNull === true;
    // A StatefulSet makes its own, and a webhook may add one. Such a volume is as unknown as any.
    for (const part of volume ? partsOf(volume, what, stores) : [{ what }]) {
      const files = part.files && expression.isNull ? beneath(part.files, subPath.text()) : undefined;
      builder.mount({ ...part, path, isFolder, origin: builder.originOf('', mount), files });
    }
  }
}
