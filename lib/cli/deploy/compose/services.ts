// Finds the definitions of a service, in Compose files and in what it extends.
import { dirname, isAbsolute, join } from 'node:path';
import { MAX_DEPTH } from '../../../base/limits';
import { UsageError } from '../../base/terminal';
import { choiceError } from '../choose';
import { EXTERNAL } from '../external';
import { documentsOf, type Field, type Input } from '../field';
import type { Project } from './project';

/** One definition of a service, and the folder that its paths start from. */
export interface Definition {
  readonly body: Field;
  readonly directory: string;
}

export const RESET = '!reset';
const OVERRIDE = '!override';
const PROJECT_NAME = 'COMPOSE_PROJECT_NAME';
const ADVICE = 'Pipe `docker compose config` to --compose -';

/** Whether a field drops what the earlier files said of it. */
const dropsEarlier = ({ tag }: Field): boolean => tag === RESET || tag === OVERRIDE;

export const pathFrom = (directory: string, path: string): string =>
  isAbsolute(path) ? path : join(directory, path);

/** The value of one key in each definition, from the last that drops the earlier ones. */
export function merged(definitions: readonly Definition[], key: string): Definition[] {
  const all = definitions.map(({ body, directory }) => ({ body: body.at(key), directory }));
  const start = all.findLastIndex(({ body }) => dropsEarlier(body));
  return all.slice(Math.max(start, 0)).filter(({ body }) => body.tag !== RESET && !body.isNull);
}

/** The items of a merged list. A single one may stand in place of its list. */
export const itemsOf = (definitions: readonly Definition[], key: string): Definition[] =>
  merged(definitions, key).flatMap(({ body, directory }) =>
    (body.isList ? body.items() : [body]).map((item) => ({ body: item, directory })),
  );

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
function withBases(
  body: Field,
  services: Field,
  directory: string,
  project: Project,
  depth = 0,
): Definition[] {
  const base = body.at('extends');
  if (base.isNull || base.tag === RESET) return [{ body, directory }];
  if (depth === MAX_DEPTH)
    throw base.error(`extends forms a cycle, or is past the limit of ${MAX_DEPTH} levels`);
  const [name, path] = [base.isMap ? base.at('service') : base, base.at('file')].map((field) =>
    project.known(field),
  );
  if (name === undefined || path === undefined)
    throw new UsageError(`${base.file}:${base.line}: only the host knows what extends names. ${ADVICE}`);
  const file = path && pathFrom(directory, path);
  const others = file ? project.read(file).flatMap(rootsOf)[0]?.at('services') : services;
  if (!others) throw base.error('the file that extends names does not exist');
  if (others.at(name).value === undefined) throw base.error('the service that extends names is not there');
  const bases = withBases(others.at(name), others, file ? dirname(file) : directory, project, depth + 1);
  return [...bases, { body, directory }];
}

/** The definitions of the service that is named, or else of the only one, in the order in which they are merged. */
export function definitionsOf(
  inputs: readonly Input[],
  wanted: string | undefined,
  project: Project,
): Definition[] {
  const all = new Map<string, { body: Field; services: Field }[]>();
  const roots = inputs.flatMap(rootsOf);
  nameProject(roots, project);
  for (const services of roots.map((root) => root.at('services'))) {
    if (dropsEarlier(services)) all.clear();
    for (const [name, body] of services.tag === RESET ? [] : services.entries()) {
      if (dropsEarlier(body)) all.delete(name);
      if (body.tag !== RESET) all.set(name, [...(all.get(name) ?? []), { body, services }]);
    }
  }
  const names = [...all.keys()];
  if (names.length === 0) throw new UsageError('--compose found nothing under services.');
  const found = wanted === undefined && names.length > 1 ? undefined : all.get(wanted ?? names[0] ?? '');
  const problem = wanted === undefined ? 'there are several services.' : `there is no service ${wanted}.`;
  if (!found) throw choiceError(problem, '--service', names);
  return found.flatMap(({ body, services }) => withBases(body, services, project.directory, project));
}
