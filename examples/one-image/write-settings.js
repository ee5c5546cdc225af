import { writeFileSync } from 'node:fs';
import { loadSettings } from './src/settings.js';

const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => name.startsWith('PUBLIC_')));
loadSettings(env);
writeFileSync('dist/settings.json', JSON.stringify(env));
