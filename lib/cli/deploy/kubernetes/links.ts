// The variables that the kubelet gives a container for each Service.
import { type DeploymentBuilder, shown } from '../builder';
import type { Variable } from '../deployment';
import { EXTERNAL } from '../external';
import type { Resource } from './objects';

const upper = (name: string): string => name.toUpperCase().replaceAll('-', '_');

const aboutPort = (link: string, port: string): [string, string][] => [
  [link, EXTERNAL],
  [`${link}_PROTO`, link.slice(link.lastIndexOf('_') + 1).toLowerCase()],
  [`${link}_PORT`, port],
  [`${link}_ADDR`, EXTERNAL],
];

function linksOf({ name, body }: Resource, builder: DeploymentBuilder): Variable[] {
  const spec = body.at('spec');
  const addresses = [spec.at('clusterIP'), ...spec.at('clusterIPs').items()];
  if (spec.at('type').text() === 'ExternalName' || addresses.some((one) => one.text() === 'None')) return [];
  const ports = spec.at('ports').items();
  const prefix = upper(name);
  const pairs = ports.flatMap((port, index): [string, string][] => {
    const [number, portName] = [port.at('port').text(), port.at('name').text()];
    const names = [index === 0 ? '' : [], portName ? `_${upper(portName)}` : []].flat();
    return [
      ...names.map((suffix): [string, string] => [`${prefix}_SERVICE_PORT${suffix}`, number]),
      ...aboutPort(`${prefix}_PORT_${number}_${port.at('protocol').text() || 'TCP'}`, number),
    ];
  });
  const spot = body.at('metadata', 'name');
  return [
    { value: EXTERNAL, origin: builder.originOf(`${prefix}_SERVICE_HOST`, spot) },
    ...pairs.map(([key, value]) => ({ value, origin: builder.originOf(key, spot) })),
    // The other names are read on purpose. This one is what a program calls its own setting.
    {
      value: `tcp://${EXTERNAL}`,
      origin: builder.originOf(`${prefix}_PORT`, spot),
      problem: `the link of the Service ${shown(name)} takes it over, with a tcp:// address. Set it under env, or set enableServiceLinks: false on the pod`,
    },
  ];
}

/** The links of these Services, and those of the API server, which every container gets. */
export function serviceLinks(
  services: Iterable<Resource>,
  builder: DeploymentBuilder,
): Map<string, Variable> {
  const api = [
    ...['SERVICE_HOST', 'SERVICE_PORT', 'SERVICE_PORT_HTTPS'].map((name) => `KUBERNETES_${name}`),
    ...aboutPort('KUBERNETES_PORT_443_TCP', '443').map(([name]) => name),
  ];
  const links = [
    ...api.map((key) => ({ value: EXTERNAL, origin: { source: builder.source, key } })),
    {
      value: `tcp://${EXTERNAL}`,
      origin: { source: builder.source, key: 'KUBERNETES_PORT' },
      problem: 'the link of the API server takes it over, with a tcp:// address. Set it under env',
    },
    ...[...services].flatMap((service) => linksOf(service, builder)),
  ];
  return new Map(links.map((link) => [link.origin.key, link]));
}

/** Whether only a Service would set a variable of this name. It need not be in the input. */
export const isLinkName = (name: string): boolean => /^[A-Z\d_]+_SERVICE_(?:HOST|PORT(?:_\w+)?)$/.test(name);
