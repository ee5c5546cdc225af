import { defineConfig } from 'vite';
import { loadSettings } from './src/settings.ts';

export default defineConfig({
  plugins: [{ name: 'settings', apply: 'build', configResolved: ({ env }) => void loadSettings(env) }],
});
