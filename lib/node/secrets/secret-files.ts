import { describeOrigin } from '../../base/errors';
import { isPlainObject } from '../../base/objects';
import { checkKeys } from '../../base/option-keys';
import type { Setting } from '../../base/setting';
import type { Lookup, Origin, Source, SourceContext, SourceValue } from '../../base/source';
import { state } from '../../base/state';
import { lookUp } from '../../read/lookup';
import { processVariables } from '../../sources/environment';
import { nestedName, type NestedSource } from '../../sources/nested';
import { deferredSource } from '../../sources/open';
import type { LearningSource } from '../../sources/rerun';
import { fullPrefix, variablesSource, WHOLE_NAME } from '../../sources/variables';
import { expandHome } from '../files/access';
import { fileValue } from './file-value';

// An alias that isn't exported can be spelled out in a program's declarations, and an interface can't.
type SecretFilesOptions = {
  /** Put before each name. Default: the prefixes of the other sources, and then none. */
  readonly prefix?: string | undefined;
  /** Read `NAME_FILE` for every setting, and not only for secret ones. Default: false. */
  readonly all?: boolean | undefined;
};

const NAME = 'secretFiles';

/** A `NAME_FILE` variable that is set. */
interface Pointer {
  readonly variable: string;
  readonly found: SourceValue;
  /** Set where `NAME` is set too: whether that is in the same source. */
  readonly clash: { readonly isBeside: boolean } | undefined;
}

function isSet(answer: SourceValue | undefined): boolean {
  const { value, problem } = answer ?? {};
  return (
    problem !== undefined || (typeof value === 'string' ? value.trim() !== '' : (value ?? null) !== null)
  );
}

function findPointer(variable: string, context: SourceContext): Pointer | undefined {
  const environment = processVariables().map((variables) => variablesSource(variables, {}));
  const sources = [...environment, ...context.sources];
  const at = sources.findLastIndex((source) => isSet(source.get(`${variable}_FILE`, WHOLE_NAME)));
  const found = sources[at]?.get(`${variable}_FILE`, WHOLE_NAME);
  if (!found) return undefined;
  // NAME clashes with a pointer in its own source or a listed one below it, but not with a pointer in the
  // environment that was not listed: that one has no place in the order but ours.
  const rivals = sources.slice(at, at < environment.length ? at + 1 : undefined);
  const direct = rivals.map((source) => source.get(variable, WHOLE_NAME));
  // The `file` key of the table `log` belongs to that table.
  if (isPlainObject(direct[0]?.value)) return undefined;
  return { variable, found, clash: direct.some(isSet) ? { isBeside: isSet(direct[0]) } : undefined };
}

function follow({ variable, found, clash }: Pointer, context: SourceContext): SourceValue {
  const file = expandHome(String(found.value).trim());
  const remote = state.tool?.filesAt?.({ file, required: true }, NAME)?.rest.get(variable, WHOLE_NAME);
  const origin: Origin = { ...(remote && found.origin), source: NAME, key: `${variable}_FILE` };
  if (clash) {
    const problem = `both ${variable} and ${origin.key} are set. Keep one`;
    return { value: '', origin, problem, overrules: clash.isBeside };
  }
  if (found.problem) return found;
  if (remote) return { ...remote, origin };
  context.watch(file);
  const content = fileValue(file);
  // A path that leads nowhere may be the secret itself, put into the wrong variable.
  return { ...content, origin: content.problem ? origin : { ...origin, file } };
}

/** The variables that set a setting in the other sources, the highest first, and then its bare name. */
function variablesOf(setting: string, { groups }: Lookup, sources: readonly Source[]): string[] {
  const variables = sources.flatMap((source: Source & Partial<NestedSource>) =>
    [setting, nestedName(setting, groups, source.nestedDelimiter ?? '_')].flatMap(
      (name) => source.variableFor?.(name) ?? [],
    ),
  );
  return [...new Set([...variables.reverse().filter((variable) => variable !== setting), setting])];
}

function openSecretFiles({ prefix, all }: SecretFilesOptions, context: SourceContext): LearningSource {
  /** Where LOG_FILE is a setting of its own, it doesn't point to the value of LOG. */
  const settings = new Set<string>();
  const takenForPointers = new Set<string>();
  let isMistaken = false;

  function warnIfUnset({ variable, found: { origin } }: Pointer, setting: Setting): boolean {
    const others = context.sources.filter(({ name }) => name !== NAME);
    if (lookUp({ ...setting, isAlias: false }, others).length > 0) return false;
    const key = `${variable}_FILE`;
    const message = `${key} (from ${describeOrigin(origin, key)}) is not read, since ${setting.name} is not secret. Make it secret, or use secretFiles({ all: true }).`;
    context.warn({ code: 'IGNORED_FILE_VARIABLE', message, variable: setting.name, origin });
    return true;
  }

  return {
    name: NAME,
    get(name, lookup) {
      // Only getters ask with a type. A reference or a pointer is not looked for in files.
      const isGetter = lookup.type !== undefined;
      if (isGetter) settings.add(name);
      if (isGetter && takenForPointers.delete(name)) isMistaken = true;
      if (!lookup.secret && (!isGetter || settings.has(`${name}_FILE`))) return undefined;
      const variables = lookup.isAlias
        ? [name]
        : prefix === undefined
          ? variablesOf(name, lookup, context.sources)
          : [fullPrefix(prefix) + name];
      const pointer = variables.map((variable) => findPointer(variable, context)).find(Boolean);
      if (!pointer) return undefined;
      if (lookup.secret) return follow(pointer, context);
      if (all || warnIfUnset(pointer, lookup as Setting)) takenForPointers.add(`${name}_FILE`);
      return all ? follow(pointer, context) : undefined;
    },
    wasMistaken() {
      const was = isMistaken;
      isMistaken = false;
      return was;
    },
  };
}

/** The content of the file that `NAME_FILE` names, for secret settings or for `all`. Setting both is an error. */
export function secretFiles(options: SecretFilesOptions = {}): Source {
  checkKeys(NAME, options, ['prefix', 'all']);
  return deferredSource(NAME, (context) => [openSecretFiles(options, context)]);
}
