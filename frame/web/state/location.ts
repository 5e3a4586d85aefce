import { escapeSegment } from '../api/client';
import { Store } from './store';

export interface Place {
  segments: string[];
  query: URLSearchParams;
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function readPlace(): Place {
  const segments = location.pathname.split('/').filter(Boolean).map(decode);
  return { segments, query: new URLSearchParams(location.search) };
}

export const place = new Store(readPlace());

export function go(href: string, how: 'push' | 'replace' = 'push'): void {
  history[how === 'push' ? 'pushState' : 'replaceState'](null, '', href);
  place.set(readPlace());
}

/** Changes fields of the query. An empty one is dropped. */
export function setQuery(fields: Record<string, string>): void {
  const query = Object.entries({ ...Object.fromEntries(place.value.query), ...fields })
    .filter(([, value]) => value !== '')
    .map(([name, value]) => `${escapeSegment(name)}=${escapeSegment(value)}`)
    .join('&');
  go(location.pathname + (query && `?${query}`), 'replace');
}

export function useQuery(name: string): string {
  return place.use().query.get(name) ?? '';
}

export function startRouting(): void {
  setQuery({ token: '' }); // It is in a cookie by now.
  addEventListener('popstate', () => place.set(readPlace()));
  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a[href^="/"]:not([download])') : null;
    if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(link.getAttribute('href') ?? '/');
  });
}
