// Lays the plant out: each network is a bus with its devices hanging from it, and each chassis a rack.
import type { Device } from '../api/types';
import { findNetworks, type Network } from './networks';
import type { PlantModel } from './plant';
import { sortedBy, sortKey } from './text';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

/** A device, or an empty slot. */
export interface Tile extends Box {
  device?: Device;
  address: string;
  isSlot: boolean;
}

export interface Bus extends Box {
  network: Network;
  /** The straight pieces of the bus itself. */
  runs: Box[];
  /** An SVG path with the drops to its devices and its gateway. */
  drops: string;
  /** The addresses of modules in racks, which show their slots. */
  labels: (Point & { text: string })[];
}

/** A second route: a device is on a network that is drawn elsewhere. */
export interface Link {
  tile: Tile;
  network: Network;
  from: Point;
  to: Point;
}

export interface Drawing extends Box {
  tiles: Tile[];
  racks: Box[];
  buses: Bus[];
  links: Link[];
}

export const tileSize = { width: 124, height: 38 };
export const slotSize = { width: 32, height: 132 };
const gap = 8;
const drop = 12;
/** It has room for the address that a rack has on the bus. */
const dropToRack = 20;
const rackBorder = 4;
const titleHeight = 22;
const spine = 10;
const mostEmptySlots = 17;

/** A rack, or a device by itself, with the buses that are first reached through it. */
interface Unit {
  slots: Tile[];
  isRack: boolean;
  /** The device that is on the bus above. */
  entry: Tile;
  branches: { exit: Tile; block: Block }[];
  width: number;
  height: number;
}

interface Block {
  network: Network;
  units: Unit[];
  rows: Unit[][];
  width: number;
  height: number;
}

function slotsOf(rack: Network): Tile[] {
  const tiles: Tile[] = [...rack.members].map(([device, address]) => ({
    x: 0,
    y: 0,
    ...slotSize,
    device,
    address,
    isSlot: true,
  }));
  const taken = new Set(tiles.map((tile) => tile.address));
  const highest = Math.max(...[...taken].map((address) => Number(address) || 0));
  const last =
    rack.highestAddress !== undefined && rack.highestAddress < mostEmptySlots
      ? rack.highestAddress
      : Math.min(highest, mostEmptySlots);
  for (let slot = 0; slot <= last; ++slot) {
    // A module whose slot is not known takes the place of the first empty one.
    if (!taken.has(String(slot)) && !taken.delete(''))
      tiles.push({ x: 0, y: 0, ...slotSize, address: String(slot), isSlot: true });
  }
  return sortedBy(tiles, (tile) => sortKey(tile.address));
}

/** Breadth first, so that each thing hangs where its shortest route puts it. */
function arrange(networks: Network[]): { roots: Block[]; crossings: [Tile, Network][] } {
  const rackOf = new Map<Device, Network>();
  const busesOf = new Map<Device, Network[]>();
  for (const network of networks) {
    const isRack =
      network.bus === 'backplane' &&
      !network.isRoot &&
      [...network.members.keys()].every((each) => !rackOf.has(each));
    for (const device of network.members.keys()) {
      if (isRack) rackOf.set(device, network);
      else busesOf.set(device, [...(busesOf.get(device) ?? []), network]);
    }
  }
  const blocks = new Map<Network, Block>();
  const blockFor = (network: Network): Block => {
    const block = { network, units: [], rows: [], width: 0, height: 0 };
    blocks.set(network, block);
    return block;
  };
  const roots = networks.filter((network) => network.isRoot).map(blockFor);
  const placed = new Set<Device>();
  const crossings: [Tile, Network][] = [];
  for (const [network, block] of blocks) {
    for (const [device, address] of sortedBy([...network.members], ([, address]) => sortKey(address))) {
      if (placed.has(device)) continue;
      const rack = rackOf.get(device);
      const alone: Tile = { x: 0, y: 0, ...tileSize, device, address, isSlot: false };
      const slots = rack ? slotsOf(rack) : [alone];
      const entry = slots.find((tile) => tile.device === device) ?? alone;
      const unit: Unit = { slots, isRack: rack !== undefined, entry, branches: [], width: 0, height: 0 };
      block.units.push(unit);
      for (const tile of slots) {
        if (!tile.device) continue;
        placed.add(tile.device);
        for (const other of busesOf.get(tile.device) ?? []) {
          if (!blocks.has(other)) unit.branches.push({ exit: tile, block: blockFor(other) });
          else if (tile !== entry || other !== network) crossings.push([tile, other]);
        }
      }
    }
  }
  return { roots, crossings };
}

