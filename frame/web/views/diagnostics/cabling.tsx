import type { JSX } from 'preact';
import type { Cable } from '../../api/types';
import { layOutCabling, type PlacedCable, type PlacedStation } from '../../model/cabling';
import type { PlantModel } from '../../model/plant';
import { pageAt } from '../../parts/device-link';

const box = { width: 210, height: 38 };
const pitch = { x: box.width + 130, y: box.height + 18 };
const margin = 4;
const longestName = 26;
const faults = { up: '', broken: 'broken', 'duplex-mismatch': 'duplex mismatch', unknown: 'unknown' };

function cornerOf({ column, row }: PlacedStation): [number, number] {
  return [margin + column * pitch.x, margin + row * pitch.y];
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** `fan` tells apart the cables between the same two stations. */
function Wire({ cable: { ends, state }, fan }: { cable: PlacedCable; fan: number }): JSX.Element | null {
  const [from, to] = ends;
  if (!from || !to) return null;
  const [[left, top], [right, bottom]] = [cornerOf(from.at), cornerOf(to.at)];
  const isBeside = from.at.column === to.at.column;
  const [x1, x2] = [left + box.width, isBeside ? right + box.width : right];
  const [y1, y2] = [top + box.height / 2 + fan * 13, bottom + box.height / 2 + fan * 13];
  const bend = x1 + (isBeside ? 60 : 50);
  const title = ends.map(({ at, port }) => `${at.station.label} ${port}`.trim()).join(' to ');
  return (
    <g class={`wire ${state === 'up' ? '' : 'faulted'}`} data-state={state}>
      <title>{`${title}${state === 'up' ? '' : `: ${faults[state]}`}`}</title>
      <path class={isBeside ? '' : 'trunk'} d={`M${x1} ${y1}H${bend}V${y2}`} />
      <path d={`M${bend} ${y2}H${x2}`} />
      <text x={isBeside ? x2 + 4 : x2 - 4} y={y2 - 4} text-anchor={isBeside ? 'start' : 'end'}>
        {cut(to.port, 10)}
      </text>
      {/* Cables leave a station on a shared trunk, so each is labelled where it branches off. */}
      <text x={bend - 4} y={(isBeside ? y1 : y2) - 4} text-anchor="end">
        {cut(from.port, 8)}
      </text>
      <text class="fault" x={bend + 5} y={isBeside ? (y1 + y2) / 2 + 4 : y2 + 13}>
        {state === 'duplex-mismatch' ? 'mismatch' : faults[state]}
      </text>
    </g>
  );
}

function Box({ placed, plant }: { placed: PlacedStation; plant: PlantModel }): JSX.Element {
  const { label, name, path, address, mac } = placed.station;
  const [x, y] = cornerOf(placed);
  return (
    <a class="tile" href={pageAt(plant, path, 'diagnostics')}>
      <title>{label}</title>
      <rect x={x} y={y} width={box.width} height={box.height} rx={5} />
      <text x={x + 8} y={y + 16}>
        {cut(name ?? 'Not in the plant', longestName)}
      </text>
      <text class="address" x={x + 8} y={y + 31}>
        {cut(address ?? path ?? mac ?? '', longestName)}
      </text>
    </a>
  );
}

export function CablingCard({ cables, plant }: { cables: Cable[]; plant: PlantModel }): JSX.Element | null {
  if (cables.length === 0) return null;
  const layout = layOutCabling(cables);
  const fanOf = (cable: PlacedCable): number =>
    layout.cables
      .filter(({ ends }) => ends.every(({ at }) => cable.ends.some((end) => end.at === at)))
      .indexOf(cable);
  return (
    <section class="card">
      <h3>
        Cabling <span class="muted">from neighbour tables and rings</span>
      </h3>
      <div class="cabling" role="group" aria-label="Cabling" tabIndex={0}>
        <svg width={layout.columns * pitch.x} height={layout.rows * pitch.y}>
          {layout.cables.map((cable, index) => (
            <Wire key={index} cable={cable} fan={fanOf(cable)} />
          ))}
          {layout.stations.map((placed, index) => (
            <Box key={index} placed={placed} plant={plant} />
          ))}
        </svg>
      </div>
    </section>
  );
}
