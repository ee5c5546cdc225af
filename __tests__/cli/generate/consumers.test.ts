import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { parse } from 'dotenv';
import markdownIt from 'markdown-it';
import { runNode } from '../../helpers';
import { commandIn, moduleOf } from '../run';

test('when .env.example is read by dotenv, Node and bash, then each gets the defaults, and no other line', () => {
  const served = [
    '`touch ran`',
    '$(touch ran) $HOME',
    "it's",
    'a "b" #c',
    'a\nb=c',
    ' a ',
    '~',
    'C:\\new',
    "/^\\d'/",
    'a;b&c',
  ];
  const unserved = [
    "it's `touch ran`",
    "/^[a-z']+$/",
    'it\'s "q"',
    '${X}',
    'a\\',
    'a\\\\b',
    'a\rb',
    "it's\\n",
  ];
  const calls = [...served, ...unserved].map(
    (text, i) => `e.string('V${i}', ${JSON.stringify(text)}, { trim: false });`,
  );
  const envwise = commandIn({ 'a.cjs': moduleOf(`${calls.join('\n')} e.port('V.X', 1); e.port('UID', 1);`) });
  const { cwd } = envwise;
  const { stdout } = envwise('generate env a.cjs');
  fs.writeFileSync(`${cwd}/example`, stdout);
  const show =
    "JSON.stringify(Object.fromEntries(Object.entries(process.env).filter(([key]) => key[0] === 'V')))";
  const script = 'set -ae; source ./example; "$0" -p "$1"';
  const bash = spawnSync('bash', ['-c', script, process.execPath, show], {
    cwd,
    env: { PATH: process.env.PATH },
  });
  const node = runNode(['--env-file', 'example', '-p', show], { cwd });
  const expected = Object.fromEntries(served.map((text, i) => [`V${i}`, text]));
  expect([parse(stdout), JSON.parse(node.stdout), JSON.parse(String(bash.stdout))]).toEqual(
    Array(3).fill(expected),
  );
  expect(envwise('generate env a.cjs --output example').status).toBe(0);
  expect(fs.existsSync(`${cwd}/ran`)).toBe(false);
  expect(stdout).toContain("# Default: /^[a-z']+$/\n# V11=\n");
});

test.each([true, false])(
  'when Markdown is rendered with linkify %s, then addresses stay whole',
  (linkify) => {
    const addresses = [
      'https://a.example/docs#api_keys',
      'https://a.example/?a=1&b=2',
      'https://a.example/~me/_x_/*y*',
      'https://a.example/?a=1&copy;=2',
      'www.a.example/docs#b',
      'https://a.example/wiki/Port_(network)',
    ];
    const calls = addresses.map(
      (text, i) => `e.string('V${i}', '${text}', { description: 'See (${text}). *a*' });`,
    );
    const { stdout } = commandIn({ 'a.cjs': moduleOf(calls.join('\n')) })('generate markdown a.cjs');
    const renderer = markdownIt({ linkify, html: true });
    const html = renderer.render(stdout);
    const links = [...html.matchAll(/<a href="(?:http:\/\/)?(.*?)">(.*?)<\/a>/g)].map((found) =>
      found.slice(1).map(renderer.utils.unescapeAll),
    );
    expect(links).toEqual(addresses.flatMap((text) => Array(2).fill([text, text])));
    expect(html.match(/<\/a>\)\. \*a\*<\/td>/g)).toHaveLength(addresses.length);
  },
);

describe('what a document says of a setting', () => {
  const envwise = commandIn(
    {
      'a.cjs': moduleOf(`const { z } = require('zod');
        e.port('TWICE', 1, { description: 'Said first' }); e.port('TWICE');
        e.load(() => [e.port('INSIDE', 1), e.port('INSIDE'), e.port('MAYBE', 1)]);
        e.load(() => e.boolean('ON', false) && [e.port('MAYBE'), e.port('LATER')]); e.port('LATER', 1);
        e.custom('SIZE', { schema: z.coerce.number().min(2).max(9) }); e.custom('SLUG', { schema: z.string().regex(/^a+$/) });
        e.urlString('DB', { devDefault: 'pg://zq7/a' }); e.integer('MODE', 0o644, { radix: 8 });
        e.hostPort('PEER', { host: 'a', port: 1 }, {}); e.stringMap('TAGS', { a: 'b' }, {}); e.hex('ID', Uint8Array.of(255));`),
      given: 'INSIDE=1\nTWICE=1',
    },
    ['zod'],
  );
  const { stdout } = envwise('generate env a.cjs --dotenv given');

  test.each([
    '# Said first\n# port; required\nTWICE=\n',
    '# port; required\nINSIDE=\n',
    '# port; required when ON is true\nMAYBE=\n',
    '# port; required when ON is true\nLATER=\n',
    '; minValue: 2; maxValue: 9\nSIZE=\n',
    '; match: /^a+$/\nSLUG=\n',
    '# urlString; required outside development\nDB=\n',
    'MODE=0644\n',
    'PEER=a:1\n',
    'TAGS=a=b\n',
    'ID=ff\n',
  ])('when it is generated, then it has %j', (text) => expect(stdout).toContain(text));

  test('when it is data, then it has no development default, and an octal default is text', () => {
    const yaml = envwise('generate yaml a.cjs').stdout;
    expect(yaml).not.toContain('zq7');
    expect(yaml).toContain('default: "0644"');
  });
});
