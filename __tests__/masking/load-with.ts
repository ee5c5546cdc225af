import { load, values } from '../../lib';

export const loadWith = (data, fn) =>
  load<ReturnType<typeof Object>>(fn, { sources: [values(data)], onWarning() {} });
export const shown = (value) => JSON.parse(JSON.stringify(value));
