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

/** Warns where a field's conventional name and an `@alias` disagree, since envarna would take the alias. */
export function warnOfAliases(field: LoadedField, injected: readonly Injected[]): void {
  const { setting, sources, aliases } = field;
  const variable = setting.name;
  // A value that is found under a deprecated alias comes with that name.
  const options = { ...setting.options, aliases: [], deprecatedAliases: aliases };
  const candidates = aliases.length > 0 ? lookUp({ ...setting, options }, sources) : [];
  const [main, ...others] = [undefined, ...aliases].map((name) =>
    candidates.find(({ deprecated }) => deprecated === name),
  );
  if (!main || injected.some(({ label }) => label === main.found.origin.source)) return;
  for (const other of others) {
    if (!other || isDeepStrictEqual(spelling(main.found), spelling(other.found))) continue;
    const { deprecated: alias, found } = other;
    const winner = candidates.indexOf(main) < candidates.indexOf(other) ? main : other;
    const message = `${variable} (from ${describeOrigin(main.found.origin, variable)}) and its alias ${alias} (from ${describeOrigin(found.origin, alias)}) are both set, and differ. ${winner.deprecated ?? variable} wins: unset one of them.`;
    warn({ code: 'ALIAS_CONFLICT', message, variable, origin: winner.found.origin });
  }
}
