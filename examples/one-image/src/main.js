/* global document */
import { loadSettings } from './settings.js';

const response = await fetch('/settings.json', { cache: 'no-store' });
const config = loadSettings(await response.json());

document.querySelector('h1').textContent = `${config.pageSize} at a time from ${config.api.host}`;
