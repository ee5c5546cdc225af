// The files that are cited are those of github.com/compose-spec/compose-go.
import path from 'node:path';
import { readCompose } from '../../../lib/cli/deploy/compose';
import { readInput } from '../../../lib/cli/deploy/inputs';
import { directoryWith, everythingIn, thrownBy } from '../../helpers';
import { messagesOf, service, valuesOf } from './manifests';

/** Reads the files whose names start with `compose`, in order. */
function read(files, wanted = undefined) {
  const directory = directoryWith(files);
  const names = Object.keys(files).filter((name) => name.startsWith('compose'));
  return readCompose(
    names.map((name) => readInput(path.join(directory, name))),
    wanted,
  );
}
const one = (body, more = {}) => read({ 'compose.yaml': service(body), ...more });

// template/template.go
describe('interpolation', () => {
  const valueOf = (text) => one(`environment:\n  X: '${text}'`, { '.env': 'A=a\nEMPTY=\nHOSTS=${HOST}\n' });

  test.each([
    ['$A ${A}b $$A $$$A', 'a ab $A $a'],
    ['$ $1 {a} a$', '$ $1 {a} a$'],
    ['${A:-f} ${EMPTY:-f} ${UNSET:-f}', 'a f f'],
    ['${A-f} ${EMPTY-f} ${UNSET-f}', 'a  f'],
    ['${A:+r} ${EMPTY:+r} ${EMPTY+r}', 'r  r'],
    ['${A:?why} ${EMPTY?why}', 'a '],
    ['${UNSET:-${EMPTY:-${A:+<$A>}}}!', '<a>!'],
    ['${A:-${UNSET} ${EMPTY:?why}}', 'a'],
    ['${UNSET:-{"a":{"b":1}}}', '{"a":{"b":1}}'],
    ['${A:-{"a":1}}', 'a'],
    ['${UNSET:-$$}', '$'],
    ...['x$UNSET', '${UNSET:?why}', '${UNSET:+r}', '${U:-${UNSET}}', '${HOSTS:-f}', '${PATH}'].map((text) => [
      text,
      '?',
    ]),
  ])('when a value is %s, then it gives %p', (text, expected) => {
    expect(valuesOf(valueOf(text))).toEqual({ X: expected });
  });

  test.each(['${hunter2', '${}hunter2', '${A:-hunter2', '${A/hunter2/b}', '${EMPTY:?hunter2}'])(
    'when a value is %s, then it is an error that quotes nothing',
    (text) => {
      const { errors } = valueOf(text);
      expect(errors).toMatchObject([{ variable: 'X', origin: { line: 5 } }]);
      expect(everythingIn(errors)).not.toContain('hunter2');
    },
  );

  test('when references double a value again and again, then the limit stops them', () => {
    const lines = Array.from({ length: 40 }, (_, n) => `V${n + 1}=$V${n}$V${n}`);
    expect(one('', { '.env': ['V0=x', ...lines].join('\n') }).errors[0].message).toContain('1 MiB');
  });
});

// types/mapping.go, which prints a number or boolean again
describe('environment', () => {
  test.each([
    'environment:\n  A: a=b\n  B: ""\n  C:\n  D: ~',
    'environment:\n  - A=a=b\n  - B=\n  - C\n  - D',
  ])('when a name has no value, then it has that of .env, or is external', (body) => {
    const deployment = one(body, { '.env': 'C=c\nUNUSED=u' });
    expect(valuesOf(deployment)).toEqual({ A: 'a=b', B: '', C: 'c', D: '?' });
    expect(deployment.variables.slice(0, 4).map(({ origin }) => origin.line)).toEqual([5, 6, 7, 8]);
  });

  test.each([
    ['8080', '8080', 0],
    ['True', 'true', 0],
    ['yes', 'yes', 0],
    ['0.5', '0.5', 0],
    ['"1.10"', '1.10', 0],
    ['1.10', '1.1', 1],
    ['0644', '420', 1],
    ['1e3', '1000', 1],
    ['0.00001', '1e-05', 1],
    ['12345678.5', '1.23456785e+07', 1],
    ['2024-01-31', '2024-01-31 00:00:00 +0000 UTC', 1],
    ['2024-01-31T10:00:00+02:00', '2024-01-31 10:00:00 +0200 +0200', 1],
    ['2024-01-31T10:00:00', '2024-01-31T10:00:00', 0],
  ])('when a value is %s, then the container gets %s', (text, value, warnings) => {
    const deployment = one(`environment:\n  X: ${text}`);
    expect([valuesOf(deployment).X, deployment.warnings.length]).toEqual([value, warnings]);
  });

  test('when a reference gives the name, then that is set, or is a gap', () => {
    const deployment = one('environment:\n  - ${P}_A=$$1\n  - APP_${HOST}=b', { '.env': 'P=X' });
    expect([valuesOf(deployment), deployment.gaps]).toMatchObject([{ X_A: '$1' }, [{ prefix: 'APP_' }]]);
  });

  test('when anchors are merged, then origins are where the values are written', () => {
    const text = `x-a: &a\n  A: a\n  B: a\n${service('environment:\n  <<: *a\n  B: own')}`;
    const deployment = read({ 'compose.yaml': text });
    expect(valuesOf(deployment)).toEqual({ A: 'a', B: 'own' });
    expect(deployment.variables.find(({ origin }) => origin.key === 'A').origin.line).toBe(2);
  });
});

