import path from 'node:path';
import { check, group, string, useSources } from '../../../lib';
import { appSources } from '../../../lib/node';
import { directoryWith, fileWith, useEmptyEnvironment } from '../../helpers';

useEmptyEnvironment();

describe('with nestedDelimiter', () => {
  const flat = () => string('NESTED_ATTRIB', 'none');
  const nested = () => group('NESTED', () => string('ATTRIB', 'none'));
  const sources = (options = {}) => appSources('app', { nestedDelimiter: '__', ...options });

  test.each([
    [{ APP_NESTED_ATTRIB: 'f' }, '', { flat: 'f', nested: 'none' }],
    [{ APP_NESTED__ATTRIB: 'n' }, '', { flat: 'none', nested: 'n' }],
    [{ APP_NESTED_ATTRIB: 'f', APP_NESTED__ATTRIB: 'n' }, '', { flat: 'f', nested: 'n' }],
    [{}, 'app.nested_attrib = "f"', { flat: 'f', nested: 'none' }],
    [{ APP_NESTED_ATTRIB: 'f' }, 'app.nested.attrib = "n"', { flat: 'f', nested: 'n' }],
  ])(
    'when a program has both and is given %j and %j, then each gets its own, in any order',
    (env, text, wanted) => {
      process.env = env;
      const options = { sources: sources({ configFiles: [fileWith('a.toml', text)] }) };
      for (const fn of [
        () => ({ flat: flat(), nested: nested() }),
        () => ({ nested: nested(), flat: flat() }),
      ])
        expect(check(fn, options)).toMatchObject({ value: wanted, warnings: [] });
    },
  );

  test('when a program has only the nested setting, then the flat name sets it', () => {
    process.env.APP_NESTED_ATTRIB = 'f';
    expect(check(nested, { sources: sources() }).value).toBe('f');
  });

  test('when a flat name fits two nested settings, then it is an error that gives both spellings', () => {
    process.env.APP_A_B_C = 'x';
    const fn = () => [group('A', () => string('B_C', '')), group('A_B', () => string('C', ''))];
    expect(check(fn, { sources: sources() }).errors[0].message).toContain('A__B_C or A_B__C');
  });

  test('when top-level getters have both taken it, then that is a warning', () => {
    process.env.APP_NESTED_ATTRIB = 'f';
    const printed = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
    const restore = useSources(sources());
    expect([nested(), flat(), nested()]).toEqual(['f', 'f', 'none']);
    restore();
    expect(printed.mock.calls).toEqual([[expect.stringContaining('APP_NESTED_ATTRIB has also set')]]);
    printed.mockRestore();
  });
});

describe('when the variable lists a module and a name', () => {
  const module = 'exports.a = "whole"; exports.prod = { a: "prod" };';
  function read(list, files = {}) {
    const [before, directory] = [process.cwd(), directoryWith({ 'm.cjs': module, ...files })];
    process.env.APP_SETTINGS = list;
    process.chdir(directory);
    try {
      return check(() => string('A'), {
        sources: appSources('app', { section: null }),
        unknownKeys: 'ignore',
      });
    } finally {
      process.chdir(before);
    }
  }

  test('then the name is its export', () => {
    expect(read(['m.cjs:prod', 'absent.toml'].join(path.delimiter)).value).toBe('prod');
    expect(read('m.cjs:typo').errors[0].message).toContain('no export named typo');
  });

  test('then a directory of that name is read, with a warning', () => {
    const result = read('m.cjs:prod', { 'prod/a.ini': 'a = folder' });
    expect(result).toMatchObject({ value: 'folder', warnings: [{ code: 'AMBIGUOUS_EXPORT' }] });
  });
});

test('when formats are given, then the files are read with them', () => {
  const options = { configFiles: [fileWith('a.txt', 'x')], formats: { '*.txt': (a) => ({ app: { a } }) } };
  expect(check(() => string('A'), { sources: appSources('app', options) }).value).toBe('x');
});
