import { Literal } from '../../base/literal';
import { isBuiltIn } from '../../base/objects';
import { Refusal, type ValueType } from '../../base/value-type';
import { plainData, validated } from './json';
import { applySchema, attempt, shapelessStandIn } from './schema';
import { winningValue } from './tables';

export const customType: ValueType<unknown> = {
  name: 'custom',
  noun: 'a value that its parser accepts',
  keepsSpace: true,
  merge: winningValue,
  parse(text, options) {
    const { parse } = options;
    if (!parse) return applySchema(text, options);
    const value = attempt('parse function', text, options, () => parse(text));
    // `Number` and `new Date` fail this way instead of throwing.
    const failed = Number.isNaN(isBuiltIn(value, 'Date') ? +value : value);
    return failed ? new Refusal('its parse function gave NaN or an invalid date') : value;
  },
  fromTyped: (value, options) =>
    options.schema && !(value instanceof Literal) ? validated(plainData(value), options) : undefined,
  checkOptions: ({ parse, schema }) => (!parse === !schema ? 'give either parse or schema.' : undefined),
  standIn: () => shapelessStandIn(),
};
