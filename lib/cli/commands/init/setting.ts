// Chooses the getter call for a name, so that the app behaves as before, or else says where it would not.
import { looksLikeCredential } from '../../../masking/credentials';
import { redact } from '../../../masking/redact';
import { type AnyGetter, GETTERS, tryGetter } from '../../base/getter-table';
import { isCast, type Node, sourceOf, textOf } from '../../code/syntax';
import { where } from '../../usage/inventory';
import type { Read } from '../../usage/names';
import { isConditional, isInFunction } from './checks';
import { type Use, usesOfRead } from './uses';

export interface Setting {
  readonly getter: string;
  readonly defaultValue: unknown;
  readonly options: Readonly<Record<string, unknown>>;
  /** Whether the default takes the place of 0 too. */
  readonly refusesZero: boolean;
  /** Each way in which the call may read otherwise than the code, with its place. */
  readonly reviews: readonly string[];
}

/** Without a sample, other names that end in URL may well hold a path. */
const SERVER_URL = /(?:^|_)(?:DATABASE|DB|POSTGRES(?:QL)?|MYSQL|MONGO(?:DB)?|REDIS|AMQP|RABBITMQ)_UR[IL]$/;

/** A literal, as the text of a variable that has the same effect. */
function literalText(node: Node): string | undefined {
  if (isCast(node)) return literalText(node.expression);
  if (node.type === 'NumericLiteral' || node.type === 'BooleanLiteral') return String(node.value);
  return textOf(node) ?? (/^-\d+$/.test(sourceOf(node)) ? sourceOf(node) : undefined);
}

/** What an unset value stands for at a use. `null`: the code computes it. */
function fallbackOf({ fallback, getter, compared }: Use): string | null | undefined {
  if (!fallback) return getter === 'boolean' ? String(compared === 'false') : undefined;
  if (getter === 'stringList' && sourceOf(fallback) === '[]') return '';
  return literalText(fallback) ?? null;
}

/** Whether a use gives the same result for an unset value, once that has this default. */
function allows(use: Use, text: string): boolean {
  if (fallbackOf(use) !== undefined) return fallbackOf(use) === text;
  return use.isTest
    ? text === '' && use.empty === 'unset'
    : use.compared !== undefined && use.compared !== text;
}

function parsed(getter: string, text: string): unknown {
  if (getter === 'string') return text;
  if (getter === 'stringList') return text === '' ? [] : text.split(',').map((item) => item.trim());
  const result = tryGetter(GETTERS[getter] as AnyGetter, text, {});
  return 'value' in result ? result.value : undefined;
}

/** The type that a use asks for. A fallback such as `|| 5` has one of its own. */
function getterOf({ getter, fallback, isText }: Use): string {
  if (getter || isText) return getter ?? 'string';
  const text = fallback && textOf(fallback) === undefined ? literalText(fallback) : undefined;
  return text === undefined
    ? 'string'
    : /e$/.test(text)
      ? 'boolean'
      : /^-?\d+$/.test(text)
        ? 'integer'
        : 'float';
}

/** The getter that all uses agree on, and that takes each of these samples. */
function chooseGetter(name: string, uses: readonly Use[], samples: readonly string[]): string {
  const asked = new Set(uses.filter(({ isTest }) => !isTest).map(getterOf));
  const mayGuess = !uses.some(
    ({ isText, getter }) => isText || getter === 'stringList' || getter === 'boolean',
  );
  const isUrl = samples.length > 0 ? /(?:UR[IL]|ENDPOINT|DSN)$/.test(name) : SERVER_URL.test(name);
  const candidates = [
    mayGuess && /(?:^|_)PORT$/.test(name) && 'port',
    asked.size === 1 && !asked.has('string') && [...asked][0],
    asked.size === 2 && asked.has('integer') && asked.has('float') && 'integer',
    mayGuess && isUrl && [...asked].every((getter) => getter === 'string') && 'urlString',
  ];
  return (
    candidates.find((getter) => getter && samples.every((text) => parsed(getter, text) !== undefined)) ||
    'string'
  );
}