function headOf(unit: Unit): { width: number; height: number } {
  if (!unit.isRack) return tileSize;
  return {
    width: unit.slots.length * slotSize.width + 2 * rackBorder,
    height: slotSize.height + 2 * rackBorder,
  };
}

/** Room between a unit and its buses, for the line to each. */
function trunkHeight(unit: Unit): number {
  return unit.branches.length === 0 ? 0 : 8 + 6 * unit.branches.length;
}

function dropOf(row: Unit[]): number {
  return row.some((unit) => unit.isRack) ? dropToRack : drop;
}

function rowHeight(row: Unit[]): number {
  return dropOf(row) + Math.max(0, ...row.map((unit) => unit.height)) + gap + 2;
}

function wrap(block: Block, limit: number): void {
  block.rows = [];
  block.width = 2 * tileSize.width;
  let used = Infinity;
  for (const unit of block.units) {
    if (used + unit.width > limit) {
      block.rows.push([]);
      used = spine;
    }
    block.rows.at(-1)?.push(unit);
    block.width = Math.max(block.width, used + unit.width);
    used += unit.width + gap;
  }
  block.height = block.rows.reduce((sum, row) => sum + rowHeight(row), titleHeight);
}

/** Of some ways to lay a block out, it takes the one that fits a frame of this shape at the largest scale. */
function keepBest(block: Block, aspect: number, ways: number[], layOut: (way: number) => void): void {
  const costs = ways.map((way) => {
    layOut(way);
    return Math.max(block.width / aspect, block.height);
  });
  layOut(ways[costs.indexOf(Math.min(...costs))] ?? 1);
}

function measure(block: Block, aspect: number, innerAspect: number): void {
  for (const unit of block.units) {
    for (const branch of unit.branches) measure(branch.block, innerAspect, innerAspect);
    const below = unit.branches.map((branch) => branch.block);
    unit.width = Math.max(
      headOf(unit).width,
      below.reduce((sum, each) => sum + each.width + 2 * gap, 0),
    );
    unit.height = headOf(unit).height + trunkHeight(unit) + Math.max(0, ...below.map((each) => each.height));
  }
  // Tall ones together, or each would make a row tall.
  const rank = (unit: Unit): number => (unit.branches.length > 0 ? 0 : unit.isRack ? 1 : 2);
  block.units.sort((one, other) => rank(one) - rank(other));
  const area = block.units.reduce((sum, unit) => sum + (unit.width + gap) * (unit.height + drop + gap), 0);
  const widest = block.units.reduce((most, unit) => Math.max(most, unit.width + spine), 0);
  const limits = [0.8, 0.9, 1, 1.1, 1.2, 1.35, 1.5, 1.8].map((factor) =>
    Math.max(widest, factor * Math.sqrt(area * aspect)),
  );
  keepBest(block, aspect, limits, (limit) => wrap(block, limit));
}

