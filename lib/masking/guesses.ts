import { isBuiltIn } from '../base/objects';
import { isCredential, isFreeForm, looksLikeCredential } from './credentials';
import { Secrets } from './known-secrets';
import { Masker } from './masker';
import { type Hide, hideLogins, hidePairs } from './passwords';

/** Where text is a credential, whatever it is named. */
const PLACES = [
  /(?<=\bhttps?:\/\/)[^\s:/@?#"]+(?=:?@)|(?<=:\/\/)[\w.~+-]{16,}(?=:?@)/g,
  /(?<=:\/\/)(?=[\w-]*\d)[\w-]{20,}(?=:[^\s@/]*@)/g,
  /(?<=\b(?:nats|rediss?):\/\/)[^\s:/@?#"]+(?=@)/g,
  // Logins without a scheme: those of Go's MySQL driver, of a proxy and of Oracle.
  /(?<=^[^\s:/@]{1,99}:)\S+(?=@(?:tcp|unix)\()/g,
  /(?<=^(?!sips?:|jdbc:)[\w.-]{1,99}[:/])(?!\/)\S+(?=@(?:\/\/)?[\w.-]+:\d{2,5}(?:\/\S*)?$)/g,
  /(?<=%3A%2F%2F[\w.-]{0,99}%3A)(?!\d+%2F)[^\s&]{1,512}(?=%40)/gi,
  /(?<=^[a-z+:]{1,40}\/\/[\w-]{0,99}:)(?!\d+\b)[^\s@]+ [^\n@]*(?=@)/g,
  /(?<=\b[Bb]earer )(?!token\b)\S+|(?<=\bBasic )(?=\S*[\d=]|\S+[A-Z])[\w+/=-]{6,}/g,
  /(?<=\b(?:Token|Api-?Key) )(?=[\w-]*\d)[\w-]{16,}/gi,
  /(?<=BEGIN [A-Z\d ]{0,20}PRIVATE KEY(?: BLOCK)?-----)[^]+?(?=-----END|$)/g,
  /(?<=--(?:password|token|secret|api-key) )\S+/g,
  /(?<=hooks\.slack\.com\/|\/api\/webhooks\/\d{1,30}\/)\S+/g,
  /(?<=\/bot\d{1,20}:)[\w-]+|(?<=[?&]code=)[^\s&"]{20,}/g,
];

class GuessingMasker extends Masker {
  protected override hideCredentials(text: string, hide: Hide): string {
    const shown = PLACES.reduce((rest, place) => rest.replace(place, hide), hideLogins(text, hide));
    return hidePairs(shown, hide, looksLikeCredential);
  }

  override readonly guesses = {
    isCredential,
    looksLikeCredential,
    // Only text and bytes can be, and not those that a getter with a fixed form, such as an enum's, returned.
    couldBeCredential: (value: unknown): boolean => {
      const isBytes = ArrayBuffer.isView(value) || isBuiltIn(value, 'ArrayBuffer');
      const isText = typeof value === 'string' || isBuiltIn(value, 'URL');
      return (isText || isBytes) && value !== '' && (this.open.get(value)?.some(isFreeForm) ?? true);
    },
  };
}

/** Secrets that also hide what looks like a credential. `load` makes no guesses, so its bundle lacks this file. */
export const guessingSecrets = (): Secrets => new Secrets(new GuessingMasker());
