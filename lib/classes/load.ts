import type { Problem } from '../base/errors';
import type { Reading } from '../base/setting';
import { state } from '../base/state';
import { group, loadRun } from '../load/load';
import { distinctReadings } from '../load/records';
import type { Run } from '../load/recorder';
import { SettingsError } from '../load/settings-error';
import { warnOfAliases } from './aliases';
import { fieldsOf } from './fields';
import { nameIssues } from './issues';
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

/** Reports the `problems` of `refineSchema`, else asks `validate()`. In a load of its own: the instance is masked by then. */
function isValid(instance: Instance, problems: readonly Problem[], caller: CallableFunction): boolean {
  const validate = (): unknown =>
    problems.length > 0
      ? problems
      : typeof instance.validate === 'function'
        ? instance.validate()
        : undefined;
  return loadRun(() => [instance], { sources: [], validate }, caller).errors.length === 0;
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
    try {
      const run = loadRun(build, { sources, unknownKeys: 'ignore' }, caller);
      const loaded = loadedFields(run, keys);
      nameIssues(run.errors, keys);
      for (const field of loaded) warnOfAliases(field);
      return { run, loaded };
    } catch (error) {
      if (error instanceof SettingsError) nameIssues(error.errors, keys);
      throw error;
    }
  });

  const instance = run.value as Instance;
  const secretKeys = loaded.filter(({ setting }) => setting.secret).map(({ key }) => key);
  protectInstance(instance, secretKeys, run.secrets);
  // Under a tool a failed load returns, with stand-ins that must go no further.
  if (run.errors.length === 0 && isValid(instance, refine(type, instance, loaded, run.secrets), caller)) {
    const pushed = loaded.filter(({ pushToEnv }) => pushToEnv);
    push(
      type,
      pushed.map(({ key, setting }) => ({ setting, value: instance[key] })),
    );
  }
  return instance;
}
