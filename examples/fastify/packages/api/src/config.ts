import { load } from 'envwise';
import { readSettings } from './settings.ts';

export const config = load(readSettings);
