import { Refusal } from '../../../base/value-type';
import { type Deployment, DeploymentBuilder, REFUSED, type Variable } from '../deployment';
import type { Field, Input } from '../field';
import { entriesOf } from './entries';
import { readEnvFile, type Written } from './env-file';
import { addFileMount, addVolume } from './mounts';
import { Project } from './project';
import { type Definition, definitionsOf, dropsEarlier, pathFrom, RESET } from './services';

/** The value of one key in each definition, from the last that drops the earlier ones. */
function merged(definitions: readonly Definition[], key: string): Definition[] {
  const all = definitions.map(({ body, directory }) => ({ body: body.at(key), directory }));
  const start = all.findLastIndex(({ body }) => dropsEarlier(body));
  return all.slice(Math.max(start, 0)).filter(({ body }) => body.tag !== RESET && !body.isNull);
}

function add(written: Written, project: Project, beneath?: (name: string) => Variable | undefined): void {
  const { builder } = project;
  const origin = builder.originOf(written.name, written);
  const found = project.valueOf(written, beneath);
  if (found instanceof Refusal) builder.refuse(REFUSED, origin, found.reason);
  else builder.add({ value: found.value, problem: found.problem, isSecret: found.isSecret, origin });
}

function addEnvFile(item: Field, directory: string, project: Project): void {
  const { builder } = project;
  const origin = builder.originOf('', item);
  const path = project.known(item.isMap ? item.at('path') : item);
  if (path === undefined)
    return void builder.gaps.push({ prefix: '', what: 'an env_file that only the host can name', origin });
  if (path === '') throw item.error('each item of env_file needs a path');
  const input = project.read(pathFrom(directory, path));
  if (!input && !/^(?:false|no?|off)$/i.test(project.known(item.at('required')) ?? 'false'))
    builder.fail(
      REFUSED,
      origin,
      'the env_file does not exist. Where only the host has it, write required: false, and name its variables with --assume',
    );
  for (const written of input ? readEnvFile(input, item.at('format').text() === 'raw') : [])
    add(written, project, (name) => (builder.referenced.add(name), builder.get(name)));
}

/** What Compose files, of which later ones win, give one service. */
export function readCompose(inputs: readonly Input[], wanted?: string, encoding?: string): Deployment {
  const firstFile = inputs[0]?.file ?? '';
  const builder = new DeploymentBuilder('compose', firstFile);
  const project = new Project(firstFile, builder, encoding);
  const definitions = definitionsOf(inputs, wanted, project);

  for (const { body, directory } of merged(definitions, 'env_file'))
    for (const item of body.isList ? body.items() : [body]) addEnvFile(item, directory, project);

  const entries = merged(definitions, 'environment').flatMap(({ body }) => entriesOf(body, project));
  const lastResets = new Map(entries.flatMap(({ name, isReset }, index) => (isReset ? [[name, index]] : [])));
  for (const entry of entries.filter(({ name }, index) => index > (lastResets.get(name) ?? -1))) {
    add(entry, project);
    if (!entry.isRewritten) continue;
    const reason =
      'YAML reads the value as a number, and the container gets it spelled otherwise. Put it in quotes';
    builder.warn('MANIFEST_NUMBER_CHANGED', builder.originOf(entry.name, entry), reason);
  }

  const itemsOf = (key: string): Definition[] =>
    merged(definitions, key).flatMap(({ body, directory }) =>
      body.items().map((item) => ({ body: item, directory })),
    );
  for (const { body } of itemsOf('secrets')) addFileMount(body, '/run/secrets', 'a secret', project);
  for (const { body } of itemsOf('configs')) addFileMount(body, '/', 'a config', project);
  for (const volume of itemsOf('volumes')) addVolume(volume, project);
  const workingDirectory = merged(definitions, 'working_dir').at(-1);
  builder.workingDirectory = workingDirectory && project.known(workingDirectory.body);
  return builder.finish();
}
