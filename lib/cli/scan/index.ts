import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { constantsIn } from './constants';
import { type GetterCall, getterCalls } from './getter-calls';
import { spells, type Token, tokensOf } from './tokens';
import { type VariableRead, variableReads } from './variable-reads';

/** What some source files spell out. */
export interface Scan {
  readonly calls: readonly (GetterCall & { readonly file: string })[];
  readonly reads: readonly (VariableRead & { readonly file: string })[];
  /** Their texts and numbers, as text. */
  readonly literals: ReadonlySet<string>;
  readonly constants: ReadonlySet<string>;
}

const ENVWISE = /^envwise(?:\/node)?$/;

const withoutEnding = (path: string): string =>
  path.replace(/\.[cm]?[jt]sx?$/, '').replace(/[/\\]index$/, '');

/** Whether a file passes the exports of envwise on, so that other files import getters from it. */
function passesOn(tokens: readonly Token[]): boolean {
  return tokens.some(({ kind, value }, at) => {
    if (kind !== 'text' || !ENVWISE.test(value)) return false;
    const start = spells(tokens, at - 2, '}') ? tokens.findIndex(({ end }) => end === at - 2) : at - 2;
    return spells(tokens, start - 1, 'export') || spells(tokens, at - 4, 'exports', '=', 'require');
  });
}

export function tokensIn(file: string): Token[] {
  try {
    return tokensOf(readFileSync(file, 'utf8'), file.endsWith('x'));
  } catch {
    // Code may be run under the name of a file that is not there.
    return [];
  }
}

function literalsOf({ kind, value }: Token): string | string[] {
  return kind === 'text' ? value : kind === 'number' ? String(Number(value.replace(/_|n$/g, ''))) : [];
}

export function scan(paths: readonly string[]): Scan {
  const files = paths.map((file) => ({ file, tokens: tokensIn(file) }));
  const barrels = files.filter(({ tokens }) => passesOn(tokens)).map(({ file }) => withoutEnding(file));
  function isEnvwise(specifier: string, file: string): boolean {
    const path = withoutEnding(specifier.startsWith('.') ? resolve(dirname(file), specifier) : specifier);
    // An alias such as `@/env` is known by its end.
    const end = /^[@~#]\/?(.+)/.exec(path)?.[1];
    const isBarrel = (barrel: string): boolean =>
      barrel === path || (end !== undefined && barrel.replaceAll('\\', '/').endsWith(`/${end}`));
    return ENVWISE.test(specifier) || barrels.some(isBarrel);
  }
  return {
    calls: files.flatMap(({ file, tokens }) =>
      getterCalls(tokens, (specifier) => isEnvwise(specifier, file)).map((call) => ({ ...call, file })),
    ),
    reads: files.flatMap(({ file, tokens }) => variableReads(tokens).map((read) => ({ ...read, file }))),
    constants: constantsIn(files.map(({ tokens }) => tokens)),
    literals: new Set(files.flatMap(({ tokens }) => tokens.flatMap(literalsOf))),
  };
}
