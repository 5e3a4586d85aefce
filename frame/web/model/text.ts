import type { Entry, Identity, Revision } from '../api/types';

export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? singular : plural}`;
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? '' : '.');
}

export function revisionText(revision: Revision | null | undefined): string {
  return revision ? `${revision.major}.${revision.minor}` : '';
}

/** That of a description's product, however its format words it. */
export function versionText({ identity }: Entry): string {
  return identity.version ?? revisionText(identity.revision);
}

export function productName(identity: Pick<Identity, 'product_name'>): string {
  return identity.product_name?.trim() ? identity.product_name : 'Unnamed device';
}

export function isSameProduct(one: Identity, other: Identity): boolean {
  return (
    one.vendor_id === other.vendor_id &&
    one.device_type === other.device_type &&
    one.product_code === other.product_code
  );
}

/** In the browser's time zone, as 2026-12-21 14:05:09. */
export function timeText(time: string | number): string {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? '' : date.toLocaleString('sv');
}

/** The same without the date. */
export function clockText(time: number): string {
  return new Date(time).toLocaleTimeString('sv');
}

export function ageText(time: string | null, now: number): string {
  if (time === null) return '';
  const minutes = Math.floor((now - Date.parse(time)) / 60_000);
  if (minutes < 1) return 'now';
  if (minutes < 60) return `${minutes} min`;
  return minutes < 48 * 60 ? `${Math.floor(minutes / 60)} h` : `${Math.floor(minutes / 1440)} d`;
}

export function spacedHex(hex: string): string {
  return hex.replace(/..(?=.)/g, '$& ');
}

const busTitles: Record<string, string> = {
  'ethernet-ip': 'EtherNet/IP',
  devicenet: 'DeviceNet',
  controlnet: 'ControlNet',
  componet: 'CompoNet',
  backplane: 'Backplane',
  canopen: 'CANopen',
  cclink: 'CC-Link',
  interbus: 'INTERBUS',
  pnet: 'P-NET',
  powerlink: 'POWERLINK',
  profibus: 'PROFIBUS',
  worldfip: 'WorldFIP',
  unknown: 'Network',
};

export function busTitle(bus: string): string {
  return busTitles[bus] ?? bus;
}

/** Gives a test for text in lower case, which must have all words of the search. */
export function matcher(search: string): (text: string) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => words.every((word) => text.includes(word));
}

/** Text that sorts with < as people would: 10.0.0.9 before 10.0.0.10. */
export function sortKey(text: string): string {
  return text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(6, '0'));
}

export function sortedBy<T>(items: readonly T[], key: (item: T) => string): T[] {
  return items
    .map((item) => ({ item, key: key(item) }))
    .sort((one, other) => (one.key < other.key ? -1 : Number(one.key > other.key)))
    .map(({ item }) => item);
}
