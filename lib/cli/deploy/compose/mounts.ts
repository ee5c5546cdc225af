// The files that secrets, configs and volumes give a service.
import { posix } from 'node:path';
import { EXTERNAL } from '../external';
import type { Field } from '../field';
import type { Project } from './project';
import { itemsOf, merged } from './services';

/** Mounts an item of `secrets` or `configs`. What it holds is the host's. */
function addFileMount(item: Field, folder: string, what: string, project: Project): void {
  const target = item.isMap ? item.at(item.at('target').isNull ? 'source' : 'target') : item;
  const [path, { file, line }] = [project.known(target), item];
  const origin = project.builder.originOf('', item);
  const files = path === undefined ? undefined : [{ name: '', value: EXTERNAL, file, line }];
  project.builder.mount({ path: posix.resolve(folder, path ?? ''), what, origin, files });
}

/** Mounts an item of `volumes`. Only a path that starts with a dot is in the project, and so the same on the host. */
function addVolume(item: Field, project: Project): void {
  const [source = '', path = source] = item.isMap
    ? [item.at('source'), item.at('target')].map((field) => project.valueAt(field).value)
    : project.valueAt(item).value.split(/:(?!\\)/);
  const hostPath = source.startsWith('.') ? project.pathFrom(item, source) : undefined;
  project.builder.mount({ path, what: 'a volume', origin: project.builder.originOf('', item), hostPath });
}

export function addMounts(definitions: readonly Field[], project: Project): void {
  for (const item of itemsOf(definitions, 'secrets')) addFileMount(item, '/run/secrets', 'a secret', project);
  for (const item of itemsOf(definitions, 'configs')) addFileMount(item, '/', 'a config', project);
  for (const volume of itemsOf(definitions, 'volumes')) addVolume(volume, project);
  const workingDirectory = merged(definitions, 'working_dir').at(-1);
  project.builder.workingDirectory = workingDirectory && project.known(workingDirectory);
}
