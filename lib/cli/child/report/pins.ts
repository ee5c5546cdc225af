import { flatName } from '../../../base/names';

/** Whether a whole number is itself a credential: `ADMIN_PIN` is, and `MAX_TOKENS` and `SALT_ROUNDS` are about one. */
export const isPin = ({ name, type }: { name: string; type: string }): boolean =>
  /^(?:integer|bigint)(?:List)?$/.test(type) &&
  /(?:^|_)(?:PIN|PASS(?:WORD|CODE)?|PWD|SECRET|TOKEN|KEY|SALT)$/.test(flatName(name)) &&
  !flatName(name).includes('_PER_');