function placeUnit(drawing: Drawing, unit: Unit, x: number, y: number): void {
  const head = headOf(unit);
  const border = unit.isRack ? rackBorder : 0;
  if (unit.isRack) drawing.racks.push({ x, y, ...head });
  unit.slots.forEach((tile, index) => {
    drawing.tiles.push(Object.assign(tile, { x: x + border + index * tile.width, y: y + border }));
  });
  let left = x;
  unit.branches.forEach(({ exit, block }, index) => {
    const bus = placeBlock(drawing, block, left, y + head.height + trunkHeight(unit));
    // Lines that go left turn early and those that go right late, so that none cross.
    const middle = exit.x + exit.width / 2;
    const level = middle > left ? index : unit.branches.length - 1 - index;
    bus.drops += `M${middle} ${exit.y + exit.height}V${y + head.height + 12 + 6 * level}H${left}V${bus.y + titleHeight}`;
    left += block.width + 2 * gap;
  });
}

function placeBlock(drawing: Drawing, block: Block, x: number, y: number): Bus {
  const bus: Bus = {
    x,
    y,
    width: block.width,
    height: block.height,
    network: block.network,
    runs: [],
    drops: '',
    labels: [],
  };
  drawing.buses.push(bus);
  let top = y + titleHeight;
  for (const row of block.rows) {
    let left = x + spine;
    let end = x;
    for (const unit of row) {
      placeUnit(drawing, unit, left, top + dropOf(row));
      bus.drops += `M${unit.entry.x + unit.entry.width / 2} ${top}V${unit.entry.y}`;
      if (unit.isRack) {
        const addresses = unit.slots
          .map((tile) => tile.device && block.network.members.get(tile.device))
          .filter(Boolean);
        const last =
          unit.slots.findLast((tile) => tile.device && block.network.members.has(tile.device)) ?? unit.entry;
        bus.labels.push({ x: last.x + last.width / 2 + 6, y: top + 15, text: addresses.join(', ') });
      }
      end = left + headOf(unit).width;
      left += unit.width + gap;
    }
    bus.runs.push({ x, y: top, width: end - x, height: 0 });
    top += rowHeight(row);
  }
  const first = y + titleHeight;
  if (bus.runs.length === 0) bus.runs.push({ x, y: first, width: block.width, height: 0 });
  bus.runs.push({ x, y: first, width: 0, height: (bus.runs.at(-1)?.y ?? first) - first });
  return bus;
}

function linkBetween(tile: Tile, bus: Bus): Link {
  const clamp = (value: number, low: number, size: number): number =>
    Math.min(Math.max(value, low), low + size);
  const ends = [tile.y, tile.y + tile.height].flatMap((y) => {
    const from = { x: tile.x + tile.width / 2, y };
    return bus.runs.map((run) => ({
      from,
      to: { x: clamp(from.x, run.x, run.width), y: clamp(y, run.y, run.height) },
    }));
  });
  const length = ({ from, to }: (typeof ends)[number]): number => Math.hypot(to.x - from.x, to.y - from.y);
  return {
    tile,
    network: bus.network,
    ...ends.reduce((best, each) => (length(each) < length(best) ? each : best)),
  };
}

/** `aspect` is the width of the frame that it should fit, by its height. */
export function drawPlant(plant: PlantModel, aspect: number): Drawing {
  const { roots, crossings } = arrange(findNetworks(plant));
  const drawing: Drawing = { x: 0, y: 0, width: 0, height: 0, tiles: [], racks: [], buses: [], links: [] };
  for (const block of roots) {
    keepBest(block, aspect, plant.devices.length < 1000 ? [1.7, 1, 1.3, 2.4, 3.5] : [1.7], (inner) =>
      measure(block, aspect, inner),
    );
    placeBlock(drawing, block, 0, drawing.height);
    drawing.width = Math.max(drawing.width, block.width);
    drawing.height += block.height;
  }
  const busOf = new Map(drawing.buses.map((bus) => [bus.network, bus]));
  for (const [tile, network] of crossings) {
    const bus = busOf.get(network);
    if (bus) drawing.links.push(linkBetween(tile, bus));
  }
  return drawing;
}
