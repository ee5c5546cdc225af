// These recipes need their frameworks to run, so `npm run frameworks` tries the apps, and this ties the pages to them.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './helpers';

const textOf = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const blocksOf = (page) =>
  [...textOf(`docs/${page}`).matchAll(/^```\w+(.*)\n([^]*?)^```$/gm)].map(([, info, code]) => ({
    file: /from=(\S+)/.exec(info)?.[1],
    code,
  }));
const blocks = [
  ...blocksOf('frameworks.md'),
  ...['testing.md', 'recipes.md'].flatMap(blocksOf).filter(({ file }) => file),
];

test.each(blocks)('when a page shows code, then it is part of $file', ({ file, code }) => {
  expect(file).toMatch(/^examples\//);
  expect(textOf(file)).toContain(code.trim());
});