/** How this getter reads otherwise than a use does. */
function differenceAt(use: Use, getter: string): string | false {
  const isNumber = /^(?:integer|float|port)$/.test(getter);
  if (getter === 'boolean' && use.getter)
    return `compares with '${use.compared}' alone. boolean also reads 1, 0, yes, no and any case.`;
  if (getter === 'boolean')
    return !use.isTest && 'takes any text as on, even false. boolean reads false as off.';
  if (getter === 'stringList')
    return !use.isTest && 'splits at each comma. stringList also trims the items, and reads quotes.';
  if (isNumber && use.getter === 'float' && use.fallback && use.empty === 'kept')
    return 'reads empty text as 0. The getter gives the default.';
  if (getter === 'port' || !isNumber) return false;
  return use.isTest
    ? 'tests whether it is set. As a number, 0 fails that test.'
    : !use.getter && 'gets text where it is set. The getter gives a number.';
}

export function settingFor(name: string, reads: readonly Read[], sample = '', assigned?: Node): Setting {
  const uses = reads.flatMap(({ node, through }) => usesOfRead(through ?? node));
  const reviews = new Map<string, Node>();
  const review = (node: Node | undefined, what: string | false): unknown =>
    node && what && !reviews.has(what) && reviews.set(what, node);

  const fallbacks = uses.map(fallbackOf).filter((text) => typeof text === 'string');
  const getter = chooseGetter(name, uses, [sample, ...fallbacks].filter(Boolean));
  const isString = getter === 'string';
  const isSecret = getter !== 'boolean' && looksLikeCredential(name);
  // A boolean keeps its default beside a test for being set, as in `flag && flag === 'true'`.
  const others = uses.filter(({ isTest }) => !(isTest && fallbacks[0] === 'false' && getter === 'boolean'));
  const agreed = fallbacks.find((text) => others.every((use) => allows(use, text)));
  const isHidden = Boolean(agreed && (isSecret || redact(agreed) !== agreed));
  const defaultValue =
    agreed === undefined || isHidden
      ? undefined
      : agreed === '' && getter === 'urlString'
        ? ''
        : parsed(getter, agreed);

  for (const use of uses) {
    review(use.start, differenceAt(use, getter));
    if (!use.fallback || defaultValue !== undefined) continue;
    const why =
      fallbackOf(use) === null ? 'is computed' : isHidden ? 'may be a credential' : 'other reads lack';
    review(use.fallback, `has a fallback that ${why}. Keep it there.`);
  }
  const insisting = reads.filter(({ node, through }) =>
    usesOfRead(through ?? node).some(({ insists, start }) => insists && ![start, node].some(isConditional)),
  );
  const isRequired = insisting.length > 0 && !uses.some(({ fallback }) => fallback);
  if (isRequired && insisting.every(({ node }) => isInFunction(node)))
    review(
      insisting[0]?.node,
      'insists on it only when that function runs. Here it is required at the start.',
    );
  const handed = reads.find(({ through }) => through);
  if (!isRequired)
    review(handed?.node, 'hands the name to other code, which may give it a type or a fallback.');
  review(assigned, 'assigns to it. The config keeps the value that it had at the start.');

  const keepsEmpty =
    uses.some(({ empty }) => empty === 'kept') ||
    (uses.length > 0 && !uses.some(({ empty, compared }) => empty || compared));
  const options = {
    isOptional: (!isRequired && defaultValue === undefined) || undefined,
    secret: isSecret || undefined,
    // A key with a line break at its end must sign and decrypt as before.
    trim: isString && (isSecret || fallbacks.some((text) => text !== text.trim())) ? false : undefined,
    treatEmptyAsNotPresent: isString && keepsEmpty && defaultValue !== '' ? false : undefined,
  };
  return {
    getter,
    defaultValue,
    options,
    refusesZero: !isString && Boolean(defaultValue) && uses.some((use) => use.refusesZero),
    reviews: [...reviews].map(([what, node]) => `${where(node)} ${what}`),
  };
}
