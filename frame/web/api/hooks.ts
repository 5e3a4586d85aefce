import { useEffect, useRef, useState } from 'preact/hooks';
import { api, failureOf } from './client';
import { useEvent } from './events';
import type { Answer, AnswerName, Events, Failure } from './types';

export interface Loaded<T> {
  /** It stays while the same route is asked for again. */
  data: T | undefined;
  failure: Failure | undefined;
  /** When the data came. */
  time: number | undefined;
  isLoading: boolean;
  reload: () => void;
}

/** Gets a route, and again whenever `stamp` changes. Leaving the view cancels it. */
export function useGet<Name extends AnswerName>(
  route: string | undefined,
  stamp?: unknown,
): Loaded<Answer<Name>> {
  const [round, setRound] = useState(0);
  const ticket = JSON.stringify([route, stamp, round]);
  const [last, setLast] = useState<{
    route?: string;
    ticket?: string;
    time?: number;
    data?: Answer<Name>;
    failure?: Failure;
  }>({});
  useEffect(() => {
    if (route === undefined) return;
    const abort = new AbortController();
    api<Name>('GET', route, undefined, abort.signal).then(
      (data) => setLast({ route, ticket, data, time: Date.now() }),
      (error: unknown) => abort.signal.aborted || setLast({ route, ticket, failure: failureOf(error) }),
    );
    return () => abort.abort();
  }, [ticket]);
  const isLoading = route !== undefined && last.ticket !== ticket;
  return {
    data: last.route === route ? last.data : undefined,
    failure: isLoading || route === undefined ? undefined : last.failure,
    time: last.time,
    isLoading,
    reload: () => setRound((before) => before + 1),
  };
}

/** For what the server keeps, and announces changes of. */
export function useCurrent<Name extends AnswerName>(route: string, event: keyof Events): Loaded<Answer<Name>> {
  const loaded = useGet<Name>(route);
  useEvent(event, loaded.reload);
  useEvent('hello', loaded.reload);
  return loaded;
}

export interface Action {
  isBusy: boolean;
  failure: Failure | undefined;
  /** It does nothing while earlier work goes on. */
  run: (work: () => Promise<unknown>) => void;
}

export function useAction(): Action {
  const [state, setState] = useState<{ isBusy: boolean; failure?: Failure }>({ isBusy: false });
  const isRunning = useRef(false);
  const end = (failure?: Failure): void => {
    isRunning.current = false;
    setState({ isBusy: false, failure });
  };
  const run = (work: () => Promise<unknown>): void => {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true });
    work().then(
      () => end(),
      (error: unknown) => end(failureOf(error)),
    );
  };
  return { isBusy: state.isBusy, failure: state.failure, run };
}
