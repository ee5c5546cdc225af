// Makes the getter call for a name, so that the app behaves as before, or else says where it would not.
import { looksLikeCredential } from '../../../masking/credentials';
import { redact } from '../../../masking/redact';
import { ancestorsOf, isFunction, type Node } from '../../code/syntax';
import { where } from '../../usage/inventory';
import type { Read } from '../../usage/names';
import { isConditional } from './checks';
import { fallbackText, getterFor, parsed, sharedFallback } from './choices';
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

/** How this getter reads otherwise than a use does. */
function differenceAt(use: Use, getter: string): string | undefined {
  const isNumber = getter === 'integer' || getter === 'float';
  if (use.isTest) return isNumber ? 'tests whether it is set. As a number, 0 fails that test.' : undefined;
  if (getter === 'boolean' && !use.getter) return 'takes any text as on, even false. boolean does not.';
  if (getter === 'boolean')
    return `knows only '${use.compared}'. boolean also reads 1, 0, yes, no and the like.`;
  if (getter === 'stringList') return 'splits at each comma. stringList also trims items, and reads quotes.';
  if (isNumber && !use.getter) return 'gets text where it is set. The getter gives a number.';
  const readsZero = getter !== 'string' && use.getter === 'float' && use.empty === 'kept';
  return readsZero ? 'reads empty text as 0. The getter counts it as unset.' : undefined;
}

/** A value that is passed on as it is keeps its empty text, unless the code also tests it for truth. */
function keepsEmpty(uses: readonly Use[]): boolean {
  const isPassedOn = uses.some(({ empty, compared }) => !empty && !compared);
  return uses.some(({ empty }) => empty === 'kept') || (isPassedOn && !uses.some(({ isTest }) => isTest));
}

/** In a branch, the code insists on a setting only for those who take that branch. */
const insistsAt = ({ node, through }: Read): boolean =>
  !isConditional(node) && usesOfRead(through ?? node).some((use) => use.insists && !isConditional(use.start));

export function settingFor(name: string, reads: readonly Read[], sample: string, assigned?: Node): Setting {
  const uses = reads.flatMap(({ node, through }) => usesOfRead(through ?? node));
  const getter = getterFor(name, uses, sample);
  const isString = getter === 'string';
  const isSecret = getter !== 'boolean' && looksLikeCredential(name);
  const shared = sharedFallback(uses, getter);
  const isHidden = Boolean(shared) && (isSecret || redact(shared) !== shared);
  const text = isHidden ? undefined : shared;
  const insisting = uses.some(({ fallback }) => fallback) ? [] : reads.filter(insistsAt);
  const isRequired = insisting.length > 0;
  const defaultValue = text === undefined || isRequired ? undefined : parsed(getter, text);

  const handed = reads.find(({ through }) => through && !isRequired);
  const reviews = new Map<string, Node>();
  function review(node: Node | undefined, what: string | undefined): void {
    if (node && what && !reviews.has(what)) reviews.set(what, node);
  }
  for (const use of uses) {
    review(use.start, differenceAt(use, getter));
    const why = fallbackText(use) === undefined ? 'is computed' : 'does not suit every use';
    if (text === undefined && reads.some(({ through }) => !through))
      review(use.fallback, `has a fallback that ${isHidden ? 'may be a credential' : why}. Keep it there.`);
  }
  if (insisting.every(({ node }) => ancestorsOf(node).some(isFunction)))
    review(insisting[0]?.node, 'needs it only when that function runs. If it may never run, add isOptional.');
  review(handed?.node, 'hands the name to other code, which may give it a type or a fallback.');
  review(assigned, 'assigns to it. The config keeps the value that it had at the start.');

  const options = {
    isOptional: (!isRequired && text === undefined) || undefined,
    secret: isSecret || undefined,
    // A key with a line break at its end must sign and decrypt as before.
    trim: isString && (isSecret || text !== text?.trim()) ? false : undefined,
    treatEmptyAsNotPresent: isString && text !== '' && keepsEmpty(uses) ? false : undefined,
  };
  const refusesZero = Boolean(defaultValue) && !isString && uses.some((use) => use.refusesZero);
  const placed = [...reviews].map(([what, node]) => `${where(node)} ${what}`);
  return { getter, defaultValue, options, refusesZero, reviews: placed };
}
