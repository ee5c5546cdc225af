// The files that secrets, configs and volumes give a service.
import { posix } from 'node:path';
import { EXTERNAL } from '../external';
import type { Field } from '../field';
import type { Project } from './project';
import { type Definition, pathFrom } from './services';

/** Mounts an item of `secrets` or `configs`. What it holds is the host's. */
export function addFileMount(item: Field, folder: string, what: string, project: Project): void {
  const target = item.isMap ? item.at(item.at('target').isNull ? 'source' : 'target') : item;
  const [path, { file, line }] = [project.known(target), item];
  const origin = project.builder.originOf('', item);
  if (path === undefined) return project.builder.mount({ path: folder, what, origin });
  const files = [{ name: '', value: EXTERNAL, file, line }];
  project.builder.mount({ path: posix.resolve(folder, path), what, origin, files });
}

/** Mounts an item of `volumes`. Only a path that starts with a dot is in the project, and so the same on the host. */
export function addVolume({ body: item, directory }: Definition, project: Project): void {
  const short = item.isMap ? [] : project.textOf(item).split(/:(?!\\)/);
  const [source = '', target = source] = item.isMap
    ? [item.at('source'), item.at('target')].map((field) => project.textOf(field))
    : short;
  const hostPath = source.startsWith('.') ? pathFrom(directory, source) : undefined;
  project.builder.mount({
    path: target,
    what: 'a volume',
    origin: project.builder.originOf('', item),
    hostPath,
  });
}
