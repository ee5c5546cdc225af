import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import * as getters from '../../lib/getters';
import { projectWith, ROOT } from '../helpers';

const typeTest = (name) =>
  fs.readFileSync(path.join(ROOT, '__tests__/types', name), 'utf8').replaceAll('../../lib', 'envwise');

const NAMES = [...Object.keys(getters), 'path', 'pathList'];
const needed = (name) => (name.startsWith('custom') ? 'parse: Number, ' : '');
const MISSPELT = NAMES.flatMap((name) =>
  ['', 'undefined, '].map((before) => `e.${name}('A', ${before}{ ${needed(name)}isOptionl: true })`),
);
const WRONG_DEFAULTS = {
  "e.stringEnum('A', 'c', { enumValues: ['a', 'b'] })": `'"c"' is not assignable to parameter of type '"a" | "b"`,
  "e.enumList('A', ['c'], { enumValues: ['a', 'b'] })": `'"c"' is not assignable to type '"a" | "b"'`,
  "e.integerEnum('A', 3, { enumValues: [1] })": "'3' is not assignable to parameter of type '1",
  "e.integerList('A', ['1'])": "'string' is not assignable to type 'number'",
};
const LINES = [
  "import * as root from 'envwise'; import * as node from 'envwise/node'; const e = { ...root, ...node };",
  ...MISSPELT,
  ...Object.keys(WRONG_DEFAULTS),
];

const directory = projectWith(
  { 'wrong.ts': LINES.join(';\n'), 'wrappers.ts': typeTest('wrappers.ts'), 'exact.ts': typeTest('exact.ts') },
  ['zod'],
);
const program = ts.createProgram(
  ['wrong.ts', 'wrappers.ts'].map((name) => path.join(directory, name)),
  { strict: true, declaration: true, skipLibCheck: true, module: ts.ModuleKind.Node16 },
);

/** What the compiler says of a file, by line. */
function messagesOf(name) {
  const file = program.getSourceFile(path.join(directory, name));
  const diagnostics = [...program.getSemanticDiagnostics(file), ...program.getDeclarationDiagnostics(file)];
  return new Map(
    diagnostics.map(({ start, messageText }) => [
      file.getLineAndCharacterOfPosition(start).line,
      ts.flattenDiagnosticMessageText(messageText, '\n'),
    ]),
  );
}
const wrong = messagesOf('wrong.ts');
const saidOf = (line) => wrong.get(LINES.indexOf(line)) ?? '';

test('when a program wraps getters and exports them, then it compiles against the package, with declarations', () => {
  expect(messagesOf('wrappers.ts')).toEqual(new Map());
});

test('when an option of any getter is misspelt, then the compiler suggests the right one', () => {
  expect(MISSPELT.filter((line) => !saidOf(line).includes("Did you mean to write 'isOptional'?"))).toEqual(
    [],
  );
});

test.each(Object.entries(WRONG_DEFAULTS))('when the call is %s, then the message is short', (line, words) => {
  expect(saidOf(line)).toContain(words);
  expect(saidOf(line).length).toBeLessThan(200);
});
