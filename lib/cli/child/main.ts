// The process in which the command runs a user's modules. See run/child-process.ts for the other side.
import { readFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import type { Request } from './protocol';
import { installGuard } from './guard';
import { runRequest } from './run-request';

if (isMainThread) runRequest(JSON.parse(readFileSync(0, 'utf8')) as Request);
else installGuard();
