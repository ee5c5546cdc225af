import path from 'node:path';
import { check, float, group, string, useSources } from '../../../lib';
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

  test('when two loads of the same sources have each taken it, then that is a warning', () => {
    process.env.APP_NESTED_ATTRIB = 'f';
    for (const fns of [
      [flat, flat, nested],
      [nested, nested, flat],
    ]) {
      const options = { sources: sources() };
      expect(fns.map((fn) => check(fn, options).warnings)).toMatchObject([
        [],
        [],
        [{ code: 'AMBIGUOUS_NAME' }],
      ]);
    }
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

describe('a gin file in an app named train', () => {
  const GIN = 'Model.learning_rate = 0.1\ntrain.num_epochs = 1\nOther.size = 2';
  const read = (options, epochs = 'NUM_EPOCHS') =>
    check(() => [float('MODEL_LEARNING_RATE', 9), float(epochs, 9)], {
      sources: appSources('train', options),
    });

  test.each(['NUM_EPOCHS', 'TRAIN_NUM_EPOCHS'])(
    'when the app reads %s, then no binding is lost',
    (epochs) => {
      const file = fileWith('a.gin', GIN);
      for (const listed of [file, path.dirname(file)])
        expect(read({ configFiles: [listed] }, epochs)).toMatchObject({ value: [0.1, 1], warnings: [] });
    },
  );

  test('when the variable lists it and it binds nothing of train, then it is read without a warning', () => {
    process.env.TRAIN_SETTINGS = fileWith('a.gin', 'Model.learning_rate = 0.1');
    expect(read({})).toMatchObject({ value: [0.1, 9], warnings: [] });
  });

  test('when a text setting has the name of a function in it, then that setting stays unset', () => {
    const sources = appSources('train', { configFiles: [fileWith('a.gin', GIN)] });
    expect(check(() => [string('MODEL', 'm'), string('TRAIN', 't')], { sources }).value).toEqual(['m', 't']);
  });

  test('when it binds that name itself too, then the setting fails, and the value is not lost silently', () => {
    const configFiles = [fileWith('a.gin', 'model = "big"\nmodel.rate = 0.1')];
    const { errors } = check(() => string('MODEL', 'm'), { sources: appSources('train', { configFiles }) });
    expect(errors).toMatchObject([{ message: expect.stringContaining('both a value and a table') }]);
  });

  test('when section names another table, then only that is read', () => {
    const options = { configFiles: [fileWith('a.gin', GIN)], section: 'Other' };
    expect(read(options, 'SIZE').value).toEqual([9, 2]);
  });
});
