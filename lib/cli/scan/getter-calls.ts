import { GETTERS } from '../base/getter-table';
import { bindingsOf, type IsEnvwise, isLoadOf, NAMESPACE } from './bindings';
import { expressionAt, namesIn } from './constants';
import { itemsOf, spells, type Token } from './tokens';

/** A getter call with a literal name, as a file spells it. */
export interface GetterCall {
  /** The name that it is given. */
  readonly leaf: string;
  /** That name behind the prefixes of the groups written around it, as far out as those are literal. */
  readonly name: string;
  /** That name behind the prefix of each group that the function around it is handed to. */
  readonly fullNames: readonly string[];
  readonly line: number;
  readonly column: number;
  readonly lastLine: number;
  /** The getter and its arguments. Two calls with the same text and name give the same result. */
  readonly text: string;
  /** The names that its second argument depends on. */
  readonly defaultNeeds: readonly string[];
  /** Whether no argument depends on any. */
  readonly isLiteral: boolean;
}

/** The index of the bracket that opens the arguments of the function whose name is at `at`, if it is called. */
function argumentsAt(tokens: readonly Token[], at: number): number | undefined {
  let next = at + 1;
  // Compilers write `(0, envwise.port)(…)`.
  if (spells(tokens, at - 5, '(', '0', ',') && spells(tokens, next, ')')) next += 1;
  if (spells(tokens, next, '.', '(')) next += 1;
  for (let depth = 0; (depth > 0 || spells(tokens, next, '<')) && next < at + 500; next += 1) {
    const { kind, value = '' } = tokens[next] ?? {};
    if (kind === 'other' && /^(?:<|>+)$/.test(value)) depth += value === '<' ? 1 : -value.length;
  }
  return spells(tokens, next, '(') ? next : undefined;
}

/** The function that is all of a group's body: `database`, or `() => database()`. */
function functionIn(body: readonly Token[]): string | undefined {
  const at = spells(body, 0, '(', ')', '=>') && spells(body, 4, '(') ? 3 : 0;
  return body[at]?.kind === 'name' && (at > 0 || body.length === 1) ? body[at].value : undefined;
}

/** The first and last index of the function that a file declares under this name. */
function declarationOf(tokens: readonly Token[], name: string): [number, number] {
  const start = tokens.findIndex(
    (_, at) => spells(tokens, at, 'function', name, '(') || spells(tokens, at, 'const', name, '='),
  );
  if (start < 0) return [0, 0];
  if (spells(tokens, start, 'const')) return [start, start + 3 + expressionAt(tokens, start + 3).length];
  const afterParameters = tokens[start + 2]?.end ?? start;
  return [start, tokens.find((_, at) => at > afterParameters && spells(tokens, at, '{'))?.end ?? start];
}

export function getterCalls(tokens: readonly Token[], isEnvwise: IsEnvwise): GetterCall[] {
  const bindings = bindingsOf(tokens, isEnvwise);
  const calls: (Omit<GetterCall, 'fullNames'> & { at: number })[] = [];
  const handed: { prefix: string; range: [number, number] }[] = [];
  let groups: { prefix: string | undefined; end: number }[] = [];

  function exportAt(at: number): string | undefined {
    const { kind, value } = tokens[at] as Token;
    if (kind !== 'name') return undefined;
    if (!spells(tokens, at - 1, '.')) return bindings.get(value);
    const isNamespace =
      bindings.get(tokens[at - 2]?.value ?? '') === NAMESPACE && !spells(tokens, at - 3, '.');
    return isNamespace || isLoadOf(tokens, at - 3, isEnvwise) ? value : undefined;
  }

  tokens.forEach(({ line, column }, at) => {
    const exported = exportAt(at) ?? '';
    const start =
      exported === 'group' || Object.hasOwn(GETTERS, exported) ? argumentsAt(tokens, at) : undefined;
    if (start === undefined) return;
    const end = tokens[start]?.end ?? start;
    const [[first, more] = [], ...rest] = itemsOf(tokens, start);
    const leaf = first?.kind === 'text' && !more ? first.value : undefined;
    groups = groups.filter((group) => group.end > at);
    if (exported === 'group') groups.push({ prefix: leaf?.replace(/_$/, ''), end });
    const prefixes = groups
      .slice(groups.findLastIndex(({ prefix }) => prefix === undefined) + 1)
      .map(({ prefix }) => prefix);
    if (exported === 'group') {
      const name = leaf && functionIn(rest[0] ?? []);
      if (name) handed.push({ prefix: prefixes.join('_'), range: declarationOf(tokens, name) });
    } else if (leaf) {
      calls.push({
        at,
        leaf,
        name: [...prefixes, leaf].join('_'),
        line,
        column,
        lastLine: tokens[end]?.line ?? line,
        text: [exported, ...rest.flat().map(({ value }) => value)].join(' '),
        defaultNeeds: namesIn(rest[0] ?? []),
        isLiteral: rest.flatMap(namesIn).length === 0,
      });
    }
  });
  return calls.map(({ at, ...call }) => {
    const around = handed.filter(({ range: [first, last] }) => first < at && at < last);
    const names = new Set(around.map(({ prefix }) => `${prefix}_${call.name}`));
    return { ...call, fullNames: names.size > 0 ? [...names] : [call.name] };
  });
}
