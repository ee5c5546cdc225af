import { isDeepStrictEqual } from 'node:util';
import { describeOrigin } from '../base/errors';
import { Literal } from '../base/literal';
import { revealed } from '../base/objects';
import type { Source, SourceValue } from '../base/source';
import { warn } from '../base/warnings';
import { lookUp } from '../read/lookup';
import type { LoadedField } from './naming';
import { isInjected } from './sources';

/** A raw value in a form that doesn't depend on its source: `80` in a file is `80` in the environment. */
function spelling({ value }: SourceValue): unknown {
  const raw = value instanceof Literal ? value.text : revealed(value);
  return typeof raw === 'object' ? raw : String(raw).trim();
}

/** The value that one name has, if no other were read, and how high its source stands. */
function valueUnder(
  name: string,
  { setting, sources }: LoadedField,
): { name: string; found: SourceValue; layer: number } | undefined {
  const options = { ...setting.options, aliases: [], deprecatedAliases: [] };
  const alone = { ...setting, name, options, isAlias: name !== setting.name };
  const answer = (source: Source): SourceValue | undefined => lookUp(alone, [source], [])[0]?.found;
  const answers = sources.map(answer);
  const layer = answers.findLastIndex(Boolean);
  const found = answers[layer];
  return found && { name, found, layer };
}

/** Warns where a field's conventional name and an `@alias` disagree, since envarna would take the alias. */
export function warnOfAliases(field: LoadedField): void {
  if (field.aliases.length === 0) return;
  const variable = field.setting.name;
  const own = valueUnder(variable, field);
  if (!own || isInjected(field.sources[own.layer])) return;
  for (const alias of field.aliases) {
    const other = valueUnder(alias, field);
    if (!other || isDeepStrictEqual(spelling(own.found), spelling(other.found))) continue;
    const [first, second] = [own, other].map(
      ({ name, found }) => `${name} (from ${describeOrigin(found.origin, name)})`,
    );
    const winner = other.layer > own.layer ? other : own;
    const message = `${first} and its alias ${second} are both set, and differ. ${winner.name} wins: unset one of them.`;
    warn({ code: 'ALIAS_CONFLICT', message, variable, origin: winner.found.origin });
  }
}
