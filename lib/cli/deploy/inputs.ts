import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listDirectory, readBytes, statOf } from '../../node/files/access';
import { decode, readText } from '../../node/files/decode';
import { ConfigFileLoadError } from '../../node/files/errors';
import { itemCounter, MAX_FILE_BYTES, TOO_MANY_FILES } from '../../node/files/limits';
import { STDIN, UsageError } from '../base/terminal';
import type { Input } from './field';

/** Reads a file, or standard input for `-`. */
export function readInput(file: string, encoding?: string): Input {
  if (file !== '-') return { file, text: readText({ file, required: true }, encoding) ?? '' };
  try {
    const bytes = readBytes({ file: '/dev/stdin', required: true }) ?? new Uint8Array();
    return { file: STDIN, text: decode(bytes, STDIN, encoding) };
  } catch (error) {
    throw error instanceof ConfigFileLoadError ? new ConfigFileLoadError(STDIN, error.reason, error) : error;
  }
}

function manifestsIn(root: string): string[] {
  const count = itemCounter(() => new ConfigFileLoadError(root, TOO_MANY_FILES));
  const seen = new Set<string>();
  function walk(file: string): string[] {
    count();
    const isManifest = /\.(?:ya?ml|json)$/i.test(file);
    const stats = isManifest || existsSync(file) ? statOf({ file, required: true }) : undefined;
    const id = `${stats?.dev}:${stats?.ino || file}`;
    // A link may lead back up.
    if (!stats || seen.has(id)) return [];
    if (!stats.isDirectory()) return isManifest && stats.isFile() ? [file] : [];
    seen.add(id);
    const names = listDirectory(file).filter((name) => name !== 'node_modules');
    if (names.includes('Chart.yaml'))
      throw new UsageError(
        `${file} is a Helm chart. Render it: helm template ${file} | envwise check --k8s -`,
      );
    return names.flatMap((name) => walk(join(file, name)));
  }
  return walk(root);
}

/** Reads a file, standard input, or the YAML and JSON files beneath a folder, which share the limit of one file. */
export function readInputs(path: string, encoding?: string): Input[] {
  if (path === '-' || !statOf({ file: path, required: true })?.isDirectory())
    return [readInput(path, encoding)];
  let size = 0;
  return manifestsIn(path).map((file) => {
    const input = readInput(file, encoding);
    size += Buffer.byteLength(input.text);
    if (size > MAX_FILE_BYTES) throw new ConfigFileLoadError(path, 'its files are past the limit of 16 MiB');
    return input;
  });
}
