// Finds the definitions of a service, in Compose files and in what it extends.
import { dirname, isAbsolute, join } from 'node:path';
import { MAX_DEPTH } from '../../../base/limits';
import { UsageError } from '../../base/terminal';
import { choiceError } from '../choose';
import { documentsOf, type Field, type Input } from '../field';

/** One definition of a service, and the folder that its paths start from. */
export interface Definition {
  readonly body: Field;
  readonly directory: string;
}

/** What following `extends` takes. */
interface Project {
  readonly directory: string;
  /** The interpolated text of a field. `undefined` where only the host knows it. */
  known(field: Field): string | undefined;
  /** The services of another file. */
  services(file: string, namedAt: Field): Field | undefined;
}

export const RESET = '!reset';
const OVERRIDE = '!override';
const ADVICE = 'Pipe `docker compose config` to --compose -';

/** Whether a field drops what the earlier files said of it. */
export const dropsEarlier = ({ tag }: Field): boolean => tag === RESET || tag === OVERRIDE;

export const pathFrom = (directory: string, path: string): string =>
  isAbsolute(path) ? path : join(directory, path);

export function servicesIn(input: Input): Field[] {
  return documentsOf(input, { tags: [RESET, OVERRIDE] }).map((root) => {
    const include = root.at('include');
    if (include.items().length > 0)
      throw new UsageError(`${include.file}:${include.line}: include is not followed. ${ADVICE}`);
    return root.at('services');
  });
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
  const others = file ? project.services(file, base) : services;
  if (!others || others.at(name).value === undefined)
    throw base.error('the service that extends names is not there');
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
  for (const services of inputs.flatMap(servicesIn)) {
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
