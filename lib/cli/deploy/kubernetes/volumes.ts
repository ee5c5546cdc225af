// The files that volumes give a container.
import { posix } from 'node:path';
import { type DeploymentBuilder, shown } from '../builder';
import type { MountedFile } from '../deployment';
import type { Field } from '../field';
import type { Container } from './containers';
import type { Datum } from './data';
import type { Kind, Stores } from './stores';

/** One source of a volume. Without `files`, what it holds is not in the input. */
interface Part {
  readonly what: string;
  readonly files?: readonly MountedFile[];
}

function fileOf(name: string, { field, problem, value, isSecret }: Datum): MountedFile {
  return { name, value, problem, isSecret, file: field.file, line: field.line, firstLine: field.firstLine };
}

function objectParts(kind: Kind, source: Field, what: string, stores: Stores): Part[] {
  const items = source.at('items').items();
  if (items.length === 0) {
    const { what: holder, data, rest } = stores.whole(kind, source);
    const files = [...data].map(([key, datum]) => fileOf(key, datum));
    return [{ what: holder, files }, ...(rest ? [{ what: rest }] : [])];
  }
  const files = items.flatMap((item) => {
    const datum = stores.key(kind, source, item.at('key').text(), stores.builder.originOf('', item), item);
    return datum ? fileOf(posix.normalize(item.at('path').text()), datum) : [];
  });
  return [{ what, files }];
}

function partsOf(source: Field, what: string, stores: Stores): Part[] {
  const [configMap, secret] = [source.at('configMap'), source.at('secret')];
  if (configMap.isMap) return objectParts('ConfigMap', configMap, what, stores);
  if (secret.isMap) return objectParts('Secret', secret, what, stores);
  const projected = source.at('projected', 'sources').items();
  return projected.length > 0 ? projected.flatMap((one) => partsOf(one, what, stores)) : [{ what }];
}

/** The files beneath the `subPath` of a volume, or the one that it names. */
function beneath(files: readonly MountedFile[], subPath: string): MountedFile[] {
  return files
    .map((file) => ({ ...file, name: posix.relative(`/${subPath}`, `/${file.name}`) }))
    .filter(({ name }) => !/^\.\.(?:\/|$)/.test(name));
}

export function addMounts({ pod, body }: Container, stores: Stores, builder: DeploymentBuilder): void {
  builder.workingDirectory = body.at('workingDir').text() || undefined;
  const listed = pod.at('volumes').items();
  const volumes = new Map(listed.map((volume) => [volume.at('name').text(), volume]));
  for (const mount of body.at('volumeMounts').items()) {
    const [name, path] = [mount.at('name').text(), mount.at('mountPath').text()];
    const [volume, origin] = [volumes.get(name), builder.originOf('', mount)];
    const what = `the volume ${shown(name)}`;
    // A StatefulSet makes its own, and a webhook may add one. Such a volume is as unknown as any.
    const parts = volume ? partsOf(volume, what, stores) : [{ what }];
    const isFolder = [mount.at('subPath'), mount.at('subPathExpr'), volume?.at('hostPath')].every(
      (field) => field?.isNull,
    );
    for (const { what: holder, files } of parts) {
      const known =
        files && mount.at('subPathExpr').isNull ? beneath(files, mount.at('subPath').text()) : undefined;
      builder.mount({ path, what: holder, isFolder, origin, files: known });
    }
  }
}
