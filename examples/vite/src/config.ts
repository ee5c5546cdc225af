/// <reference types="vite/client" />
import { loadSettings } from './settings.ts';

export const config = loadSettings(import.meta.env);
