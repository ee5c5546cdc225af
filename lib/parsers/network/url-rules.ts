import type { AnyOptions } from '../../base/option-types';
import { expected, type Refusal } from '../../base/value-type';

/** The scheme of a URL or of a protocol's name, in lower case and without the colon. */
export const schemeOf = (text: string): string => text.split(':', 1).join().toLowerCase();

/** The schemes in `acceptedProtocols`. None means any. */
export const listedSchemes = ({ acceptedProtocols = [] }: AnyOptions): string[] =>
  acceptedProtocols.map(schemeOf);

/** Holds a URL to `acceptedProtocols` and `requiredParameters`. */
export function checkUrlRules(
  text: string,
  options: AnyOptions,
  hasParameter: (name: string) => boolean,
): Refusal | undefined {
  const schemes = listedSchemes(options);
  if (schemes.length > 0 && !schemes.includes(schemeOf(text))) {
    return expected(`a URL with the protocol ${schemes.join(' or ')}`);
  }
  const absent = options.requiredParameters?.filter((name) => !hasParameter(name));
  return absent?.length ? expected(`a URL with the query parameter ${absent.join(' and ')}`) : undefined;
}
