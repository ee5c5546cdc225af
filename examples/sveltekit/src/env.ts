import { defineEnvVars } from '@sveltejs/kit/env';

const unchecked = { schema: (text?: string) => text };

export const variables = defineEnvVars({ DATABASE_URL: unchecked, SIGNING_KEY: unchecked });
