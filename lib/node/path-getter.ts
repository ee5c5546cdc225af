import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { SettingReaderOptions } from '../base/option-types';
import { state } from '../base/state';
import { expected, type ValueType } from '../base/value-type';
import { holdsReference, UNEXPANDED } from '../parsers/references';
import { STAND_IN } from '../parsers/string';
import { defineGetter } from '../read/getter';
import { defineListGetter } from '../read/list';
import type { Getter, ListGetter } from '../read/signatures';
import { expandHome } from './files/access';

export interface PathOptions extends SettingReaderOptions<string> {
  /** Refuse a path at which there is nothing. */
  mustExist?: boolean | undefined;
}

/** A variable as a whole level of a path. `$Recycle.Bin`, `routes/$id` and `50%` are names. */
const VARIABLE = /^\$(?:env:)?[a-z_]\w*(?:[/\\]|$)|(?:^|[/\\])%[a-z_][\w()]{2,}%(?![\da-f]{2})/i;
const UPPER_CASE_VARIABLE = /[/\\]\$[A-Z][A-Z\d_]+(?:[/\\]|$)/;

const pathType: ValueType<string> = {
  name: 'path',
  noun: 'a path',
  rules: 'text',
  parse(text, { mustExist }, origin) {
    if (text === '' || /[\0\n]|\$\{|^(["']).*\1$/.test(text)) return expected('a path');
    if (holdsReference(text) || VARIABLE.test(text) || UPPER_CASE_VARIABLE.test(text))
      return expected('a path', `${UNEXPANDED} Only ~ is expanded here.`);
    if (/^~[a-z_][\w-]*\//i.test(text)) return expected('a path', "Another user's ~ is not expanded.");
    const isRemote = state.tool?.filesAt?.({ file: text, required: false }, 'path') !== undefined;
    // A manifest is not where the container finds its variables.
    const file = isRemote && origin.source !== 'file' ? undefined : origin.file;
    // A pipe, such as <(…), lies in no directory that the writer could mean.
    const base = file === undefined || /^\/(?:dev\/(?:fd\/|stdin$)|proc\/)/.test(file) ? '.' : dirname(file);
    const absolute = resolve(base, expandHome(text));
    if (!mustExist || isRemote || existsSync(absolute)) return absolute;
    return expected('a path that exists', `A relative path starts from ${resolve(base)}.`);
  },
  standIn: () => join(tmpdir(), STAND_IN),
};

/** Reads an absolute path. `~` is expanded; a relative path starts at the file that gave it, else the working directory. */
export const path: Getter<string, PathOptions> = /* @__PURE__ */ defineGetter(pathType);
/** Reads a list of paths, each as `path` does. */
export const pathList: ListGetter<string, PathOptions> = /* @__PURE__ */ defineListGetter(pathType);
