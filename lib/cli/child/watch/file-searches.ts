import fs, { type Stats } from 'node:fs';
import type { FileQuestion } from '../protocol';
import { caller } from '../caller';
import { type Original, patch } from '../patch';

type Answer = (original: Original, args: unknown[]) => unknown;

/** Taken before it is patched. */
const { existsSync } = fs;

const absence = (): Error =>
  Object.assign(new Error('ENOENT: no such file or directory'), { code: 'ENOENT' });

/** Fails on a file that is there, and answers for Node's own in the place of one that isn't. */
const otherPresence: Answer = (original, [file, options]) => {
  if (!existsSync(file as string)) return original(process.execPath, options);
  if ((options as { throwIfNoEntry?: boolean } | undefined)?.throwIfNoEntry !== false) throw absence();
  return undefined;
};

/** A folder for a file and the reverse, with another size, owner and age. */
function otherFacts(stats: unknown): unknown {
  if (typeof (stats as Stats | undefined)?.size !== 'number') return stats;
  const { size, mode, mtimeMs } = stats as Stats;
  const time = mtimeMs + 1509 * 86_461_000;
  const times = ['atime', 'mtime', 'ctime', 'birthtime'].flatMap((name) => [
    [name, new Date(time)],
    [`${name}Ms`, time],
  ]);
  const { S_IFDIR, S_IFREG } = fs.constants;
  const facts = {
    size: size * 2 + 2 ** 31,
    mode: mode ^ S_IFDIR ^ S_IFREG ^ 0o777,
    uid: 60_509,
    gid: 60_509,
  };
  return Object.assign(stats as Stats, facts, Object.fromEntries(times));
}

const withFacts: Answer = (original, args) => {
  const stats = original(...args);
  return stats instanceof Promise ? stats.then(otherFacts) : otherFacts(stats);
};

const OTHER_ANSWERS: Record<string, Partial<Record<FileQuestion, Answer>>> = {
  exists: { listing: (original, args) => !original(...args) },
  readdir: { listing: () => [] },
  access: { presence: otherPresence },
  stat: { presence: otherPresence, facts: withFacts },
  lstat: { presence: otherPresence, facts: withFacts },
};

/**
 * Notes what the project's own code asks about files. To the question `flipped`, it gets other answers.
 * @returns The questions that it has asked.
 */
export function watchFileSearches(flipped?: FileQuestion): ReadonlySet<FileQuestion> {
  const asked = new Set<FileQuestion>();
  for (const [name, answers] of Object.entries(OTHER_ANSWERS)) {
    const answer: Answer = (original, args) => {
      if (caller().owner !== 'project') return original(...args);
      for (const question of Object.keys(answers)) asked.add(question as FileQuestion);
      const other = flipped && answers[flipped];
      return other ? other(original, args) : original(...args);
    };
    patch(fs, `${name}Sync`, answer);
    patch(fs.promises, name, async (original, args) => answer(original, args));
  }
  return asked;
}
