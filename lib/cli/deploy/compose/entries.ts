import { EXTERNAL, holdsExternal } from '../external';
import type { Field } from '../field';
import { composeText } from '../scalars';
import type { Written } from './env-file';
import { literal } from './interpolate';
import type { Project } from './project';
import { RESET } from './services';

/** A variable under `environment`, or the `!reset` of one. */
export interface Entry extends Written {
  readonly isReset?: boolean;
  /** How the container's value differs from what seems to be meant. */
  readonly surprise?: typeof QUOTES_KEPT | undefined;
}

const QUOTES_KEPT = {
  code: 'MANIFEST_QUOTES_KEPT',
  reason:
    'the container gets the quotes as part of the value. Leave them out, or put them around the whole item',
};
const NUMBER_CHANGED = {
  code: 'MANIFEST_NUMBER_CHANGED',
  reason:
    'YAML reads the value as a number or a date, and the container gets it spelled otherwise. Put it in quotes',
};

function listEntry(item: Field, project: Project): Entry[] {
  const { file, line } = item;
  if (item.isMap) throw item.error('each item of environment must be NAME=value. Quote one that holds ": "');
  // Compose interpolates the whole item, so a reference may give the name too.
  const text = /^[^=]*\$/.test(item.text()) ? literal(project.valueAt(item).value) : item.text();
  const [, name = '', template] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  if (holdsExternal(name)) {
    const [prefix = '', origin] = [name.split(EXTERNAL)[0], project.builder.originOf('', item)];
    project.builder.gaps.push({ prefix, what: 'a variable that only the host can name', origin });
    return [];
  }
  if (/\s$/.test(name))
    return [{ name: name.trim(), file, line, refusal: 'Compose refuses a space before the =' }];
  // Inside YAML's own quotes, a second pair is written on purpose.
  const surprise = item.plain && /^(?:"[^"]*"|'[^']*')$/.test(template ?? '') ? QUOTES_KEPT : undefined;
  // Compose drops an item with !reset, but takes nothing out of an earlier list for it.
  return name === '' || item.tag === RESET ? [] : [{ name, template, file, line, surprise }];
}

/** The variables under one `environment`, which is a map or a list. */
export function entriesOf(environment: Field, project: Project): Entry[] {
  if (environment.isList) return environment.items().flatMap((item) => listEntry(item, project));
  return environment.entries().map(([name, field]) => {
    const isReset = field.tag === RESET;
    const template = field.isNull || isReset ? undefined : composeText(field);
    const isRewritten = template !== undefined && template.toLowerCase() !== field.text().toLowerCase();
    const surprise = isRewritten ? NUMBER_CHANGED : undefined;
    return { name, template, file: field.file, line: field.line, isReset, surprise };
  });
}
