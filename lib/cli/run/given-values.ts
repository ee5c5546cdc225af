import type { Source, SourceValue } from '../../base/source';
import { state } from '../../base/state';
import { dotenvFile } from '../../node/dotenv/file';
import { environment } from '../../sources/environment';
import { openSources } from '../../sources/open';
import { WHOLE_NAME } from '../../sources/variables';
import type { FileFlags } from '../base/arguments';
import { ASSUME, type Given, type GivenValues, SET, variablesOf } from '../child/protocol/given';
import type { Deployment, Variable } from '../deploy/deployment';
import { assumedNames, externalValue } from '../deploy/external';
import { UsageError } from '../base/terminal';

function assignment(text: string): SourceValue {
  const [, key, value] = /^([^=\s]+)=(.*)$/s.exec(text) ?? [];
  // The text is not quoted, as it may be a value alone.
  if (key === undefined) throw new UsageError('--set takes NAME=VALUE.');
  return { value, origin: { source: SET, key } };
}

function assumptions(texts: readonly string[]): SourceValue[] {
  if (texts.some((text) => text.includes('=')))
    throw new UsageError('--assume takes names with commas between them, and no values.');
  return assumedNames(texts).map((key) => externalValue({ source: ASSUME, key }));
}

/** A container has one flat environment, in which aliases have their usual order. The values that lost lie beneath. */
function layersOf(variables: readonly Variable[]): Variable[][] {
  const winners = new Map(variables.map((variable) => [variable.origin.key, variable]));
  return [
    variables.filter((variable) => winners.get(variable.origin.key) !== variable),
    [...winners.values()],
  ];
}

/** A layer without the names that a higher one sets empty. A getter would look past that, and find them. */
function lessBlanked(layer: readonly Given[], higher: readonly Given[]): Given[] {
  const top = variablesOf(higher);
  return layer.filter(({ origin }) => String(top.get(origin.key)?.value).trim() !== '');
}

export function readGivenValues(
  flags: FileFlags & { assume?: string[] },
  deployment?: Deployment,
): GivenValues {
  const { dotenv = [], set = [], assume = [], encoding } = flags;
  const expand = flags['expand-all'] ? 'all' : flags.expand;
  const { variables = [], gaps = [], errors = [], mounts = [], workingDirectory } = deployment ?? {};
  const isDeployed = deployment !== undefined;
  const isolated = isDeployed || flags.isolated === true;
  const warnings = [...(deployment?.warnings ?? [])];
  const referenced = new Set(deployment?.referenced);
  const upper = [...layersOf(variables), assumptions(assume), set.map(assignment)];
  const top = variablesOf(upper.flat());
  // A reference asks the highest source first.
  const listener: Source = { name: SET, get: (name) => (referenced.add(name), top.get(name)) };
  // References must not reach the real environment either.
  if (isolated) state.tool = { environment: [] };
  const sources = dotenv.map((file) => dotenvFile(`!${file}`, { expand, encoding }));
  const opened = openSources([...sources, environment(), listener], {
    warn: (warning) => warnings.push(warning),
  });
  const files = opened
    .slice(0, sources.length)
    .map((source) => [...(source.keys?.() ?? [])].flatMap(({ key }) => source.get(key, WHOLE_NAME) ?? []));
  // The module may expand the same file by itself.
  for (const { value } of expand ? [] : files.flat())
    for (const [name] of String(value).matchAll(/(?<=\$\{)[\w.]+|(?<=\$)\w+/g)) referenced.add(name);
  const layers = [
    ...files.map((layer) => lessBlanked(layer, upper.flat())),
    ...upper
      .map((layer, index) => lessBlanked(layer, upper.slice(index + 1).flat()))
      .filter((layer) => layer.length > 0),
  ];
  const givesNodeEnv = layers.flat().some(({ origin }) => origin.key === 'NODE_ENV');
  const hidesNodeEnv = isolated && Boolean(process.env.NODE_ENV) && !givesNodeEnv;
  return {
    layers,
    referenced: [...referenced],
    gaps,
    mounts,
    workingDirectory,
    errors,
    warnings,
    isolated,
    isDeployed,
    hidesNodeEnv,
  };
}
