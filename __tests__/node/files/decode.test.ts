import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { check, string } from '../../../lib';
import { configFile, ConfigFileError, dotenvFile, Problem } from '../../../lib/node';
import { directoryWith, fileWith, projectWith } from '../../helpers';

/** Each has a comment on line 1 and the value on line 3. */
const SAMPLES = {
  '.env': '# NOTE\nB=1\nA=VALUE\n',
  'a.toml': '# NOTE\nb = 1\na = "VALUE"\n',
  'a.yaml': '# NOTE\nb: 1\na: VALUE\n',
  'a.jsonc': '// NOTE\n{\n"a": "VALUE"}\n',
  'a.json': '\n{\n"a": "VALUE"}\n',
  'a.ini': '; NOTE\nb = 1\na = VALUE\n',
  'a.gin': "# NOTE\nb = 1\na = 'VALUE'\n",
};
const utf16 = (text) => Buffer.from(text, 'utf16le');
const WAYS = {
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16LE': utf16,
  'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(text).swap16(),
  'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no final line break': (text) => text.trimEnd(),
};

describe.each(Object.entries(SAMPLES))('%s', (name, sample) => {
  const read = (content, options = {}) =>
    check(() => string('A'), {
      sources: [(name === '.env' ? dotenvFile : configFile)(fileWith(name, content), options)],
    });

  test.each(Object.entries(WAYS))('when saved as %s, then the value is the same', (_way, save) => {
    expect(read(save(sample.replace('VALUE', 'café € \ufffd'))).value).toBe('café € \ufffd');
  });

  test('when a value is in a code page, then it is refused with its line, until the encoding is given', () => {
    const bytes = Buffer.from(sample.replace('NOTE', 'café').replace('VALUE', 'café \x80'), 'latin1');
    expect(read(bytes).errors[0].message).toMatch(/:3: .*encoding option/);
    expect(read(bytes, { encoding: 'windows-1252' }).value).toBe('café €');
  });

  test('when only a comment has bad bytes, then they do no harm', () => {
    expect(read(Buffer.from(sample.replace('NOTE', 'café'), 'latin1')).value).toBe('VALUE');
  });

  test('when a comment has bad bytes and a value a real U+FFFD, then the value is text', () => {
    const bytes = Buffer.from(sample.replace('NOTE', 'café').replace('VALUE', '\xef\xbf\xbd'), 'latin1');
    expect(read(bytes).value).toBe('\ufffd');
  });

  test('when UTF-16 was appended to UTF-8, then the message says so', () => {
    expect(read(Buffer.concat([Buffer.from(sample), utf16('C=1\r\n')])).errors[0].message).toMatch(
      /:4: .*mixes UTF-16/,
    );
  });
});

describe('reading', () => {
  const failure = (file) =>
    check(() => 1, { sources: [configFile(file, { format: 'ini' })] }).errors[0].message;

  test('when a file is past 16 MiB or has no end, then it is refused', () => {
    expect(failure(fileWith('big', Buffer.alloc(2 ** 24 + 1, 'a')))).toMatch(/16 MiB/);
    expect(failure('/dev/zero')).toMatch(/16 MiB/);
  });

  test('when a long file has CRLF, then no line end counts twice', () => {
    const file = fileWith('.env', `${'#\r\n'.repeat(70_000)}A=1`);
    expect(check(() => string('A'), { sources: [dotenvFile(file)] }).settings[0].origin.line).toBe(70_001);
  });

  test('when a file fails, then one instanceof catches it', () => {
    const [error] = check(() => 1, { sources: [configFile('!absent.toml')] }).errors;
    expect([error instanceof ConfigFileError, error instanceof Problem]).toEqual([true, true]);
  });

  test('when a path is a directory, a loop or a dead link, then each has its message', () => {
    const directory = directoryWith({ 'app.ini/x': '' });
    fs.symlinkSync('loop', path.join(directory, 'loop'));
    fs.symlinkSync('gone', path.join(directory, 'dead'));
    expect(failure(path.join(directory, 'app.ini'))).toMatch(/a directory, where a file was meant/);
    expect(failure(path.join(directory, 'loop'))).toMatch(/links form a loop/);
    expect(failure(path.join(directory, 'dead'))).toMatch(/link to something that does not exist/);
  });

  test('when permission is denied, then the message says so', () => {
    const script = `const { load } = require('envwise'), { dotenvFile } = require('envwise/node');
      if (process.getuid() === 0) process.setuid(65534);
      load(() => 1, { sources: [dotenvFile('.env')] });`;
    const cwd = projectWith({ '.env': 'A=1' });
    fs.chmodSync(cwd, 0o755);
    fs.chmodSync(path.join(cwd, '.env'), 0);
    expect(spawnSync(process.execPath, ['-e', script], { cwd, encoding: 'utf8' }).stderr).toMatch(
      /\.env: permission to read it is denied/,
    );
  });

  test('when the file is a pipe, then every load gets its content', () => {
    const cwd = projectWith({
      'main.js': `const { load, string } = require('envwise'), { dotenvFile } = require('envwise/node');
        for (const _ of [1, 2]) console.log(load(() => string('A'), { sources: [dotenvFile(process.argv[2])] }));`,
    });
    expect(
      spawnSync('bash', ['-c', '"$0" main.js <(echo A=piped)', process.execPath], { cwd, encoding: 'utf8' })
        .stdout,
    ).toBe('piped\npiped\n');
  });
});
