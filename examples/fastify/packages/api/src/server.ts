import { reveal } from 'envwise';
import Fastify from 'fastify';
import { config } from './config.ts';

const app = Fastify();
app.get('/', () => ({ database: new URL(config.database).hostname }));
await app.listen(reveal(config.listen));
