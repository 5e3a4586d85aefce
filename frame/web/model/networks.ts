// Paths say how each device is reached. From them this works out the physical networks, each once.
import type { Device } from '../api/types';
import { addressOf, lastHop, transportOf } from './path';
import type { PlantModel } from './plant';

export interface Network {
  bus: string;
  /** This computer is on it, or else nothing is known of the way to it. */
  isRoot: boolean;
  /** For a root that lies behind a gateway which is not in the plant. */
  behind?: string;
  /** With their addresses, which may be unknown. */
  members: Map<Device, string>;
  highestAddress?: number;
}

/** Ports that are known to be on one network lead to the same name. */
class Ports {
  private readonly joined = new Map<string, string>();

  networkOf(port: string): string {
    let name = port;
    for (let next; (next = this.joined.get(name)) !== undefined;) name = next;
    if (name !== port) this.joined.set(port, name);
    return name;
  }

  join(port: string, other: string): void {
    const [one, two] = [this.networkOf(port), this.networkOf(other)];
    if (one !== two) this.joined.set(one, two);
  }
}

/** The port by which a path comes into a device. */
function entryPort(device: Device, path: string, bus: string, address: string): string {
  const onBus = device.ports.filter((port) => port.network === bus);
  const port = onBus.length === 1 ? onBus[0] : onBus.find((each) => String(each.address) === address);
  return `${device.key} ${port?.number ?? (onBus.length === 0 ? bus : path)}`;
}

interface Attachment extends Partial<Pick<Network, 'isRoot' | 'behind' | 'highestAddress'>> {
  port: string;
  bus: string;
  device: Device;
  address: string;
}

/** For a path without hops that is not the device's shortest. */
function directBus(plant: PlantModel, device: Device, path: string): string {
  const transport = transportOf(path);
  if (!transport) return 'ethernet-ip';
  const neighbour = plant.devices.find((each) => transportOf(each.path) === transport && !lastHop(each.path));
  return (neighbour ?? device).network;
}

function attach(plant: PlantModel, device: Device, path: string, ports: Ports): Attachment[] {
  const hop = lastHop(path);
  const gateway = hop && plant.at(hop.gateway);
  const exit = gateway?.ports.find((port) => port.number === hop?.port);
  const bus =
    exit?.network ?? (path === device.path ? device.network : hop ? 'unknown' : directBus(plant, device, path));
  const address = addressOf(path);
  const own = { port: entryPort(device, path, bus, address), bus, device, address };
  if (hop && !exit && path !== device.path) return [];
  if (!hop || !gateway) {
    ports.join(own.port, hop ? `${hop.gateway} ${hop.port}` : `computer ${bus}${transportOf(path)}`);
    return [{ ...own, isRoot: true, behind: hop?.gateway }];
  }
  const port = `${gateway.key} ${hop.port}`;
  ports.join(own.port, port);
  return [
    own,
    { port, bus, device: gateway, address: String(exit?.address ?? ''), highestAddress: exit?.node_range?.[1] },
  ];
}

export function findNetworks(plant: PlantModel): Network[] {
  const ports = new Ports();
  const attachments = plant.devices
    .filter((device) => device.state !== 'displaced')
    .flatMap((device) =>
      [device.path, ...device.other_paths].flatMap((path) => attach(plant, device, path, ports)),
    );

  const networks = new Map<string, Network>();
  for (const each of attachments) {
    const name = ports.networkOf(each.port);
    const network = networks.get(name) ?? { bus: each.bus, isRoot: false, members: new Map<Device, string>() };
    networks.set(name, network);
    network.isRoot ||= each.isRoot ?? false;
    network.behind ??= each.behind;
    network.highestAddress ??= each.highestAddress;
    if (!network.members.get(each.device)) network.members.set(each.device, each.address);
  }
  return [...networks.values()];
}
