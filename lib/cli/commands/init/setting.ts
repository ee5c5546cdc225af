// Makes the getter call for a name, so that the app behaves as before, or else says where it would not.
import { looksLikeCredential } from '../../../masking/credentials';
import { redact } from '../../../masking/redact';
import { isCall, type Node, parentOf, sourceOf } from '../../code/syntax';
import { where } from '../../code/places';
import type { Read } from '../../usage/names';
import { isConditional, runsOnLoad } from './checks';
import { getterFor, parsed, sharedFallback } from './choices';
import { type Use, usesOfRead } from './uses';

export interface Setting {
  readonly getter: string;
  readonly defaultValue: unknown;
  readonly options: Readonly<Record<string, unknown>>;
  /** Whether the default takes the place of 0 too. */
  readonly refusesZero: boolean;
  /** Why it is required, or has no read. */
  readonly remark: string | undefined;
  /** Each way in which the call may read otherwise than the code, with its place. */
  readonly reviews: readonly string[];
}

/** Scripts and the configuration of tools don't run with the app, so what they insist on says nothing of its start. */
const SCRIPT =
  /(?:^|\/)(?:(?:bin|scripts?|tools|seed(?:er)?s?|migrations|examples?)[/.]|(?:drizzle|prisma|playwright|cypress|jest|vite|vitest|webpack)\.config\.)/;

/** How this getter reads otherwise than a use does. */
function differenceAt(use: Use, getter: string): string | undefined {
  const failsZero = /integer|float|port/.test(getter) && use.empty === 'unset' && !use.insists;
  if (use.isTest) return failsZero ? 'tests whether it is set. As a number, 0 fails that test.' : undefined;
  if (/integer|float|boolean/.test(getter) && !use.getter)
    return `gets text where it is set. ${getter} converts that, and refuses other text.`;
  if (getter === 'boolean')
    return `knows only '${use.compared}'. boolean also reads 1, 0, yes, no and the like.`;
  if (getter === 'stringList') return 'splits at each comma. stringList also trims items, and reads quotes.';
  const readsZero = getter !== 'string' && use.getter === 'float' && use.empty === 'kept';
  return readsZero ? 'reads empty text as 0. The getter counts it as unset.' : undefined;
}

/** A value that is passed on as it is keeps its empty text, unless the code also tests it for truth. */
function keepsEmpty(uses: readonly Use[]): boolean {
  const isPassedOn = uses.some(({ empty, compared }) => !empty && !compared);
  return uses.some(({ empty }) => empty === 'kept') || (isPassedOn && !uses.some(({ isTest }) => isTest));
}

/** Where the code insists on a read, unless that is in a branch. A helper such as `need('X')` does so where it is called. */
function demandsOf({ node, through }: Read): Node[] {
  if (isConditional(node)) return [];
  const demands = usesOfRead(through ?? node).flatMap(({ insists }) => insists ?? []);
  return demands
    .filter((at) => !isConditional(at))
    .map((at) => (through && isCall(parentOf(node)) ? node : at));
}

export function settingFor(name: string, reads: readonly Read[], sample: string, assigned?: Node): Setting {
  const all = reads.flatMap(({ node, through }) => usesOfRead(through ?? node));
  const uses = all.filter(
    ({ start }) => !all.some(({ guard }) => guard === start || guard === parentOf(start)),
  );
  const getter = getterFor(name, uses, sample);
  const isString = getter === 'string';
  const isSecret = getter !== 'boolean' && looksLikeCredential(name);
  const shared = sharedFallback(uses, getter);
  const isHidden = Boolean(shared) && (isSecret || redact(shared) !== shared);
  const text = isHidden ? undefined : shared;
  const fallback = uses.find((use) => use.fallback)?.fallback;
  const demands = assigned || fallback ? [] : reads.flatMap(demandsOf);
  const atStart = demands.find((node) => runsOnLoad(node) && !SCRIPT.test(where(node)));
  // In Nest all code is in functions, and `getOrThrow` is the way to say that a setting is required.
  const required = atStart ?? demands.find((node) => sourceOf(node).includes('getOrThrow'));

  const reviews = new Map<string, string>();
  function review(node: Node | undefined, what: string | undefined): void {
    if (node && what && !reviews.has(what)) reviews.set(what, `${where(node)} ${what}`);
  }
  for (const use of uses) review(use.start, differenceAt(use, getter));
  const why = isHidden ? 'may be a credential' : 'is computed, or does not suit every use';
  const how = getter === 'port' ? ', and mind that port 0 is falsy' : '';
  if (text === undefined && reads.some(({ through }) => !through))
    review(fallback, `has a fallback that ${why}. Keep it there${how}.`);
  const advice = required ? 'If it may never run, add' : 'If it always runs, remove';
  if (!atStart) review(demands[0], `needs it only when that code runs. ${advice} isOptional.`);
  const handed = demands[0] ? undefined : reads.find(({ through }) => through);
  review(handed?.node, 'hands the name to other code, which may give it a type or a fallback.');
  review(assigned, 'assigns to it. The config keeps the value that it had at the start.');

  const options = {
    isOptional: (!required && text === undefined) || undefined,
    secret: isSecret || undefined,
    // A key with a line break at its end must sign and decrypt as before.
    trim: isString && (isSecret || text !== text?.trim()) ? false : undefined,
    treatEmptyAsNotPresent: isString && text !== '' && keepsEmpty(uses) ? false : undefined,
  };
  const defaultValue = text === undefined || required ? undefined : parsed(getter, text);
  const refusesZero = Boolean(defaultValue) && !isString && uses.some((use) => use.refusesZero);
  const remark = reads[0]
    ? atStart && `${where(atStart)} insists on it`
    : 'only the example has it, so a package may read it';
  return { getter, defaultValue, options, refusesZero, remark, reviews: [...reviews.values()] };
}
