import type { Device, Plant, Problem } from '../api/types';
import { lastHop } from './path';
import { sortedBy, sortKey } from './text';

function serialKey(device: Device): string | undefined {
  const { vendor_id, device_type, product_code, serial } = device;
  const tellsNothing = serial === null || serial === '0x00000000' || serial === '0xFFFFFFFF';
  return tellsNothing ? undefined : [vendor_id, device_type, product_code, serial].join();
}

/** It follows a device to another path, and never passes to another device at its path. */
export function identityKey(device: Device): string {
  return serialKey(device) ?? [device.vendor_id, device.device_type, device.product_code, device.key].join();
}

function withFound(known: Device[], found: Device[]): Device[] {
  const taken = new Set(known.flatMap((device) => [serialKey(device), device.path, ...device.other_paths]));
  taken.delete(undefined);
  const added = found.filter((device) => {
    const isNew = !taken.has(device.path) && !taken.has(serialKey(device));
    taken.add(device.path);
    return isNew;
  });
  return added.length === 0 ? known : sortedBy([...known, ...added], (device) => sortKey(device.path));
}

/** The plant with its indexes. It never changes, so views can keep what they derive from it. */
export class PlantModel {
  /** In path order, so each follows the gateway that leads to it. */
  readonly devices: Device[];
  readonly project: string | null;
  private readonly byPath = new Map<string, Device>();
  private readonly problemsByKey = new Map<string, Problem[]>();
  private searchTexts?: Map<Device, string>;

  /** `found` are those of a running scan. */
  constructor(
    readonly document: Plant,
    found: Device[],
  ) {
    this.project = document.project;
    this.devices = found.length === 0 ? document.devices : withFound(document.devices, found);
    for (const device of this.devices) {
      if (device.state !== 'displaced') for (const path of device.other_paths) this.byPath.set(path, device);
    }
    for (const device of this.devices) this.byPath.set(device.key, device);
    for (const problem of document.problems) {
      const key = this.ownerOf(problem)?.key ?? '';
      this.problemsByKey.set(key, [...(this.problemsByKey.get(key) ?? []), problem]);
    }
  }

  /** By its key or any of its paths. */
  at(path: string): Device | undefined {
    return this.byPath.get(path);
  }

  /** The nearest gateway on the way to a path. */
  gatewayOf(path: string): Device | undefined {
    const hop = lastHop(path);
    return hop && (this.at(hop.gateway) ?? this.gatewayOf(hop.gateway));
  }

  ownerOf(problem: Problem): Device | undefined {
    return this.at(problem.path) ?? this.gatewayOf(problem.path);
  }

  problemsOf(device: Device): Problem[] {
    return this.problemsByKey.get(device.key) ?? [];
  }

  /** In lower case. */
  searchText(device: Device): string {
    this.searchTexts ??= new Map(
      this.devices.map((each) => {
        const { product_name, path, other_paths, serial, vendor_name, device_type_name, tag } = each;
        return [
          each,
          [product_name, path, ...other_paths, serial, vendor_name, device_type_name, tag]
            .join(' ')
            .toLowerCase(),
        ];
      }),
    );
    return this.searchTexts.get(device) ?? '';
  }
}
