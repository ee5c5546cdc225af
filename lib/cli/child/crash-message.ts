import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Secrets } from '../../masking/known-secrets';
import type { Request } from '../protocol';
import { UsageError } from '../terminal';
import type { ToolRecorder } from './recorder';

/** What a module threw, without any value that a setting or a given file has. */
export function crashMessage(error: unknown, recorder: ToolRecorder, request: Request): string {
  const known = new Secrets();
  known.include(recorder.secrets);
  const raws = [
    ...recorder.readings.map(({ raw }) => raw),
    ...request.given.files.flat().map(({ value }) => value),
  ];
  for (const raw of raws) if (typeof raw === 'string' && raw.length > 3) known.add(raw);
  if (error instanceof UsageError) return error.message;
  const place = /(file:\/\/\/|[A-Z]:\\|(?<=^|[ (])\/)(?![^\n]*node_modules)[^\n():]+:\d+/m.exec(
    String((error as Error | undefined)?.stack),
  )?.[0];
  const at = place ? ` (${relative('.', place.startsWith('file:') ? fileURLToPath(place) : place)})` : '';
  return `${known.redact(String(error).split('\n')[0] ?? '')}${at}`;
}
