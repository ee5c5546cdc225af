import { config } from './config.mjs';

console.log(`Listening on port ${config.port}, with the database at ${new URL(config.database).hostname}`);
console.log(`Uploads may have ${config.uploadLimit} bytes; a session lasts ${config.session.lifetime} ms`);
// Secrets and URL passwords are masked when the settings are printed.
console.log(JSON.stringify(config, null, 2));
