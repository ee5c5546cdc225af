import { isDeepStrictEqual } from 'node:util';
import { describeOrigin } from '../base/errors';
import { Literal } from '../base/literal';
import { revealed } from '../base/objects';
import type { SourceValue } from '../base/source';
import { warn } from '../base/warnings';
import { lookUp } from '../read/lookup';
import type { LoadedField } from './naming';
import type { Injected } from './sources';

/** A raw value in a form that doesn't depend on its source: `80` in a file is `80` in the environment. */
function spelling({ value }: SourceValue): unknown {
  const raw = value instanceof Literal ? value.text : revealed(value);
  return typeof raw === 'object' ? raw : String(raw).trim();
}

/** What a field finds under these names alone. */
function foundUnder(
  { setting, sources }: LoadedField,
  name: string,
  ...aliases: string[]
): SourceValue | undefined {
  const options = { ...setting.options, aliases, deprecatedAliases: [] };
  return lookUp({ ...setting, name, options, isAlias: name !== setting.name }, sources)[0]?.found;
}

/** Warns where a field's conventional name and an `@alias` disagree, since envarna would take the alias. */
export function warnOfAliases(field: LoadedField, injected: readonly Injected[]): void {
  const variable = field.setting.name;
  const own = field.aliases.length > 0 && foundUnder(field, variable);
  if (!own || injected.some(({ label }) => label === own.origin.source)) return;
  for (const alias of field.aliases) {
    const other = foundUnder(field, alias);
    if (!other || isDeepStrictEqual(spelling(own), spelling(other))) continue;
    const { origin } = foundUnder(field, variable, alias) ?? own;
    const winner = isDeepStrictEqual(origin, own.origin) ? variable : alias;
    const message = `${variable} (from ${describeOrigin(own.origin, variable)}) and its alias ${alias} (from ${describeOrigin(other.origin, alias)}) are both set, and differ. ${winner} wins: unset one of them.`;
    warn({ code: 'ALIAS_CONFLICT', message, variable, origin });
  }
}
