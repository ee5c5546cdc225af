const ONE_FLAG = /^(?:-[^-\s]|--[^-\s]+(?:-[^-\s]+)*|<[^<>]*[^<>.]>)$/;

/** commander's text for a flag: the parts that the user gave, and ours for the rest. */
export function spell(call: string, given: string, long: string, placeholder?: string): string {
  const parts = given.match(/<[^>]*>|[^\s,|]+/g) ?? [];
  if (!parts.every((part) => ONE_FLAG.test(part))) {
    throw new TypeError(`${call}: ${given} is not a flag, such as '-n', '--who' or '-n, --who <name>'.`);
  }
  const flags = parts.filter((part) => part.startsWith('-')).sort((a, b) => a.length - b.length);
  if (!flags.some((flag) => flag.startsWith('--'))) flags.push(long);
  const value = parts.find((part) => part.startsWith('<')) ?? `<${placeholder}>`;
  return flags.join(', ') + (placeholder ? ` ${value}` : '');
}
