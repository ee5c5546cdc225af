import * as envwise from '../../lib';
import * as node from '../../lib/node';
import { thrownBy } from '../helpers';

export const refused = (pattern = /./) => ({ refused: pattern });

/** A row for text that comes back as it is. */
export const kept = (text, options = undefined) => [text, text, options];

/** Tests rows of text, then the value or a refusal, then any options. There is a table for each getter. */
export function testTables(tables) {
  describe.each(Object.entries<unknown[][]>(tables))('%s', (getter, rows) => {
    test.each(rows.map(([text, wanted, options]) => ({ text, wanted, options })))(
      '$text',
      ({ text, wanted, options }) => {
        process.env.A = text as string;
        const call = () => (envwise[getter] ?? node[getter])('A', undefined, options);
        const pattern = (wanted as { refused?: RegExp })?.refused;
        if (!pattern) return expect(call()).toEqual(wanted);
        const error = thrownBy(call);
        expect(error).toBeInstanceOf(envwise.EnvVariableInvalidError);
        expect(error.message).toMatch(pattern);
      },
    );
  });
}
