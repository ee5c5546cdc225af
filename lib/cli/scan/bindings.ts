import { itemsOf, spells, type Token } from './tokens';

/** Stands for the whole of envwise's exports, as `import * as env` binds them. */
export const NAMESPACE = '*';

/** Whether a module, as an import names it, has the exports of envwise. */
export type IsEnvwise = (specifier: string) => boolean;

/** Whether the token at `at` is the text in `require('envwise')` or `import('envwise')`. */
export function isLoadOf(tokens: readonly Token[], at: number, isEnvwise: IsEnvwise): boolean {
  const isCall = spells(tokens, at - 2, 'require', '(') || spells(tokens, at - 2, 'import', '(');
  return isCall && tokens[at]?.kind === 'text' && isEnvwise(tokens[at].value);
}

/** The export of envwise behind each local name of a file. Scopes are not told apart. */
export function bindingsOf(tokens: readonly Token[], isEnvwise: IsEnvwise): Map<string, string> {
  const bindings = new Map<string, string>();
  const openers = new Map(
    tokens.flatMap(({ end }, start) => (end === undefined ? [] : [[end, start] as const])),
  );

  /** Binds the name, or the list in braces, that ends at `last`. Gives the index before it. */
  function bind(last: number, exported = NAMESPACE): number {
    const start = openers.get(last);
    if (start === undefined) {
      if (tokens[last]?.kind === 'name') bindings.set(tokens[last].value, exported);
      return last - (spells(tokens, last - 2, '*', 'as') ? 3 : 1);
    }
    for (const [first, sign, second] of itemsOf(tokens, start)) {
      const local = sign?.value === 'as' || sign?.value === ':' ? second : first;
      if (first && local) bindings.set(local.value, first.value === 'default' ? NAMESPACE : first.value);
    }
    return start - 1;
  }

  /** Binds what is assigned the expression from `first` to `last`, or a member of it. */
  function assign(first: number, last: number): void {
    let sign = first - 1;
    // Compilers wrap a `require` in a helper.
    if (spells(tokens, sign, '(') && /^_.*(?:import|interop|toESM)/.test(tokens[sign - 1]?.value ?? ''))
      sign -= 2;
    if (spells(tokens, sign, 'await')) sign -= 1;
    const isMember = spells(tokens, last + 1, '.');
    if (!spells(tokens, sign, '=') || (isMember && /^[(<]$/.test(tokens[last + 3]?.value ?? ''))) return;
    bind(sign - 1, isMember ? tokens[last + 2]?.value : NAMESPACE);
  }

  tokens.forEach(({ kind, value }, at) => {
    if (isLoadOf(tokens, at, isEnvwise)) assign(at - 2, at + 1);
    else if (kind === 'name' && bindings.get(value) === NAMESPACE) assign(at, at);
    else if (kind === 'text' && spells(tokens, at - 1, 'from') && isEnvwise(value)) {
      const before = bind(at - 2);
      if (spells(tokens, before, ',')) bind(before - 1);
    }
  });
  return bindings;
}
