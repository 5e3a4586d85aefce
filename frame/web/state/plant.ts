import { api, failureOf } from '../api/client';
import { onEvent } from '../api/events';
import type { Device, Failure, Plant, Scan, Session } from '../api/types';
import { PlantModel } from '../model/plant';
import { Store } from './store';

export const session = new Store<Session | undefined>(undefined);
export const scan = new Store<Scan | null>(null);
export const plant = new Store<PlantModel | undefined>(undefined);
export const loadFailure = new Store<Failure | undefined>(undefined);

let stored: Plant | undefined;
/** What the running scan has found. It is shown until the server's plant has it. */
let found: Device[] = [];
let loading: Promise<void> | undefined;
let isOutdated = false;
let rebuildTimer: number | undefined;

function rebuild(): void {
  clearTimeout(rebuildTimer);
  rebuildTimer = undefined;
  if (stored) plant.set(new PlantModel(stored, found));
}

/** The larger the plant, the less often, so that the page stays quick during a scan. */
function rebuildSoon(): void {
  rebuildTimer ??= setTimeout(rebuild, (plant.value?.devices.length ?? 0) / 10);
}

export function showPlant(document: Plant): void {
  stored = document;
  if (scan.value?.state !== 'running') found = [];
  rebuild();
}

async function loadUntilCurrent(): Promise<void> {
  try {
    while (isOutdated) {
      isOutdated = false;
      showPlant(await api<'Plant'>('GET', '/plant'));
    }
    loadFailure.set(undefined);
  } catch (error) {
    loadFailure.set(failureOf(error));
  }
  loading = undefined;
}

export function reloadPlant(): Promise<void> {
  isOutdated = true;
  return (loading ??= loadUntilCurrent());
}

export function takeScan(state: Scan | null): void {
  const before = scan.value;
  // An answer may come after the events that followed it.
  if (state?.state === 'running' && state.number === before?.number && before.state !== 'running') return;
  if (state?.number !== before?.number) found = [];
  scan.set(state);
  if (state?.found.length) {
    found.push(...state.found);
    rebuildSoon();
  }
  if (before?.state === 'running' && state?.state !== 'running') void reloadPlant();
}

async function loadAll(): Promise<void> {
  try {
    session.set(await api<'Session'>('GET', '/session'));
    takeScan((await api<'Scan'>('GET', '/scan')).scan);
    await reloadPlant();
  } catch (error) {
    loadFailure.set(failureOf(error));
  }
}

export function startPlant(): void {
  void loadAll();
  onEvent('hello', () => void loadAll());
  onEvent('plant', () => void reloadPlant());
  onEvent('scan', (event) => takeScan(event.scan));
  onEvent('device', ({ device }) => {
    if (!stored) return;
    stored = { ...stored, devices: stored.devices.map((each) => (each.key === device.key ? device : each)) };
    rebuildSoon();
  });
}

export function isEngineer(): boolean {
  return session.value?.role === 'engineer';
}

export function mayWrite(): boolean {
  return isEngineer() && !session.value?.read_only;
}

export async function startScan(targets: string[], options: Record<string, string[]> = {}): Promise<void> {
  takeScan((await api<'Scan'>('POST', '/scan', { targets, options })).scan);
}
