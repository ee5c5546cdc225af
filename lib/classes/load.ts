import type { Reading } from '../base/setting';
import { state } from '../base/state';
import { group, loadRun } from '../load/load';
import { distinctReadings } from '../load/records';
import { fieldsOf } from './fields';
import { labelOf, type NamedField, nameFields, prefixOf, type SettingsClass } from './naming';
import { protectInstance } from './output';
import { push, withoutPushes } from './push';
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

/** Whether `validate()` passes. It has a load of its own, so that the instance is masked by the time it runs. */
function isValid(instance: Instance, caller: CallableFunction): boolean {
  const { validate } = instance;
  if (typeof validate !== 'function') return true;
  const options = { sources: [], validate: () => validate.call(instance) };
  return loadRun(() => [instance], options, caller).errors.length === 0;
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
  const run = withoutPushes(type, () => loadRun(build, { sources, unknownKeys: 'ignore' }, caller));

  const instance = run.value as Instance;
  const readings = new Map<string | undefined, Reading>(
    distinctReadings(run.readings).map((reading) => [keys.get(reading.setting.name), reading]),
  );
  const loaded = fieldsOf(instance).flatMap((field) => {
    const setting = readings.get(field.key)?.setting;
    return setting ? { ...field, setting } : [];
  });
  const secretKeys = loaded.filter(({ setting }) => setting.secret).map(({ key }) => key);
  protectInstance(instance, secretKeys, run.secrets);
  // Under a tool a failed load returns, with stand-ins that must go no further.
  if (run.errors.length === 0 && isValid(instance, caller)) {
    const pushed = loaded.filter(({ pushToEnv }) => pushToEnv);
    push(
      type,
      pushed.map(({ key, setting }) => ({ setting, value: instance[key] })),
    );
  }
  return instance;
}
