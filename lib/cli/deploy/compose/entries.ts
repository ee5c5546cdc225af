import { Refusal } from '../../../base/value-type';
import { EXTERNAL, holdsExternal } from '../external';
import type { Field } from '../field';
import type { Written } from './env-file';
import { literal } from './interpolate';
import type { Project } from './project';
import { textOf } from './scalars';
import { RESET } from './services';

/** A variable under `environment`, or the `!reset` of one. */
interface Entry extends Written {
  readonly isReset?: boolean;
  /** Whether YAML changes its text. */
  readonly isRewritten?: boolean;
}

function listEntry(item: Field, project: Project): Entry[] {
  const { file, line } = item;
  if (item.isMap) throw item.error('each item of environment must be NAME=value. Quote one that holds ": "');
  const text = item.text();
  const at = text.indexOf('=');
  const [name, template] = at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
  if (!name.includes('$')) return [{ name, template, file, line, isReset: item.tag === RESET }];
  // Compose interpolates the whole item, so a reference may give the name too.
  const whole = project.valueOf({ name, template: text });
  if (whole instanceof Refusal) throw item.error(whole.reason);
  const [, key = '', value] = /^([^=]*)(?:=(.*))?$/s.exec(whole.value) ?? [];
  if (!holdsExternal(key))
    return key === '' ? [] : [{ name: key, template: value && literal(value), file, line }];
  const origin = project.builder.originOf('', item);
  project.builder.gaps.push({
    prefix: key.slice(0, key.indexOf(EXTERNAL)),
    what: 'a variable that only the host can name',
    origin,
  });
  return [];
}

/** The variables under one `environment`, which is a map or a list. */
export function entriesOf(environment: Field, project: Project): Entry[] {
  if (environment.isList) return environment.items().flatMap((item) => listEntry(item, project));
  return environment.entries().map(([name, field]) => {
    const isReset = field.tag === RESET;
    const template = field.isNull || isReset ? undefined : textOf(field);
    const isRewritten = template !== undefined && template.toLowerCase() !== field.text().toLowerCase();
    return { name, template, file: field.file, line: field.line, isReset, isRewritten };
  });
}