// dotenv/parser.go, and WithServicesEnvironmentResolved in types/project.go
describe('env_file', () => {
  test('when there are several, then later ones win, and environment wins over all', () => {
    const body =
      'env_file: [a.env, { path: "${B:-b}.env" }, { path: no.env, required: false }]\nenvironment: [C=own]';
    const deployment = one(body, { 'a.env': 'A=a\nB=a\nC=a', 'b.env': 'B=${A}b' });
    expect([valuesOf(deployment), deployment.errors]).toEqual([{ A: 'a', B: 'ab', C: 'own' }, []]);
  });

  test.each([
    ['X=a#b # note', 'a#b'],
    ['export X = a b ', 'a b'],
    ['X: a', 'a'],
    ['X:a', 'a'],
    ['X= # note', '# note'],
    ['X="\\0101\\x"', 'A\\x'],
    ['X="a"#note', 'a'],
    ['X="a" P="q"', 'a'],
    ["X='a\\\\'", 'a\\\\'],
    ['X="a\\tb\\"\\$P $P" # note', 'a\tb"$P p'],
    ["X='$P \\n it\\'s'", "$P \\n it's"],
    ['X="a\nB=b"', 'a\nB=b'],
    ['X=`a`', '`a`'],
    ['X=', ''],
    ['X', '?'],
  ])('when a line is %p, then it gives %p', (line, value) => {
    const files = { 'a.env': `# note\n\n${line}\nP\n`, '.env': 'P=p' };
    expect(valuesOf(one('env_file: a.env', files))).toEqual({ X: value, P: 'p' });
  });

  test('when the format is raw, then quotes and dollars are text', () => {
    expect(valuesOf(one('env_file: [{ path: a, format: raw }]', { a: 'X="$A" #b' }))).toEqual({
      X: '"$A" #b',
    });
  });

  test.each(['X="hunter2', 'a hunter2', 'X="a"hunter2"', 'X="hunter2";', 'X!=hunter2'])(
    'when a line is %p, then that is an error, and the other lines count',
    (line) => {
      const deployment = one('env_file: a.env', { 'a.env': `A=a\n${line}\nB="b"\n` });
      expect(deployment.errors).toMatchObject([{ code: 'MANIFEST_INVALID', origin: { line: 2 } }]);
      expect(valuesOf(deployment)).toMatchObject({ A: 'a', B: 'b' });
      expect(everythingIn(deployment.errors)).not.toContain('hunter2');
    },
  );

  test('when a required one is absent, then that is an error on its line', () => {
    expect(messagesOf(one('env_file: no.env').errors)).toEqual([
      expect.stringContaining('compose.yaml:4: the env_file does not'),
    ]);
  });
});

// override/merge.go, override/uncity.go, loader/reset.go and loader/extends.go
describe('several definitions', () => {
  const first = {
    'compose.yaml': service('env_file: a.env\nenvironment: [A=1, B=1]'),
    'a.env': 'F=a\nB=file',
    'b.env': 'G=b',
  };

  test.each([
    ['environment: { B: "2", C: "2" }\nenv_file: [b.env]', { F: 'a', G: 'b', A: '1', B: '2', C: '2' }],
    ['environment:\n  B: !reset null', { F: 'a', A: '1', B: 'file' }],
    ['environment:\n  - !reset B', { F: 'a', A: '1', B: '1' }],
    ['environment: !reset {}', { F: 'a', B: 'file' }],
    ['environment: !override\n  - C=2\nenv_file: !reset []', { C: '2' }],
    ['env_file: !override b.env\nports: !reset []', { G: 'b', A: '1', B: '1' }],
  ])('when a later file has %p, then it is merged', (body, values) => {
    expect(valuesOf(read({ ...first, 'compose.prod.yaml': service(body) }))).toEqual(values);
  });

  test('when a service extends others, then they lie beneath it, with paths from their own files', () => {
    const files = {
      'base/common.yaml':
        'services:\n  root: { env_file: a.env }\n  app: { extends: root, environment: [B=base, C=base] }',
      'base/a.env': 'A=a',
    };
    const deployment = one('extends: { file: base/common.yaml, service: app }\nenvironment: [C=own]', files);
    expect(valuesOf(deployment)).toEqual({ A: 'a', B: 'base', C: 'own' });
  });

  test.each([
    [service('extends: web'), 'cycle'],
    [service('extends: other'), 'is not there'],
    [`include: [other.yaml]\n${service('')}`, 'docker compose config'],
    [`${service('')}  db: {}`, 'several services. Choose one with --service:   web   db'],
    ['kind: Pod', 'nothing under services'],
  ])('when the file is %p, then it is refused', (text, words) => {
    expect(thrownBy(() => read({ 'compose.yaml': text })).message).toContain(words);
  });
});
