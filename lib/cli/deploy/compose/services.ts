// Finds the definitions of a service, in Compose files and in what it extends.
import { MAX_DEPTH } from '../../../base/limits';
import { UsageError } from '../../base/terminal';
import { choiceError } from '../choose';
import { EXTERNAL } from '../external';
import { documentsOf, type Field, type Input } from '../field';
import type { Project } from './project';

export const RESET = '!reset';
const OVERRIDE = '!override';
const PROJECT_NAME = 'COMPOSE_PROJECT_NAME';
const ADVICE = 'Pipe `docker compose config` to --compose -';

/** Whether a field drops what the earlier files said of it. */
const dropsEarlier = ({ tag }: Field): boolean => tag === RESET || tag === OVERRIDE;

/** The value of one key in each definition, from the last that drops the earlier ones. */
export function merged(definitions: readonly Field[], key: string): Field[] {
  const all = definitions.map((definition) => definition.at(key));
  const start = Math.max(all.findLastIndex(dropsEarlier), 0);
  return all.slice(start).filter(({ tag, isNull }) => tag !== RESET && !isNull);
}

/** The items of a merged list. A single one may stand in place of its list. */
export const itemsOf = (definitions: readonly Field[], key: string): Field[] =>
  merged(definitions, key).flatMap((field) => (field.isList ? field.items() : field));

function rootsOf(input: Input): Field[] {
  const roots = documentsOf(input, { tags: [RESET, OVERRIDE] });
  const include = roots.map((root) => root.at('include')).find((list) => list.items().length > 0);
  if (include) throw new UsageError(`${include.file}:${include.line}: include is not followed. ${ADVICE}`);
  return roots;
}

/** Compose always sets this: by the .env, else by the last `name`, else by the folder on the host. */
function nameProject(roots: readonly Field[], project: Project): void {
  const field = roots.map((root) => root.at('name')).findLast((one) => !one.isNull);
  const name = (field && project.known(field)) ?? '';
  const value = name.toLowerCase().replace(/^[^a-z\d]+|[^\w-]/g, '') || EXTERNAL;
  if (!project.variables.get(PROJECT_NAME)?.value) project.variables.set(PROJECT_NAME, { value });
}

/** A definition after those that it extends. */
function withBases(body: Field, services: Field, project: Project, depth = 0): Field[] {
  const base = body.at('extends');
  if (base.isNull || base.tag === RESET) return [body];
  if (depth === MAX_DEPTH)
    throw base.error(`extends forms a cycle, or is past the limit of ${MAX_DEPTH} levels`);
  const [name, path] = [base.isMap ? base.at('service') : base, base.at('file')].map((field) =>
    project.known(field),
  );
  if (name === undefined || path === undefined)
    throw new UsageError(`${base.file}:${base.line}: only the host knows what extends names. ${ADVICE}`);
  const others = path
    ? project.read(project.pathFrom(base, path)).flatMap(rootsOf)[0]?.at('services')
    : services;
  if (!others) throw base.error('the file that extends names does not exist');
  if (others.at(name).value === undefined) throw base.error('the service that extends names is not there');
  return [...withBases(others.at(name), others, project, depth + 1), body];
}

/** The definitions of the service that is named, or else of the only one, in the order in which they are merged. */
export function definitionsOf(wanted: string | undefined, project: Project): Field[] {
  const all = new Map<string, { body: Field; services: Field }[]>();
  const roots = project.inputs.flatMap(rootsOf);
  nameProject(roots, project);
  for (const services of roots.map((root) => root.at('services'))) {
    if (dropsEarlier(services)) all.clear();
    for (const [name, body] of services.tag === RESET ? [] : services.entries()) {
      if (dropsEarlier(body)) all.delete(name);
      if (body.tag !== RESET) all.getOrInsert(name, []).push({ body, services });
    }
  }
  const names = [...all.keys()];
  if (names.length === 0) throw new UsageError('--compose found nothing under services.');
  const found = wanted === undefined && names.length > 1 ? undefined : all.get(wanted ?? names[0] ?? '');
  const problem = wanted === undefined ? 'there are several services.' : `there is no service ${wanted}.`;
  if (!found) throw choiceError(problem, '--service', names);
  return found.flatMap(({ body, services }) => withBases(body, services, project));
}
