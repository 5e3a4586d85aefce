import type { JSX } from 'preact';
import { failureOf } from '../api/client';
import { sentence } from '../model/text';
import { Store } from '../state/store';
import { Notice } from './states';

const shown = new Store<{ text: string; kind: 'done' | 'faulted' } | undefined>(undefined);
let timer: number | undefined;

export function toast(text: string, kind: 'done' | 'faulted' = 'done'): void {
  shown.set({ text, kind });
  clearTimeout(timer);
  timer = setTimeout(() => shown.set(undefined), kind === 'done' ? 4000 : 10_000);
}

/** For work that has no place of its own to show a failure. */
export function orToast(work: Promise<unknown>): void {
  work.catch((error: unknown) => toast(sentence(failureOf(error).message), 'faulted'));
}

export function Toast(): JSX.Element {
  const message = shown.use();
  return (
    <div class="toast" aria-live="polite">
      {message && <Notice kind={message.kind}>{message.text}</Notice>}
    </div>
  );
}
