import { partsOf } from '../masking/data';
import { Secrets, secretsOfResults } from '../masking/known-secrets';
import { fieldsOf } from './fields';

/** A copy of `data`, by default the fields of an instance, without the secrets that the instance has now. */
export function masked(instance: object, forJson: boolean, data: unknown = { ...instance }): unknown {
  const secrets = new Secrets();
  for (const part of partsOf(instance, true)) secrets.includeThoseOf(part);
  // An instance that `new` made, or a copy, has no load behind it.
  for (const { key, secret } of fieldsOf(instance)) if (secret) secrets.add(Reflect.get(instance, key));
  return secrets.mask(data, forJson);
}

/** Makes each value that a field is given from now on a secret of the load, and so of any load around it. */
function watchSecret(instance: object, key: string, secrets: Secrets): void {
  let current: unknown = Reflect.get(instance, key);
  Object.defineProperty(instance, key, {
    enumerable: true,
    configurable: true,
    get: () => current,
    set(value: unknown) {
      secrets.add(value);
      current = value;
    },
  });
}

/** Ties a loaded instance to the secrets of its load. */
export function protectInstance(instance: object, secretKeys: readonly string[], secrets: Secrets): void {
  secretsOfResults().set(instance, secrets);
  for (const key of secretKeys) watchSecret(instance, key, secrets);
  // A class may have its own toJSON, which knows nothing of secrets.
  const { toJSON } = instance as { toJSON(): unknown };
  Object.defineProperty(instance, 'toJSON', {
    value: () => masked(instance, true, toJSON.call(instance) ?? null),
    enumerable: false,
    configurable: true,
    writable: true,
  });
}
