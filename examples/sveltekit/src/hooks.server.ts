import { building } from '$app/environment';
import { env } from '$env/dynamic/private';
import { getConfig } from '$lib/server/config';
import { environment, useSources } from 'envwise';

export function init() {
  if (building) return;
  useSources([environment({ env })]);
  getConfig();
}
