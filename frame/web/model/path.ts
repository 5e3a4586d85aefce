export interface Hop {
  gateway: string;
  port: number;
  address: string;
}

/** Nothing for a device that is reached directly. */
export function lastHop(path: string): Hop | undefined {
  const addressAt = path.lastIndexOf(',');
  const portAt = path.lastIndexOf(',', addressAt - 1);
  if (portAt <= 0) return undefined;
  return {
    gateway: path.slice(0, portAt),
    port: Number(path.slice(portAt + 1, addressAt)),
    address: path.slice(addressAt + 1),
  };
}

/** The bus at the head of a path such as slcan://10.0.0.9:4001,12. Empty for a host. */
export function transportOf(path: string): string {
  return path.includes('://') ? (path.split(',')[0] ?? '') : '';
}

/** Where a device is on its own network. */
export function addressOf(path: string): string {
  return path.slice(path.lastIndexOf(',') + 1);
}
