// The variables that the kubelet gives a container for each Service.
import { shown } from '../builder';
import type { Spot, Variable } from '../deployment';
import { EXTERNAL } from '../external';
import type { Resource } from './objects';

const upper = (name: string): string => name.toUpperCase().replaceAll('-', '_');

/** @param ports The number, name and protocol of each. */
function linksOf(name: string, ports: readonly string[][], spot?: Spot): Variable[] {
  const link = (suffix: string, value: string): Variable => ({
    value,
    origin: { source: 'k8s', key: `${upper(name)}_${suffix}`, file: spot?.file, line: spot?.line },
  });
  const advice = spot ? ', or set enableServiceLinks: false on the pod' : '';
  const problem = `the link of the Service ${shown(name)} takes it over, with a tcp:// address. Set it under env${advice}`;
  return [
    // The other names are read on purpose. This one is what a program calls its own setting.
    { ...link('PORT', `tcp://${EXTERNAL}`), problem },
    link('SERVICE_HOST', EXTERNAL),
    ...ports.slice(0, 1).map(([number = '']) => link('SERVICE_PORT', number)),
    ...ports.flatMap(([number = '', portName, protocol = '']) => [
      ...(portName ? [link(`SERVICE_PORT_${upper(portName)}`, number)] : []),
      link(`PORT_${number}_${protocol}`, EXTERNAL),
      link(`PORT_${number}_${protocol}_PROTO`, protocol.toLowerCase()),
      link(`PORT_${number}_${protocol}_PORT`, number),
      link(`PORT_${number}_${protocol}_ADDR`, EXTERNAL),
    ]),
  ];
}

/** The links of these Services, and those of the API server, which every container gets. */
export function serviceLinks(services: readonly Resource[]): Map<string, Variable> {
  const links = services.flatMap(({ name, body }) => {
    const spec = body.at('spec');
    const isHeadless = [spec.at('clusterIP'), ...spec.at('clusterIPs').items()].some(
      (ip) => ip.text() === 'None',
    );
    if (isHeadless || spec.at('type').text() === 'ExternalName') return [];
    const ports = spec
      .at('ports')
      .items()
      .map((port) => [port.at('port').text(), port.at('name').text(), port.at('protocol').text() || 'TCP']);
    return linksOf(name, ports, body.at('metadata', 'name'));
  });
  const all = [...linksOf('kubernetes', [['443', 'https', 'TCP']]), ...links];
  return new Map(all.map((link) => [link.origin.key, link]));
}

/** Whether only a Service would set a variable of this name. It need not be in the input. */
export const isLinkName = (name: string): boolean => /^[A-Z\d_]+_SERVICE_(?:HOST|PORT(?:_\w+)?)$/.test(name);
