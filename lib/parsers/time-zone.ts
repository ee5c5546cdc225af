import { expected, type ValueType } from '../base/value-type';

export const timeZoneType: ValueType<string> = {
  name: 'timeZone',
  noun: 'a time zone',
  rules: 'text',
  parse(text) {
    try {
      // Intl.supportedValuesOf would be no test: it leaves out UTC and the other aliases.
      new Intl.DateTimeFormat('en', { timeZone: text });
      return text;
    } catch {
      return expected('a time zone that Intl knows, as Area/City or UTC');
    }
  },
  // A made-up name would throw in Intl. Nobody lives in this zone.
  standIn: () => 'Etc/GMT+12',
};
