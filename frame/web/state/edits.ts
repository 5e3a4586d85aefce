import type { Device, Value } from '../api/types';
import { identityKey } from '../model/plant';
import { productName } from '../model/text';
import { plant } from './plant';
import { Store } from './store';

export interface Edit {
  /** As `param set` takes it. */
  text: string;
  /** What the user saw when the edit began. */
  from: Value;
}

/** By parameter or field. */
export type Edits = ReadonlyMap<string, Edit>;

/** The tabs of a device that have edits. Those of `parameters` are for the device, and the rest for the project. */
export type EditTab = 'parameters' | 'offline' | 'overview';

export interface Draft {
  id: string;
  identity: string;
  name: string;
  tab: EditTab;
  edits: Edits;
}

const none: Edits = new Map();

/** Edits that wait to be written or saved. They stay while the user looks at other views. */
export const drafts = new Store<Draft[]>([]);

export function draftId(device: Device, tab: EditTab): string {
  return JSON.stringify([identityKey(device), tab, tab === 'parameters' || plant.value?.project]);
}

export function editsOf(device: Device, tab: EditTab): Edits {
  const id = draftId(device, tab);
  return drafts.value.find((draft) => draft.id === id)?.edits ?? none;
}

export function useEdits(device: Device, tab: EditTab): [Edits, (edits: Edits) => void] {
  drafts.use();
  const draft = {
    id: draftId(device, tab),
    identity: identityKey(device),
    name: device.tag ?? productName(device),
    tab,
  };
  const set = (edits: Edits): void => {
    const others = drafts.value.filter(({ id }) => id !== draft.id);
    drafts.set(edits.size > 0 ? [...others, { ...draft, edits }] : others);
  };
  return [editsOf(device, tab), set];
}

export function warnOfLostEdits(): void {
  addEventListener('beforeunload', (event) => drafts.value.length > 0 && event.preventDefault());
}
