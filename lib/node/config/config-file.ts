import { basename, join } from 'node:path';
import { checkKeys } from '../../base/option-keys';
import type { Source, SourceContext } from '../../base/source';
import { state } from '../../base/state';
import type { RemoteFile } from '../../base/tool';
import { Refusal } from '../../base/value-type';
import { plainData } from '../../parsers/data/json';
import { mergeTables } from '../../parsers/data/tables';
import { deferredSource } from '../../sources/open';
import { type FilePath, type FileSpec, fileSpec, listDirectory, statOf } from '../files/access';
import { encodingName, readSourceText } from '../files/decode';
import { ConfigFileLoadError, UnknownFormatError } from '../files/errors';
import {
  checkFormats,
  type CustomFormats,
  formatNamed,
  formatOf,
  isModuleFormat,
  KNOWN_FORMATS,
} from '../formats';
import { Document, type Format } from '../formats/document';
import { toml } from '../formats/toml';
import { expandingTable } from './expanding-table';
import { readTree } from './read-tree';
import { type TableSource, tableSource } from './table-source';

export interface ConfigFileOptions {
  /** The one table to read, such as `myapp` or `tool.myapp`. A file without it is empty. */
  readonly section?: string | undefined;
  /** The format, where the extension doesn't tell it: `toml`, `yaml`, `json`, `jsonc`, `ini`, `gin`, `js`, `ts`. */
  readonly format?: string | undefined;
  /** Your own formats: a file name pattern such as `*.properties`, and a function from text to an object. */
  readonly formats?: CustomFormats | undefined;
  /** What joins the levels of a key. With `__`, `a.b` is `A__B` and stays apart from `a_b`. Default: `_`. */
  readonly nestedDelimiter?: string | undefined;
  /** The code page of a file that is neither UTF-8 nor UTF-16, such as `windows-1252`. */
  readonly encoding?: string | undefined;
  /** Replace `${NAME}` and `${NAME:-fallback}` in text values. `'all'` takes `$NAME` too. Default: false. */
  readonly expand?: boolean | 'all' | undefined;
}

/**
 * The files under a directory whose format is known, in name order. Modules run code, so they are left out.
 * The system ends a loop of links, with an error.
 */
function filesUnder(directory: string, options: ConfigFileOptions, context: SourceContext): string[] {
  return listDirectory(directory).flatMap((name) => {
    const file = join(directory, name);
    const format = formatOf(name, options.formats);
    if (format && isModuleFormat(format)) return [];
    if (!statOf({ file, required: false })?.isDirectory()) return format ? [file] : [];
    context.watch(file);
    return filesUnder(file, options, context);
  });
}

/** The values of the config files among some sources, merged, for a module that builds on them. */
function valuesOf(sources: readonly Source[], file: string): Record<string, unknown> {
  const merged = sources.reduce<unknown>(
    (all, source) => mergeTables(all, (source as Partial<TableSource>).table ?? {}),
    {},
  );
  const data = plainData(merged);
  if (data instanceof Refusal)
    throw new ConfigFileLoadError(file, `the files before it can't be passed on: ${data.reason}`);
  return data as Record<string, unknown>;
}

/** The file and the export of `file.js:name`. Any other path is only a file. */
export function splitExport(path: string): { file: string; exportName: string | undefined } {
  const [, file = path, exportName] = /^(.+\.[cm]?[jt]s):([\w$-]+)$/i.exec(path) ?? [];
  return { file, exportName };
}

export interface OpenOptions extends ConfigFileOptions {
  /** Whether `section` is the app's own. gin has no such tables: `train.epochs` is a parameter of `train`. */
  readonly isAppSection?: boolean;
  /** Reads TOML in place of the usual format. */
  readonly toml?: Format | undefined;
}

