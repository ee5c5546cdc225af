import { environment, integer, load, url } from 'envwise';

export const loadSettings = (env) =>
  load(() => ({ api: url('API_URL'), pageSize: integer('PAGE_SIZE', 20) }), {
    sources: [environment({ env, prefix: 'PUBLIC' })],
  });
