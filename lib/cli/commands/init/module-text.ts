// Writes the config module. Whatever comes from the user's files is quoted, or stays on the line of its comment.
import { printable } from '../../../base/errors';
import type { Setting } from './setting';

const WIDTH = 100;

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return typeof value === 'string' ? `'${printable(value.replace(/['\\]/g, '\\$&'))}'` : String(value);
}

const reviewLine = (review: string): string => `// Review: ${printable(review)}`;

function linesOf([name, setting]: [string, Setting]): string[] {
  const { getter, defaultValue, options, refusesZero, remark, reviews } = setting;
  const key = /^[a-z_]\w*$/i.test(name) ? name : literal(name);
  const given = [name, defaultValue].filter((value) => value !== undefined).map(literal);
  const head = `${key}: ${getter}(${given.join(', ')}`;
  const end = refusesZero
    ? `) || ${literal(defaultValue)}, // as in the code, 0 gives the default too`
    : `),${remark ? ` // ${printable(remark)}` : ''}`;
  const pairs = Object.entries(options).flatMap(([option, value]) =>
    value === undefined ? [] : `${option}: ${literal(value)}`,
  );
  const short = pairs.length > 0 ? `${head}, { ${pairs.join(', ')} }${end}` : head + end;
  const isShort = short.length - end.length < WIDTH - 4 || pairs.length === 0;
  return [
    ...reviews.map(reviewLine),
    ...(isShort ? [short] : [`${head}, {`, ...pairs.map((pair) => `  ${pair},`), `}${end}`]),
  ];
}

/** @param reviews What to review about the module as a whole. */
export function moduleText(
  settings: ReadonlyMap<string, Setting>,
  reviews: readonly string[],
  isCommonJs: boolean,
): string {
  const getters = new Set(['load', ...[...settings.values()].map(({ getter }) => getter)]);
  const imports = [...getters].sort().join(', ');
  return [
    '// This reads the environment when it is first imported, so load any .env file before that.',
    '// Unless its options say otherwise, a getter trims a value, and counts an empty one as unset.',
    '// It refuses what is not of its type, such as 30s for an integer.',
    isCommonJs ? `const { ${imports} } = require('envwise');` : `import { ${imports} } from 'envwise';`,
    '',
    ...reviews.map(reviewLine),
    `${isCommonJs ? 'exports.config' : 'export const config'} = load(() => ({`,
    ...[...settings].flatMap(linesOf).map((line) => `  ${line}`),
    '}));',
    '',
  ].join('\n');
}
