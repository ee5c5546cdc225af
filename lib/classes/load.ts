import { state } from '../base/state';
import { group, loadRun } from '../load/load';
import { distinctReadings } from '../load/records';
import type { Secrets } from '../masking/known-secrets';
import { warnOfAliases } from './aliases';
import { censorOf } from './censor';
import { type Field, fieldsOf, versionsOf } from './fields';
import { censorIssues, keepCause, nameIssues, visitProblems } from './issues';
import { labelOf, type LoadedField, nameFields, prefixOf, type SettingsClass } from './naming';
import { protectInstance } from './output';
import { push, withoutPushes } from './push';
import { refine } from './schemas/refine';
import { type Injected, injectedSource, reportUnknownKeys, surroundingSources } from './sources';

type Instance = Record<string, unknown> & { validate?: unknown };

/** Whether `refineSchema` and `validate()` pass. They have a load of their own: the instance is masked by then. */
function isValid(
  type: SettingsClass,
  instance: Instance,
  fields: readonly LoadedField[],
  secrets: Secrets,
  caller: CallableFunction,
): boolean {
  const broken = refine(type, instance, fields, secrets);
  let verdict: unknown;
  function validate(): unknown {
    if (broken.length > 0) return broken;
    try {
      return (verdict = typeof instance.validate === 'function' ? instance.validate() : undefined);
    } catch (error) {
      throw (verdict = error);
    }
  }
  const run = visitProblems(
    () => loadRun(() => [instance], { sources: [], validate }, caller),
    (problems, thrown) => {
      if (problems.length === 0) return;
      censorIssues(problems, censorOf({ ...instance }, versionsOf(instance, 'validate').join('\n'), secrets));
      if (thrown) keepCause(thrown, verdict, { ...instance }, secrets);
    },
  );
  return run.errors.length === 0;
}

/** Loads an instance of a class. Later `injected` values win. An error's stack starts where `caller` was called. */
export function loadClass(
  type: SettingsClass,
  injected: readonly Injected[],
  caller: CallableFunction,
): object {
  const prefix = prefixOf(type);
  if (prefix === undefined) {
    throw new TypeError(
      `${labelOf(type)} has no prefix for its names: end the class name in Settings, or give it a static prefix.`,
    );
  }
  /** The field behind each whole name. */
  const fields = new Map<string, Field>();
  function readField(instance: Instance, name: string, field: Field): void {
    const { key, read, aliases, secret, devOnly } = field;
    fields.set([...state.groups, name].join('_'), field);
    instance[key] = read?.(name, instance[key], {
      ...(aliases.length > 0 && { aliases }),
      ...(secret && { secret }),
      ...(devOnly && { devOnly }),
    });
  }
  function build(): Instance {
    const instance = new type() as Instance;
    const named = nameFields(type, fieldsOf(instance));
    const keys = [...named.values()].map(({ key }) => key);
    for (const layer of injected) reportUnknownKeys(labelOf(type), layer, keys);
    const readAll = (): void => named.forEach((field, name) => readField(instance, name, field));
    if (prefix) group(prefix, readAll);
    else readAll();
    return instance;
  }
  const sources = [...surroundingSources(), ...injected.map((layer) => injectedSource(layer, fields))];
  const { run, loaded } = withoutPushes(type, () => {
    const run = visitProblems(
      () => loadRun(build, { sources, unknownKeys: 'ignore' }, caller),
      (problems) => nameIssues(problems, fields),
    );
    const readings = new Map(
      distinctReadings(run.readings).map((reading) => [reading.setting.name, reading]),
    );
    const loaded = [...fields].flatMap(([name, field]) => {
      const reading = readings.get(name);
      return reading ? { ...field, setting: reading.setting, sources: reading.sources } : [];
    });
    for (const field of loaded) warnOfAliases(field, injected);
    return { run, loaded };
  });

  const instance = run.value as Instance;
  const secretKeys = loaded.filter(({ setting }) => setting.secret).map(({ key }) => key);
  protectInstance(instance, secretKeys, run.secrets);
  // Under a tool a failed load returns, with stand-ins that must go no further.
  if (run.errors.length === 0 && isValid(type, instance, loaded, run.secrets, caller)) {
    push(type, instance, loaded);
  }
  return instance;
}
