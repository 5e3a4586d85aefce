// Lays cables out from left to right: each station one column on from the one that leads to it.
import type { Cable, Station } from '../api/types';

export interface PlacedStation {
  station: Station;
  column: number;
  row: number;
}

export interface PlacedCable {
  state: Cable['state'];
  /** The left one first. */
  ends: { at: PlacedStation; port: string }[];
}

export interface Cabling {
  stations: PlacedStation[];
  cables: PlacedCable[];
  columns: number;
  rows: number;
}

/** Not by IP address, since machines often repeat a private range. */
function keyOf({ path, mac }: Station): string {
  return path ?? mac ?? '';
}

function neighboursIn(cables: Cable[]): Map<string, { station: Station; others: string[] }> {
  const nodes = new Map<string, { station: Station; others: string[] }>();
  for (const { ends } of cables) {
    for (const end of ends) {
      const node = nodes.get(keyOf(end.station)) ?? { station: end.station, others: [] };
      node.others.push(...ends.filter((other) => other !== end).map(({ station }) => keyOf(station)));
      nodes.set(keyOf(end.station), node);
    }
  }
  return nodes;
}

export function layOutCabling(cables: Cable[]): Cabling {
  const nodes = neighboursIn(cables);
  const placed = new Map<string, PlacedStation>();
  let [columns, rows] = [0, 0];
  const place = (key: string, column: number, children: Map<string, string[]>): void => {
    const [node, next] = [nodes.get(key), children.get(key) ?? []];
    if (node) placed.set(key, { station: node.station, column, row: rows });
    columns = Math.max(columns, column + 1);
    if (next.length === 0) ++rows;
    for (const child of next) place(child, column + 1, children);
  };
  // The one with most cables is likely a switch, and starts its group.
  for (const [root] of [...nodes].sort(([, one], [, other]) => other.others.length - one.others.length)) {
    if (placed.has(root)) continue;
    const children = new Map<string, string[]>([[root, []]]);
    for (const [key, own] of children) {
      for (const other of nodes.get(key)?.others ?? []) {
        if (children.has(other)) continue;
        own.push(other);
        children.set(other, []);
      }
    }
    place(root, 0, children);
  }
  const placeCable = ({ state, ends }: Cable): PlacedCable => ({
    state,
    ends: ends
      .flatMap(({ station, port }) => [placed.get(keyOf(station)) ?? []].flat().map((at) => ({ at, port })))
      .sort((one, other) => one.at.column - other.at.column),
  });
  return { stations: [...placed.values()], cables: cables.map(placeCable), columns, rows };
}
