import { isAbsolute, resolve } from 'node:path';
import { isatty } from 'node:tty';
import { EnvVariableInvalidError } from '../../base/errors';
import type { Reading, Setting } from '../../base/setting';
import type { Source } from '../../base/source';
import { expandHome, readBytes } from '../../node/files/access';
import { decode, isDamaged } from '../../node/files/decode';
import { lookUp } from '../../read/lookup';
import { discover } from '../../survey/branches';
import { isBare } from '../files/toml-text';
import { keySource, scalarOf } from '../flags/flag-sources';
import { joinedValue } from '../flags/repeated';
import { fail, failWith, printWarning } from '../program/commands';
import type { Command } from '../program/types';
import { takesTable } from '../../node/config/table-source';
import { allSets, allSettings, invalidAmong } from '../settings/sets';
import { unknownKeys } from '../settings/unused-values';
import { optionsFor } from './view';

const sourceOf = (command: Command, file: string, key: string, text: string, place = {}): Source =>
  keySource({ key, text }, { source: 'set', ...place }, optionsFor(command, file)?.nestedDelimiter);

/** The text for a key: what was typed, or else what is piped in. No secret is `-`, so there that means the pipe too. */
export function givenText(command: Command, file: string, key: string, typed: string | undefined): string {
  const isSecret = (): boolean =>
    allSettings(command).some(
      (setting) => setting.secret && lookUp(setting, [sourceOf(command, file, key, '-')]).length > 0,
    );
  if (typed !== undefined && !(typed === '-' && isSecret())) return typed;
  // A terminal would show the secret as it is typed.
  const bytes = isatty(0) ? undefined : readBytes({ file: '/dev/stdin', required: false });
  const text = decode(bytes ?? new Uint8Array(), 'standard input').replace(/\n$/, '');
  if (isDamaged(text)) fail(command, 'fileError', 'standard input holds bytes that are not valid text.');
  if (text !== '') return text;
  return command.error("error: missing required argument 'value'. Type it, or pipe it in.", {
    code: 'commander.missingArgument',
  });
}

/** In a file, a relative path starts at the file's folder. Typed, it starts at the working directory. */
function anchored(setting: Setting, text: string): unknown {
  const anchor = (path: string): string => (isAbsolute(expandHome(path)) ? path : resolve(path));
  if (setting.type === 'path') return anchor(setting.options.trim === false ? text : text.trim());
  const items = joinedValue([text], setting, { source: 'set', key: '' }).value as string[];
  return items.every((item) => anchor(item) === item) ? text : items.map(anchor);
}

/** Lets the program's getters judge a new value, and gives it in the form that it is written in. */
export function vetted(command: Command, file: string, key: string, text: string): unknown {
  const source = sourceOf(command, file, key, text);
  const readings = allSets(command)
    .flatMap(({ fn }) => discover(fn, [source]).settings.map(({ reading }) => reading))
    .filter(({ consulted }) => consulted.some((origin) => origin.source === source.name));
  // One key of a table can't be judged without the others, unless the fault is in an item of its own.
  const isPart = ({ setting, origins, error }: Reading): boolean =>
    takesTable(setting) && origins[0]?.key !== key && error?.index === undefined;
  const errors = invalidAmong(readings.filter((reading) => !isPart(reading)));
  if (errors[0] && errors.length === readings.length) {
    // Without its origin: the value is not in the file.
    const { variable, reason, hint } = errors[0];
    failWith(command, [new EnvVariableInvalidError(variable, { reason, hint })]);
  }
  if (allSets(command).length > 0 && readings.length === 0) {
    const inFile = sourceOf(command, file, key, text, { file });
    for (const { message } of unknownKeys(command, [inFile], readings)) printWarning(command, message);
  }
  const path = readings.find(
    ({ setting, status }) => /^path(?:List)?$/.test(setting.type) && status === 'set',
  );
  if (path) return anchored(path.setting, text);
  const mayBeBare = readings.length > 0 && readings.every((each) => isBare(each.setting) || isPart(each));
  return (mayBeBare ? scalarOf(text) : undefined) ?? text;
}
