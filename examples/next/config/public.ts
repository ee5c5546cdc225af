import { environment, load, string } from 'envwise';

const env = { NEXT_PUBLIC_SITE: process.env.NEXT_PUBLIC_SITE };

export const publicConfig = load(() => ({ site: string('SITE') }), {
  sources: [environment({ env, prefix: 'NEXT_PUBLIC' })],
});
