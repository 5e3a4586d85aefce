import type { Device } from '../api/types';
import type { PlantModel } from './plant';

/** Worst first. Each has its own sign and word, so none is told by colour alone. */
export const conditions = {
  silent: {
    label: 'No answer',
    advice: 'It did not answer the last scan. Check its power, cable and address, then scan it again.',
  },
  faulted: {
    label: 'Faulted',
    advice:
      'It reports a fault. Look at its parameters and lights for the cause, clear it, then scan it again.',
  },
  problem: { label: 'Problem', advice: 'The last scan had trouble at it or behind it. Open it to see what.' },
  displaced: {
    label: 'Displaced',
    advice:
      'Another device is at its address now, or it was accepted as gone. It is kept for its tag, notes and values, until you remove it.',
  },
  planned: {
    label: 'Planned',
    advice: 'No scan has found it yet. Set its values offline, and download them once it is there.',
  },
  offline: {
    label: 'Offline only',
    advice:
      'Fieldframe cannot reach its network. Set it up here, and export its configuration for the tool that can.',
  },
  'no-eds': {
    label: 'No EDS',
    advice:
      "Only what it says of itself is known. Fetch its EDS from it, or add the vendor's file to the catalogue.",
  },
} as const;

export type Condition = keyof typeof conditions;

export const conditionOrder = Object.keys(conditions) as Condition[];

export function conditionsOf(device: Device, plant: PlantModel): Condition[] {
  if (device.state === 'offline') return ['offline'];
  const found: Condition[] = [];
  if (device.state === 'missing') found.push('silent');
  if (device.state === 'present' && device.faulted) found.push('faulted');
  if (plant.problemsOf(device).length > 0) found.push('problem');
  if (device.state === 'displaced' || device.state === 'planned') found.push(device.state);
  const { match } = device.description;
  if (!device.own_dtm && (match === 'none' || match === 'nearest')) found.push('no-eds');
  return found;
}
