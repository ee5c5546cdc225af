import { looksLikeCredential } from '../../../masking/credentials';
import { DeploymentBuilder, type Options, REFUSED, shown } from '../builder';
import type { Deployment } from '../deployment';
import type { Field, Input } from '../field';
import { type Entry, entriesOf } from './entries';
import { readEnvFile, type Written } from './env-file';
import { addMounts } from './mounts';
import { Project, type Value } from './project';
import { definitionsOf, itemsOf, merged } from './services';

const SERVICE_KEYS = ['environment', 'env_file', 'extends', 'secrets', 'volumes'];
const CUT =
  'Compose takes what follows the $ for a variable, and cuts it out. Write $$ for a dollar sign, or ${NAME} for a variable';
const NO_FILE =
  "the env_file does not exist. Copy its sample there, or write required: false and name its variables with --assume. For the project's .env, give the sample with --compose-env";
const NOT_SEEN =
  "only in the service's own variables, where Compose doesn't look, so it is empty unless the host sets it. If you run Compose with --env-file, give that file with --compose-env";

/**
 * Tells of the references in the value of a variable, or of a path, that nothing answers.
 * @param others Further names that a reference could have meant.
 */
function reportOn(key: string, { unanswered = [] }: Value, project: Project, others: string[] = []): void {
  const { builder, variables, mentioned } = project;
  for (const { name, holder, isOptional, isDemanded, isBare, isStray, ...spot } of unanswered) {
    const origin = builder.originOf(key, spot);
    // Beside a reference with a fallback, a near name that is used elsewhere is simply another variable.
    const isInUse = (other: string): boolean => mentioned.has(other) || builder.winners.has(other);
    const among = (): string[] =>
      [...variables.keys(), ...others.filter((other) => other !== holder)].filter(
        (other) => !(isOptional && isInUse(other)),
      );
    // What follows a dollar sign may be a piece of a password.
    const isInCredential = isBare && looksLikeCredential(holder);
    const what = isInCredential || (isBare && !name.includes('_')) ? 'the variable after its $' : shown(name);
    // A name in lower case is meant as one where it is passed on, as in `http_proxy=$http_proxy`.
    if (isStray && name.toLowerCase() !== holder.toLowerCase())
      builder.doubt('MANIFEST_VALUE_CUT', origin, CUT);
    else if (!isOptional && !isDemanded && builder.gives(name))
      builder.doubt('MANIFEST_BAD_REFERENCE', origin, `${what} is set ${NOT_SEEN}`);
    else builder.unanswered({ name, what, among, isOptional }, origin);
  }
}

const pathOf = (item: Field): Field => (item.isMap ? item.at('path') : item);

/** The variables of one item of `env_file`. */
function readItem(item: Field, project: Project): Written[] {
  const { builder } = project;
  const origin = builder.originOf('', item);
  const path = project.known(pathOf(item));
  const isOptional = /^(?:false|no?|off)$/i.test(project.known(item.at('required')) ?? 'false');
  if (!isOptional) reportOn('', project.valueAt(pathOf(item)), project);
  if (path === '') throw item.error('each item of env_file needs a path');
  if (path === undefined)
    builder.gaps.push({ prefix: '', what: 'an env_file that only the host can name', origin });
  const inputs = path === undefined ? [] : project.envFiles(project.pathFrom(item, path));
  if (path && inputs.length === 0 && !isOptional) builder.fail(REFUSED, origin, NO_FILE);
  const format = project.known(item.at('format')) ?? '';
  if (inputs.length > 0 && !['', '.env', 'raw'].includes(format))
    builder.fail(REFUSED, builder.originOf('', item.at('format')), 'Compose knows no format but raw');
  return inputs.flatMap((input) => readEnvFile(input, format === 'raw'));
}

/** What is under `environment`, less what a later `!reset` takes back. */
function environmentOf(definitions: readonly Field[], project: Project): (Entry & Value)[] {
  const entries = merged(definitions, 'environment').flatMap((field) => entriesOf(field, project));
  const lastResets = new Map(entries.flatMap(({ name, isReset }, index) => (isReset ? [[name, index]] : [])));
  const kept = entries.filter(({ name }, index) => index > (lastResets.get(name) ?? -1));
  return kept.map((entry) => ({ ...entry, ...project.valueOf(entry) }));
}

/** What Compose files, of which later ones win, give one service. */
export function readCompose(inputs: readonly Input[], wanted?: string, options?: Options): Deployment {
  const builder = new DeploymentBuilder('compose', inputs[0]?.file ?? '', options);
  const project = new Project(inputs, builder);
  const definitions = definitionsOf(wanted, project);
  const entries = environmentOf(definitions, project);
  const own = new Map(entries.map((entry) => [entry.name, entry]));
  const fromFiles = new Map<string, Value>();
  function add(written: Written, { value, problem, isSecret, isUnset }: Value): void {
    if (isUnset && !builder.winners.has(written.name)) return;
    builder.add({ value, problem, isSecret, origin: builder.originOf(written.name, written) });
  }

  for (const definition of definitions) builder.refuseMisspelled(definition, SERVICE_KEYS);
  // A path that is listed again, in the same spelling, keeps its first place and takes the later options.
  const idOf = (item: Field): string =>
    `${project.pathFrom(item, '.')}/${project.valueAt(pathOf(item)).value}`;
  for (const item of new Map(itemsOf(definitions, 'env_file').map((one) => [idOf(one), one])).values()) {
    for (const written of readItem(item, project)) {
      const value = project.valueOf(written, (name) => own.get(name) ?? fromFiles.get(name));
      if (written.name === '') continue;
      add(written, value);
      fromFiles.set(written.name, value);
    }
  }
  for (const entry of entries) add(entry, entry);

  const names = [...own.keys(), ...fromFiles.keys()];
  for (const [name, value] of fromFiles) {
    if (own.has(name)) continue;
    reportOn(name, value, project, names);
    // Compose itself reads these, so they are not in the file for nothing.
    if (project.mentioned.has(name) || name.startsWith('COMPOSE_')) builder.referenced.add(name);
  }
  for (const [name, entry] of own) {
    reportOn(name, entry, project);
    if (entry.surprise)
      builder.warn(entry.surprise.code, builder.originOf(name, entry), entry.surprise.reason);
  }
  addMounts(definitions, project);
  return builder.finish();
}
