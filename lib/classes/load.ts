import type { Reading } from '../base/setting';
import { state } from '../base/state';
import { group, loadRun } from '../load/load';
import { distinctReadings } from '../load/records';
import type { Run } from '../load/recorder';
import type { Secrets } from '../masking/known-secrets';
import { warnOfAliases } from './aliases';
import { censorOf } from './censor';
import { fieldsOf, versionsOf } from './fields';
import { censorIssues, keepCause, nameIssues, visitProblems } from './issues';
import {
  labelOf,
  type LoadedField,
  type NamedField,
  nameFields,
  prefixOf,
  type SettingsClass,
} from './naming';
import { protectInstance } from './output';
import { push, withoutPushes } from './push';
import { refine } from './schemas/refine';
import { type Injected, injectedSource, reportUnknownKeys, surroundingSources } from './sources';

type Instance = Record<string, unknown> & { validate?: unknown };

/** Calls the getter of each field. `keys` is told the field behind each whole name. */
function readFields(instance: Instance, fields: readonly NamedField[], keys: Map<string, string>): void {
  for (const { key, name, read, aliases, secret, devOnly } of fields) {
    keys.set([...state.groups, name].join('_'), key);
    instance[key] = read(name, instance[key], {
      ...(aliases.length > 0 && { aliases }),
      ...(secret && { secret }),
      ...(devOnly && { devOnly }),
    });
  }
}

function loadedFields(run: Run<Instance>, keys: ReadonlyMap<string, string>): LoadedField[] {
  const readings = new Map<string | undefined, Reading>(
    distinctReadings(run.readings).map((reading) => [keys.get(reading.setting.name), reading]),
  );
  return fieldsOf(run.value as Instance).flatMap((field) => {
    const reading = readings.get(field.key);
    return reading ? { ...field, setting: reading.setting, sources: reading.sources } : [];
  });
}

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
  const keys = new Map<string, string>();
  function build(): Instance {
    const instance = new type() as Instance;
    const fields = nameFields(type, fieldsOf(instance));
    const known = fields.map(({ key }) => key);
    for (const layer of injected) reportUnknownKeys(labelOf(type), layer, known);
    if (prefix) group(prefix, () => readFields(instance, fields, keys));
    else readFields(instance, fields, keys);
    return instance;
  }
  const sources = [...surroundingSources(), ...injected.map((layer) => injectedSource(layer, keys))];
  const { run, loaded } = withoutPushes(type, () => {
    const run = visitProblems(
      () => loadRun(build, { sources, unknownKeys: 'ignore' }, caller),
      (problems) => nameIssues(problems, keys),
    );
    const loaded = loadedFields(run, keys);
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