/** Opens files and directories in order: a source for each file that exists. */
export function configFiles(
  specs: readonly FileSpec[],
  options: OpenOptions,
  context: SourceContext,
): Source[] {
  const opened: Source[] = [];
  const chosen = options.format === undefined ? undefined : formatNamed(options.format, options.formats);

  const formatInFolder = (file: string): Format | undefined =>
    chosen && !isModuleFormat(chosen) ? chosen : formatOf(basename(file), options.formats);

  function openFile(spec: FileSpec, format: Format | undefined, exportName?: string, known?: string): void {
    const { file } = spec;
    context.watch(file);
    if (!format) throw new UnknownFormatError(file, `its name tells no format. ${KNOWN_FORMATS}`);
    const text = known ?? readSourceText(spec, options.encoding);
    if (text === undefined) return;
    const earlier = (): Record<string, unknown> => valuesOf([...context.sources, ...opened], file);
    const document = new Document(text, file, {
      ...context,
      encoding: options.encoding,
      exportName,
      earlier,
    });
    const tree = readTree((format === toml && options.toml) || format, document);
    const source = tableSource(tree, document, options);
    if (options.isAppSection && options.section && document.hasFunctions) {
      // Other programs may share the file, so its other keys are not called unknown, nor passed on to a module.
      const { nestedDelimiter } = options;
      const whole = { ...tableSource(tree, document, { nestedDelimiter }), keys: () => [], table: {} };
      opened.push(whole);
    } else if (spec.isListed && !source.path && Object.keys(tree).length > 0) {
      const message = `${file}: it has no ${options.section} table, so nothing is read from it.`;
      context.warn({ code: 'NO_SECTION', message, origin: { source: 'file', key: '', file } });
    }
    opened.push(options.expand ? expandingTable(source, context, options.expand === 'all') : source);
  }

  function openPath(spec: FileSpec, exportName: string | undefined): void {
    context.watch(spec.file);
    const stats = statOf(spec);
    const byName = formatOf(basename(spec.file), options.formats);
    // Docker makes a directory where the file of a bind mount is absent, so app.toml is never a conf.d.
    if (stats?.isDirectory() && (!byName || isModuleFormat(byName)) && !exportName) {
      for (const file of filesUnder(spec.file, options, context))
        openFile({ file, required: false }, formatInFolder(file));
    } else if (stats) openFile(spec, chosen ?? byName, exportName);
  }

  function openRemote(spec: FileSpec, { name, file, line, value }: RemoteFile): void {
    const isListed = !/(?:^|\/)\./.test(name) && formatOf(basename(name), options.formats);
    if (name !== '' && !isListed) return;
    // Empty lines give the text the line numbers that it has in its file.
    const text = '\n'.repeat(line - 1) + value.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
    openFile(
      { ...(name === '' && spec), file, required: false },
      formatInFolder(name || spec.file),
      undefined,
      text,
    );
  }

  for (const { file: path, ...how } of specs) {
    const { file: named, exportName } = splitExport(path);
    const spec = { file: named, ...how };
    if (how.follows) {
      const message = `${path} is read as a path, since it exists, and not as an export of ${how.follows}. To mean the path, write ./${path}.`;
      context.warn({ code: 'AMBIGUOUS_EXPORT', message });
    }
    const remote = state.tool?.filesAt?.(spec, 'file');
    for (const local of remote?.local ?? [spec]) openPath({ ...spec, ...local }, exportName);
    for (const file of remote?.files ?? []) openRemote(spec, file);
    if (remote) opened.push(remote.rest);
  }
  return opened;
}

/** A config file as a source, or every known file under a directory. `!` before the path requires it. */
export function configFile(path: FilePath, options: ConfigFileOptions = {}): Source {
  checkKeys('configFile', options, ['section', 'format', 'formats', 'nestedDelimiter', 'encoding', 'expand']);
  const spec = fileSpec('configFile', path);
  if (options.encoding !== undefined) encodingName(options.encoding);
  if (options.nestedDelimiter === '') throw new TypeError('configFile: nestedDelimiter must not be empty.');
  checkFormats('configFile', options.formats);
  if (options.format !== undefined && !formatNamed(options.format, options.formats)) {
    throw new UnknownFormatError(spec.file, `the format ${options.format} is unknown. ${KNOWN_FORMATS}`);
  }
  return deferredSource('file', (context) => configFiles([spec], options, context));
}
