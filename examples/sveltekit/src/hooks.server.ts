import { building } from '$app/env';
import * as env from '$app/env/private';
import { getConfig } from '#lib/server/config.ts';
import { environment, useSources } from 'envwise';

export function init() {
  if (building) return;
  useSources([environment({ env })]);
  getConfig();
}
