// YAML is written here, as the yaml package is an optional peer. Every string goes in JSON's quotes.
import { printable } from '../../../base/errors';
import { projectRoot, readManifest } from '../../code/project';
import type { Entry } from '../../child/protocol';
import { comment, commentOn, dataOf, HEADER, readsEmpty } from './notes';

const quoted = (value: unknown): string =>
  printable(JSON.stringify(value)).replace(
    /[\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  );

const key = (name: string): string =>
  /^[a-z_]\w*$/i.test(name) && !/^(?:y|n|yes|no|on|off|true|false|null)$/i.test(name) ? name : quoted(name);

/** A top-level key, and the lines beneath it. */
function block(name: string, lines: readonly string[], empty: string): string[] {
  const hasContent = lines.some((line) => !line.startsWith('#'));
  return [hasContent ? `${name}:` : `${name}: ${empty}`, ...lines.map((line) => `  ${line}`)];
}

/** A setting's comment and lines. Lines that would set it to an empty value that counts are commented out. */
function commented(entry: Entry, lines: readonly string[], setsEmpty: boolean): string[] {
  const isOff = entry.isComment || (setsEmpty && readsEmpty(entry));
  return [...commentOn(entry, entry.defaultText !== undefined), ...(isOff ? lines.flatMap(comment) : lines)];
}

export function yamlDocument(entries: readonly Entry[]): string[] {
  const lines = entries.flatMap((entry) =>
    Object.entries(dataOf(entry))
      .filter(([, value]) => value !== undefined)
      .map(([field, value], index) => `${index === 0 ? '-' : ' '} ${field}: ${quoted(value)}`),
  );
  return [...comment(HEADER), ...block('settings', lines, '[]')];
}

export function composeDocument(entries: readonly Entry[]): string[] {
  const lines = entries.flatMap((entry) => {
    const { variable, defaultText, required, when } = entry;
    const mustBeSet = required && !when && /^[a-z_]\w*$/i.test(variable);
    const value =
      defaultText?.replaceAll('$', () => '$$') ??
      (mustBeSet ? `\${${variable}:?${variable} is required}` : undefined);
    // Compose passes a key without a value through from its own environment.
    return commented(entry, [`${key(variable)}:${value === undefined ? '' : ` ${quoted(value)}`}`], false);
  });
  return [...comment(HEADER), ...block('environment', lines, '{}')];
}

export function kubernetesDocument(entries: readonly Entry[]): string[] {
  const app = String(readManifest(projectRoot()).name ?? '')
    .toLowerCase()
    .match(/[a-z\d]+/g) ?? ['app'];
  const lines = entries.flatMap((entry) => {
    const { variable, defaultText, secret, required, when } = entry;
    const reference = [
      'valueFrom:',
      '  secretKeyRef:',
      `    name: ${app.join('-')}-secrets`,
      `    key: ${key(variable)}`,
      ...(required && !when ? [] : ['    optional: true']),
    ];
    // Kubernetes expands $(NAME), and reads $$ as $.
    const value = `value: ${quoted(defaultText?.replace(/\$(?=[$(])/g, () => '$$') ?? '')}`;
    const item = [`- name: ${key(variable)}`, ...(secret ? reference : [value]).map((line) => `  ${line}`)];
    return commented(entry, item, !secret && defaultText === undefined);
  });
  return [...comment(HEADER), ...block('env', lines, '[]')];
}

export function helmDocument(entries: readonly Entry[]): string[] {
  const linesOf = (entry: Entry): string[] => {
    const { variable, defaultText } = entry;
    return commented(entry, [`${key(variable)}: ${quoted(defaultText ?? '')}`], defaultText === undefined);
  };
  const env = entries.filter(({ secret }) => !secret).flatMap(linesOf);
  const secrets = entries.filter(({ secret }) => secret).flatMap(linesOf);
  return [...comment(HEADER), ...block('env', env, '{}'), ...block('secrets', secrets, '{}')];
}
