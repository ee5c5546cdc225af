// The files that volumes give a container.
import { posix } from 'node:path';
import { type DeploymentBuilder, type MountedFile, shown } from '../deployment';
import { EXTERNAL } from '../external';
import type { Field } from '../field';
import type { Container } from './containers';
import type { Datum, Kind, Referent } from './data';
import { flagOf } from './scalars';

type Follow = (kind: Kind, reference: Field) => Referent;

/** One source of a volume. Without `files`, what it holds is not in the input. */
interface Part {
  readonly what: string;
  readonly files?: readonly MountedFile[];
}

function fileOf(name: string, { field, refusal, problem = refusal, value, isSecret }: Datum): MountedFile {
  return { name, value, problem, isSecret, file: field.file, line: field.line, firstLine: field.firstLine };
}

function objectPart(kind: Kind, source: Field, follow: Follow, builder: DeploymentBuilder): Part {
  const { what, object, data } = follow(kind, source);
  if (!object || !data) return { what };
  const all = new Map(data);
  for (const [key, field] of object.body.at('binaryData').entries()) all.set(key, { value: EXTERNAL, field });
  const items = source.at('items').items();
  if (items.length === 0) return { what, files: [...all].map(([key, datum]) => fileOf(key, datum)) };
  const files = items.flatMap((item) => {
    const key = item.at('key').text();
    const datum = all.get(key);
    if (!datum && !flagOf(source.at('optional')))
      builder.fail('MANIFEST_KEY_MISSING', builder.originOf('', item), `${what} has no key ${shown(key)}`);
    return datum ? fileOf(posix.normalize(item.at('path').text()), datum) : [];
  });
  return { what, files };
}

function partsOf(source: Field, what: string, follow: Follow, builder: DeploymentBuilder): Part[] {
  const [configMap, secret] = [source.at('configMap'), source.at('secret')];
  if (configMap.isMap) return [objectPart('ConfigMap', configMap, follow, builder)];
  if (secret.isMap) return [objectPart('Secret', secret, follow, builder)];
  const projected = source.at('projected', 'sources').items();
  return projected.length > 0 ? projected.flatMap((one) => partsOf(one, what, follow, builder)) : [{ what }];
}

/** The files beneath the `subPath` of a volume, or the one that it names. */
function beneath(files: readonly MountedFile[], subPath: string): MountedFile[] {
  return files
    .map((file) => ({ ...file, name: posix.relative(`/${subPath}`, `/${file.name}`) }))
    .filter(({ name }) => !/^\.\.(?:\/|$)/.test(name));
}

export function addMounts({ pod, body }: Container, follow: Follow, builder: DeploymentBuilder): void {
  builder.workingDirectory = body.at('workingDir').text() || undefined;
  const volumes = new Map(
    pod
      .at('volumes')
      .items()
      .map((volume) => [volume.at('name').text(), volume]),
  );
  for (const mount of body.at('volumeMounts').items()) {
    const [name, path] = [mount.at('name').text(), mount.at('mountPath').text()];
    const [volume, origin] = [volumes.get(name), builder.originOf('', mount)];
    const what = `the volume ${shown(name)}`;
    // A StatefulSet makes its own, and a webhook may add one. Such a volume is as unknown as any.
    const parts = volume ? partsOf(volume, what, follow, builder) : [{ what }];
    const isFolder = [mount.at('subPath'), mount.at('subPathExpr'), volume?.at('hostPath')].every(
      (field) => field?.isNull,
    );
    for (const { what: holder, files } of parts) {
      const known = mount.at('subPathExpr').isNull ? files : undefined;
      builder.mount({
        path,
        what: holder,
        isFolder,
        origin,
        files: known && beneath(known, mount.at('subPath').text()),
      });
    }
  }
}
