import { spells, type Token } from './tokens';

const CONSTANT_WORDS = /^(?:true|false|null|undefined|Infinity|new|URL|RegExp|as|const)$/;

/** The names that an expression depends on. Keys and properties are none. */
export function namesIn(tokens: readonly Token[]): string[] {
  const isKey = (at: number): boolean =>
    /^[{,]$/.test(tokens[at - 1]?.value ?? '') && spells(tokens, at + 1, ':');
  return tokens.flatMap(({ kind, value }, at) =>
    kind !== 'name' || CONSTANT_WORDS.test(value) || isKey(at) || spells(tokens, at - 1, '.') ? [] : value,
  );
}

/** The expression from `start` on, up to a `;`, a `,` or a line that starts with a word. */
export function expressionAt(tokens: readonly Token[], start: number): Token[] {
  let at = start;
  for (let token; (token = tokens[at]); at = (token.end ?? at) + 1) {
    const isNext = at > start && token.kind === 'name' && token.line > (tokens[at - 1]?.line ?? 0);
    const goesOn = tokens[at - 1]?.kind === 'other' && !/^[)\]}]/.test(tokens[at - 1]?.value ?? '');
    if ((token.kind === 'other' && /^[;,)}]$/.test(token.value)) || (isNext && !goesOn)) break;
  }
  return tokens.slice(start, at);
}

/** The names that these files declare only as `const`, and only from literals and other such names: `MB = 1024 ** 2`. */
export function constantsIn(files: readonly (readonly Token[])[]): Set<string> {
  const declarations = files.flatMap((tokens) =>
    tokens.flatMap(({ kind, value }, at) => {
      const name = tokens[at + 1];
      if (kind !== 'name' || !/^(?:const|let|var)$/.test(value) || name?.kind !== 'name') return [];
      const expression = value === 'const' && spells(tokens, at + 2, '=') ? expressionAt(tokens, at + 3) : [];
      // An object or an array may be filled later, and a function may give anything.
      const isPlain =
        expression.length > 0 &&
        !expression.some(({ kind, value }) => kind === 'other' && /^(?:[[{]|=>)$/.test(value));
      return { name: name.value, needs: isPlain ? namesIn(expression) : undefined };
    }),
  );
  const constants = new Set<string>();
  for (let size = -1; size < constants.size;) {
    size = constants.size;
    const open = new Set(
      declarations
        .filter(({ needs }) => !needs?.every((name) => constants.has(name)))
        .map(({ name }) => name),
    );
    for (const { name } of declarations) if (!open.has(name)) constants.add(name);
  }
  return constants;
}
