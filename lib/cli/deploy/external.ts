import type { Origin, SourceValue } from '../../base/source';
import { STAND_IN } from '../../parsers/string';

/**
 * Stands for a value that is given, but can't be known here. It is text, so that it stays recognisable in whatever
 * is built from it, be that by a reference or by the program.
 */
export const EXTERNAL = `${STAND_IN}-external`;

export const holdsExternal = (text: unknown): boolean => typeof text === 'string' && text.includes(EXTERNAL);

/** The names of all `--assume`. */
export const assumedNames = (texts: readonly string[] = []): string[] => texts.join().match(/[^\s,]+/g) ?? [];

/** A value with a `problem` counts as set and is not parsed. */
export const externalValue = (origin: Origin): SourceValue & { value: string } => ({
  value: EXTERNAL,
  origin,
  problem: EXTERNAL,
});
