import { useEffect, useRef } from 'preact/hooks';
import { Store } from '../state/store';
import type { Events } from './types';

const names = [
  'hello',
  'asking',
  'assignment',
  'plant',
  'catalog',
  'backups',
  'audit',
  'scan',
  'device',
  'function',
  'values',
  'process',
  'written',
  'watch',
] as const;
const bus = new EventTarget();
let source: EventSource | undefined;

export const connection = new Store<'open' | 'lost' | 'refused'>('open');

function connect(): void {
  source?.close();
  // A browser allows six connections to one server, so a hidden tab gives up its own.
  if (document.hidden) return;
  const opened = (source = new EventSource('/api/v1/events'));
  for (const name of names) {
    opened.addEventListener(name, (event: MessageEvent<string>) => {
      bus.dispatchEvent(new CustomEvent(name, { detail: JSON.parse(event.data) as unknown }));
    });
  }
  opened.onopen = () => connection.set('open');
  opened.onerror = () => {
    const isRefused = opened.readyState === EventSource.CLOSED;
    connection.set(isRefused ? 'refused' : 'lost');
    if (isRefused) setTimeout(connect, 5000);
  };
}

export function startEvents(): void {
  document.addEventListener('visibilitychange', connect);
  connect();
}

export function onEvent<Name extends keyof Events>(name: Name, take: (data: Events[Name]) => void): () => void {
  const listener = (event: Event): void => take((event as CustomEvent<Events[Name]>).detail);
  bus.addEventListener(name, listener);
  return () => bus.removeEventListener(name, listener);
}

export function useEvent<Name extends keyof Events>(name: Name, take: (data: Events[Name]) => void): void {
  const latest = useRef(take);
  latest.current = take;
  useEffect(() => onEvent(name, (data) => latest.current(data)), [name]);
}

let hellos = 0;
onEvent('hello', () => ++hellos);

/** For when the stream is back, after a time in which events were missed. */
export function useResumption(take: () => void): void {
  useEvent('hello', () => hellos > 1 && take());
}
