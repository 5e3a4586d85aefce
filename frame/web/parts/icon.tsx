import type { JSX } from 'preact';
import type { Device } from '../api/types';

/** Strokes on a grid of 16. */
const shapes = {
  device: 'M2.5 3.5h11v9h-11zM5 6.5h1M5 9.5h6',
  drive: 'M8 1.8a6.2 6.2 0 1 0 0 12.4A6.2 6.2 0 0 0 8 1.8zM5.3 10.5v-5L8 9l2.7-3.5v5',
  controller: 'M4 4h8v8H4zM6.5 1.5V4M9.5 1.5V4M6.5 12v2.5M9.5 12v2.5M1.5 6.5H4M1.5 9.5H4M12 6.5h2.5M12 9.5h2.5',
  adapter: 'M2 5.5h11.5M10.5 2.5l3 3M14 10.5H2.5M5.5 13.5l-3-3',
  io: 'M3.5 1.5h9v13h-9zM6 4.5h.5M9.5 4.5h.5M6 8h.5M9.5 8h.5M6 11.5h.5M9.5 11.5h.5',
  sensor: 'M1.5 5h6v6h-6zM10 5.8a3.2 3.2 0 0 1 0 4.4M12.3 3.8a6 6 0 0 1 0 8.4',
  valve: 'M2 6l12 7V6L2 13zM8 9.5V3M5.5 3h5',
  panel: 'M1.5 2.5h13v8.5h-13zM5.5 14h5M8 11v3',
  switch: 'M1.5 5h13v6h-13zM4.5 8h.5M7.75 8h.5M11 8h.5',
  bus: 'M1.5 8h13M4 8v4.5M8 8V3.5M12 8v4.5',
  rack: 'M1.5 3.5h13v9h-13zM5 3.5v9M8 3.5v9M11 3.5v9',
  silent: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM3.8 12.2l8.4-8.4',
  faulted: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.4v.2',
  problem: 'M8 1.5L14.5 8 8 14.5 1.5 8zM8 5v3.5M8 10.8v.2',
  displaced: 'M2 8h8M7 5l3 3-3 3M13 3v10',
  planned: 'M2.5 5.5v-3h3M10.5 2.5h3v3M13.5 10.5v3h-3M5.5 13.5h-3v-3',
  offline: 'M1.5 8h4M10.5 8h4M5.5 5v6M10.5 5v6',
  'no-eds': 'M3.5 1.5h6l3 3v10h-9zM6.4 7a1.6 1.6 0 1 1 2.4 1.4c-.5.3-.8.6-.8 1.2M8 11.8v.2',
  done: 'M3 8.5l3.5 3.5L13 4.5',
  info: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM8 7.5V11M8 5v.2',
  fold: 'M6 4l4 4-4 4',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.5 10.5L14 14',
  again: 'M13 8a5 5 0 1 1-1.6-3.7M12 1.5v3.2H8.8',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  close: 'M4 4l8 8M12 4l-8 8',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  theme: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM8 2v12M8 5h5M8 8h6M8 11h5',
  observer:
    'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6.3a1.7 1.7 0 1 0 0 3.4 1.7 1.7 0 0 0 0-3.4z',
  folder: 'M1.5 3.5h5l1.5 2h6.5v7.5h-13z',
  file: 'M3.5 1.5h6l3 3v10h-9zM6 8h4M6 11h4',
  trend: 'M1.5 9h3l2-5.5 3 9 2-4.5h3',
  undo: 'M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H6',
} as const;

export type IconName = keyof typeof shapes;

/** By the device profiles of CIP. */
const profileIcons: [IconName, number[]][] = [
  ['drive', [0x02, 0x03, 0x13, 0x15, 0x16, 0x17, 0x25]],
  ['sensor', [0x04, 0x05, 0x06, 0x09, 0x1c, 0x22]],
  ['io', [0x07, 0x0a, 0x23, 0x2a]],
  ['adapter', [0x0c, 0x29]],
  ['controller', [0x0e, 0x10]],
  ['panel', [0x18]],
  ['valve', [0x1a, 0x1b, 0x1d]],
  ['switch', [0x2c]],
];

export function iconOf(device: Pick<Device, 'device_type'>): IconName {
  return profileIcons.find(([, types]) => types.includes(device.device_type ?? 0))?.[0] ?? 'device';
}

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={shapes[name]} />
    </svg>
  );
}

/** The same inside a drawing. */
export function Glyph({ name, x, y }: { name: IconName; x: number; y: number }): JSX.Element {
  return <path class={`glyph ${name}`} d={shapes[name]} transform={`translate(${x} ${y}) scale(0.85)`} />;
}
