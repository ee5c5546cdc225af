import { REFUSED, shown } from '../builder';
import type { Content } from '../deployment';
import { EXTERNAL } from '../external';
import type { Field } from '../field';
import { clusterFlag } from '../scalars';
import type { Container } from './containers';
import type { Datum } from './data';
import { isLinkName, serviceLinks } from './links';
import type { Resource } from './objects';
import { whyRefused } from './refusals';
import { serverlessVariables } from './serverless';
import type { Stores } from './stores';

/** `$$`, or a reference. The bound keeps text with many `$(` and no `)` quick. */
const TOKEN = /\$\$|\$\(([^)]{0,253})\)/g;

/** Adds the variables of one container, in the kubelet's order: `envFrom`, `env`, then the links. */
export function addEnvironment(container: Container, services: readonly Resource[], stores: Stores): void {
  const { builder } = stores;
  const { pod, body } = container;
  const ofPlatform = serverlessVariables(container);
  // Knative turns the links off unless they are asked for.
  const hasLinks = clusterFlag(pod.at('enableServiceLinks')) ?? ofPlatform.size === 0;
  const links = serviceLinks(hasLinks ? services : []);
  const entries = body.at('env').items();
  /** The names under `env`, and those of them that have been added. */
  const [named, added] = [new Set(entries.map((entry) => entry.at('name').text())), new Set<string>()];
  const isInGap = (name: string): boolean => builder.gaps.some(({ prefix }) => name.startsWith(prefix));

  function addDatum(name: string, { value, problem, isSecret, ...spot }: Datum, entry?: Field): void {
    const declared = entry && builder.originOf(name, entry);
    builder.add({ value, problem, isSecret, origin: builder.originOf(name, spot), declared });
  }

  function addAll(source: Field): void {
    const [configMap, secret] = [source.at('configMapRef'), source.at('secretRef')];
    if (configMap.isNull === secret.isNull)
      throw source.error('each item of envFrom needs either configMapRef or secretRef');
    const prefix = source.at('prefix').text();
    const { data, rest } = secret.isNull
      ? stores.whole('ConfigMap', configMap, prefix)
      : stores.whole('Secret', secret, prefix);
    if (rest) builder.gaps.push({ prefix, what: rest, origin: builder.originOf('', source) });
    for (const [key, datum] of data) if (!datum.isBinary) addDatum(prefix + key, datum);
  }

  /** The value of a name that no earlier variable has. Without one, the reference stays as text. */
  function unanswered(name: string, holder: string, entry: Field): string | undefined {
    const origin = builder.originOf(holder, entry);
    const isLater = named.has(name) && name !== holder;
    const among = (): string[] => [...builder.winners.keys()];
    if (((hasLinks && isLinkName(name)) || isInGap(name)) && !isLater && /^[\w.-]+$/.test(name)) {
      // An absent envFrom that may hold it has a report of its own.
      builder.unanswered({ name, what: shown(name), among, isOptional: isInGap(name) }, origin);
      return EXTERNAL;
    }
    const hint = builder.hint(name, among);
    const what = isLater ? `${shown(name)}, which must come before it` : 'a variable that the manifest lacks';
    // Anything else in brackets is likely meant for a shell.
    if (isLater || hint || /^[A-Z_][A-Z\d_]*$/.test(name))
      builder.doubt('MANIFEST_BAD_REFERENCE', origin, `it refers to ${what}, so $(…) stays as text${hint}`);
    return undefined;
  }

  /** Replaces `$(NAME)` and `$$` as the kubelet does, in one pass. */
  function expanded(name: string, entry: Field): Content {
    let isSecret = false;
    const template = entry.at('value').text();
    const value = template.replace(TOKEN, (written, other?: string) => {
      if (other === undefined) return '$';
      builder.referenced.add(other);
      const found = builder.winners.get(other) ?? links.get(other);
      isSecret ||= found?.isSecret === true;
      if (builder.options.assumed.has(other)) return EXTERNAL;
      return found ? builder.measured(found.value, entry) : (unanswered(other, name, entry) ?? written);
    });
    return { value, isSecret };
  }

  function addEntry(entry: Field): void {
    const name = entry.at('name').text();
    const origin = builder.originOf(name, entry);
    const reserved = { field: entry, reason: 'the platform sets it, and refuses it under env' };
    const refusal = whyRefused(entry) ?? (ofPlatform.has(name) ? reserved : undefined);
    const from = entry.at('valueFrom');
    const kind = from.at('secretKeyRef').isNull ? 'ConfigMap' : 'Secret';
    const reference = from.at(kind === 'Secret' ? 'secretKeyRef' : 'configMapKeyRef');
    if (added.has(name) && !refusal && !entry.at('value').text().includes(`$(${name})`))
      builder.warn('MANIFEST_REPEATED_KEY', origin, 'it is under env twice, and the later one wins');
    added.add(name);
    if (refusal) {
      const at = builder.originOf(name, refusal.field);
      builder.fail(REFUSED, at, refusal.reason);
      builder.add({ value: EXTERNAL, origin: at, problem: refusal.reason });
    } else if (from.isNull) builder.add({ ...expanded(name, entry), origin });
    else if (reference.isNull) builder.add({ value: EXTERNAL, origin });
    else {
      const datum = stores.key(kind, reference, reference.at('key').text(), origin, entry);
      if (datum) addDatum(name, datum, entry);
    }
  }

  for (const source of body.at('envFrom').items()) addAll(source);
  for (const entry of entries) addEntry(entry);
  for (const [name, value] of ofPlatform)
    if (!named.has(name)) builder.add({ value, origin: builder.originOf(name, body), isImplied: true });
  for (const [name, link] of links) {
    const advice = `If an envFrom that is not in the input sets it, say so with --assume ${name}`;
    builder.imply(link.problem && isInGap(name) ? { ...link, problem: `${link.problem}. ${advice}` } : link);
  }
  for (const word of [...body.at('command').items(), ...body.at('args').items()])
    for (const [, name = ''] of word.text().matchAll(TOKEN)) builder.referenced.add(name);
}
