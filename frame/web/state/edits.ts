import type { Value } from '../api/types';
import { Store } from './store';

export interface Edit {
  /** As `param set` takes it. */
  text: string;
  /** What the user saw when the edit began. */
  from: Value;
}

export type Edits = ReadonlyMap<string, Edit>;

const none: Edits = new Map();
const byTarget = new Store<ReadonlyMap<string, Edits>>(new Map());

/** Edits that wait to be written, by parameter. They stay while the user looks at other views. */
export function useEdits(target: string): [Edits, (edits: Edits) => void] {
  const set = (edits: Edits): void => byTarget.set(new Map(byTarget.value).set(target, edits));
  return [byTarget.use().get(target) ?? none, set];
}

export function warnOfLostEdits(): void {
  addEventListener('beforeunload', (event) => {
    if ([...byTarget.value.values()].some((edits) => edits.size > 0)) event.preventDefault();
  });
}
