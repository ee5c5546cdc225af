import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { asText, partsOf } from '../../../masking/data';
import type { Evidence } from '../protocol';
import type { Scan } from '../../scan';
import { ownerOf } from '../caller';
import type { Seen } from '../watch';
import type { Heard } from '../watch/getters';
import type { ScannedCall } from './calls';

const MAX_BYTES = 1024 * 1024;
/** A folder's name may be too short to be looked for inside a text. */
const PATHS = [process.cwd(), basename(process.cwd()), process.execPath];

/** The inputs that a further run can't change. A manifest is part of the project, and the same everywhere. */
function fixedTexts(files: Iterable<string>): string[] {
  const texts = [...files].flatMap((file) => {
    try {
      const stats = statSync(file);
      const isData = basename(file) !== 'package.json' && ownerOf(file) === 'project';
      return isData && stats.isFile() && stats.size < MAX_BYTES ? readFileSync(file, 'utf8').trim() : [];
    } catch {
      return [];
    }
  });
  return [...PATHS, ...texts];
}

function overlaps(part: string, text: string): boolean {
  const [short = '', long = ''] = [part, text].sort((a, b) => a.length - b.length);
  return short === long || (short.length > 3 && long.includes(short));
}

/** What the project's code says of the default of each setting. */
export function evidenceOf(
  { heard, dataFiles }: Seen,
  { calls, literals, constants }: Scan,
  matches: ReadonlyMap<Heard, ScannedCall>,
): Record<string, Evidence> {
  const texts = fixedTexts(dataFiles);
  const spellings = new Map<string, number>();
  for (const { name } of calls) spellings.set(name, (spellings.get(name) ?? 0) + 1);

  function judge(one: Heard): Evidence {
    const call = matches.get(one);
    // Of two calls for one name, a condition may choose either.
    if (call?.isLiteral && spellings.get(call.name) === 1) return 'literal';
    const unspelled = Array.from(partsOf(one.finding.setting.defaultValue), (part) =>
      typeof part === 'number' ? String(part) : asText(part),
    ).filter((part): part is string => typeof part === 'string' && part !== '' && !literals.has(part));
    const isConstant = call?.defaultNeeds.every((name) => constants.has(name));
    if (isConstant || unspelled.length === 0) return 'spelled';
    return unspelled.some((part) => texts.some((text) => overlaps(part, text))) ? 'borrowed' : 'none';
  }

  const order: Evidence[] = ['literal', 'spelled', 'none', 'borrowed'];
  const worst = new Map<string, Evidence>();
  for (const one of heard) {
    const { name } = one.finding.setting;
    const evidence = judge(one);
    if (order.indexOf(evidence) >= order.indexOf(worst.get(name) ?? 'literal')) worst.set(name, evidence);
  }
  return Object.fromEntries(worst);
}
