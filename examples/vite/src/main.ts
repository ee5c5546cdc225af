import { config } from './config.ts';

document.querySelector('h1')!.textContent = `${config.pageSize} at a time from ${config.api.host}`;
