import { useEffect, useState } from 'preact/hooks';
import { api, failureOf, url } from '../api/client';
import { useEvent } from '../api/events';
import type { Failure, ProcessMonitor, ProcessSample } from '../api/types';
import { trendSpan, type Sample } from './live';

export interface ProcessWish {
  channel?: string;
  connection?: string;
  rpi_ms?: number;
  running?: boolean;
}

export interface Process {
  monitor?: ProcessMonitor;
  sample?: ProcessSample;
  trends: ReadonlyMap<string, Sample[]>;
  /** With one, it has ended, and the sample is old. */
  failure?: Failure;
}

const renewalInterval = 2000;
const notStarted: Process = { trends: new Map() };

function useIsVisible(): boolean {
  const [isVisible, setVisible] = useState(!document.hidden);
  useEffect(() => {
    const update = (): void => setVisible(!document.hidden);
    document.addEventListener('visibilitychange', update);
    return () => document.removeEventListener('visibilitychange', update);
  }, []);
  return isVisible;
}

/** Renews it until the function returned is called, or the page goes. If giving it up fails, it runs out. */
function holdLease(lease: string, onLost: (error: unknown) => void): () => void {
  const route = url`/process-leases/${lease}`;
  const timer = setInterval(() => {
    api('PUT', route).catch((error: unknown) => {
      clearInterval(timer);
      onLost(error);
    });
  }, renewalInterval);
  const giveUp = (): void => {
    clearInterval(timer);
    removeEventListener('pagehide', giveUp);
    fetch(`/api/v1${route}`, { method: 'DELETE', keepalive: true }).catch(() => undefined);
  };
  addEventListener('pagehide', giveUp);
  return giveUp;
}

function withSample(process: Process, sample: ProcessSample): Process {
  const time = Date.now();
  const trends = new Map(process.trends);
  for (const { id, value } of sample.values) {
    if (typeof value !== 'number') continue;
    const earlier = trends.get(id)?.filter((each) => each.time > time - trendSpan) ?? [];
    trends.set(id, [...earlier, { time, value }]);
  }
  return { ...process, sample, trends };
}

/** Monitors a device while there is a wish and the tab can be seen. A new wish starts it anew. */
export function useProcess(key: string, wish: ProcessWish | undefined): Process {
  const [process, setProcess] = useState(notStarted);
  const isVisible = useIsVisible();

  useEffect(() => {
    if (!wish || !isVisible) return;
    setProcess(notStarted);
    const abort = new AbortController();
    let giveUp: (() => void) | undefined;
    const fail = (error: unknown): void => {
      if (!abort.signal.aborted) setProcess((before) => ({ failure: failureOf(error), ...before }));
    };
    api<'ProcessMonitor'>('POST', url`/devices/${key}/process`, wish, abort.signal).then((monitor) => {
      giveUp = holdLease(monitor.lease, fail);
      if (abort.signal.aborted) return giveUp();
      const started = { ...notStarted, monitor };
      setProcess(monitor.sample ? withSample(started, monitor.sample) : started);
    }, fail);
    return () => {
      abort.abort();
      giveUp?.();
    };
  }, [key, wish, isVisible]);

  useEvent('process', ({ monitor, sample, end }) => {
    if (!wish || monitor !== process.monitor?.monitor) return;
    if (sample) setProcess((before) => withSample(before, sample));
    if (end?.error) setProcess((before) => ({ ...before, failure: end.error }));
  });
  return process;
}
