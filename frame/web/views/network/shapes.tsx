import type { JSX } from 'preact';
import { url } from '../../api/client';
import { conditions, conditionsOf } from '../../model/condition';
import type { Box, Bus, Link, Tile } from '../../model/drawing';
import type { PlantModel } from '../../model/plant';
import { transportOf } from '../../model/path';
import { busTitle, countOf, productName } from '../../model/text';
import { Glyph, iconOf } from '../../parts/icon';

export function outline({ x, y, width, height }: Box): string {
  return `M${x} ${y}h${width}v${height}h${-width}z`;
}

const ruler = document.createElement('canvas').getContext('2d');
const fitted = new Map<string, string>();

/** SVG text does not cut itself. */
function fit(text: string, width: number): string {
  const key = `${width} ${text}`;
  let cut = fitted.get(key);
  if (cut !== undefined || !ruler) return cut ?? text;
  ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  cut = text;
  for (let length = Math.min(text.length, 40); length > 0 && ruler.measureText(cut).width > width; --length)
    cut = `${text.slice(0, length - 1).trimEnd()}…`;
  fitted.set(key, cut);
  return cut;
}

export function TileShape({
  tile,
  plant,
  marks,
}: {
  tile: Tile;
  plant: PlantModel;
  marks: string;
}): JSX.Element {
  const { device, width, height } = tile;
  const place = `translate(${tile.x} ${tile.y})`;
  const slotNumber = (
    <text class="address" x={width / 2} y={13} text-anchor="middle">
      {tile.address}
    </text>
  );
  if (!device) {
    return (
      <g class="tile vacant" transform={place}>
        <rect x={1} width={width - 2} height={height} rx={2} />
        {slotNumber}
      </g>
    );
  }
  const all = conditionsOf(device, plant);
  const [condition] = all;
  const name = device.tag ?? productName(device);
  const states = all.map((each) => `\n${conditions[each].label}. ${conditions[each].advice}`).join('');
  return (
    <a class={`tile ${condition ?? ''} ${marks}`} href={url`/devices/${device.key}`} {...{ tabindex: -1 }}>
      <title>{`${productName(device)} at ${device.path}${states}`}</title>
      {tile.isSlot ? (
        <g transform={place}>
          <rect x={1} width={width - 2} height={height} rx={2} />
          {slotNumber}
          <text transform={`translate(${width / 2 + 4} ${height - 19}) rotate(-90)`}>
            {fit(name, height - 35)}
          </text>
          <Glyph name={condition ?? iconOf(device)} x={width / 2 - 7} y={height - 16} />
        </g>
      ) : (
        <g transform={place}>
          <rect width={width} height={height} rx={4} />
          <Glyph name={iconOf(device)} x={5} y={4} />
          <text class="address" x={22} y={15}>
            {fit(tile.address, width - 36)}
          </text>
          <text x={6} y={31}>
            {fit(name, width - 10)}
          </text>
          {condition && <Glyph name={condition} x={width - 18} y={4} />}
        </g>
      )}
    </a>
  );
}

export function BusShape({ bus }: { bus: Bus }): JSX.Element {
  const { network } = bus;
  const [first] = network.members.keys();
  const direct =
    first?.state === 'offline' ? `, ${transportOf(first.path)}, offline only` : ', from this computer';
  const where = network.behind ? `, behind ${network.behind}` : network.isRoot ? direct : '';
  return (
    <g class="bus" data-bus={network.bus}>
      <path class="run" d={bus.runs.map((run) => `M${run.x} ${run.y}l${run.width} ${run.height}`).join('')} />
      <path d={bus.drops} />
      {bus.labels.map(({ x, y, text }) => (
        <text key={`${x} ${y}`} class="address" x={x} y={y}>
          {text}
        </text>
      ))}
      <text x={bus.x + 8} y={bus.y + 15}>
        {busTitle(network.bus)}{' '}
        <tspan>
          {countOf(network.members.size, 'node')}
          {where}
        </tspan>
      </text>
    </g>
  );
}

export function LinkShape({ link }: { link: Link }): JSX.Element {
  const { from, to, tile, network } = link;
  const turn = from.y + (from.y > tile.y ? 9 : -9);
  const device = tile.device;
  return (
    <g class="bus link" data-bus={network.bus}>
      <title>
        {device &&
          `A second route: ${productName(device)} is also on this ${busTitle(network.bus)}, at ${network.members.get(device) ?? '?'}`}
      </title>
      <path d={`M${from.x} ${from.y}V${turn}H${to.x}V${to.y}`} />
      <circle cx={to.x} cy={to.y} r={3} />
      <circle cx={from.x} cy={from.y} r={2.5} />
    </g>
  );
}
