// The recipes need their frameworks to run, so `npm run frameworks` tries the apps, and this ties the page to them.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './helpers';

const textOf = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const blocks = [...textOf('docs/frameworks.md').matchAll(/^```\w+(.*)\n([^]*?)^```$/gm)].map(
  ([, info, code]) => ({ file: /from=(\S+)/.exec(info)?.[1], code }),
);

test.each(blocks)('when the page shows code, then it is part of $file', ({ file, code }) => {
  expect(file).toMatch(/^examples\//);
  expect(textOf(file)).toContain(code.trim());
});
