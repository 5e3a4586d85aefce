import { useEffect, useRef, useState } from 'preact/hooks';
import { api, failureOf, url } from '../api/client';
import { useEvent } from '../api/events';
import type { Failure, ParameterView, Reading } from '../api/types';

export interface Sample {
  time: number;
  value: number;
}

export interface Live {
  readings: ReadonlyMap<string, Reading>;
  trends: ReadonlyMap<string, Sample[]>;
  /** While there is one, the readings are old. */
  failure?: Failure;
}

export const trendSpan = 5 * 60_000;
export const mostLiveValues = 40;
const renewalInterval = 2000;

/** Of the device that was last looked at, so that its trends go on from one view to the next. */
let kept = { path: '', trends: new Map<string, Sample[]>() };

/** Keeps the values of these parameters fresh while the tab can be seen. */
export function useLive(path: string, view: ParameterView | undefined, ids: string[]): Live {
  if (kept.path !== path) kept = { path, trends: new Map() };
  const [state, setState] = useState<Omit<Live, 'trends'>>({ readings: new Map() });
  const wanted = useRef(ids);
  wanted.current = ids.slice(0, mostLiveValues);

  useEffect(() => {
    const renew = (): void => {
      if (document.hidden || wanted.current.length === 0) return;
      api('POST', url`/devices/${path}/monitor`, { ids: wanted.current }).catch((error: unknown) =>
        setState((before) => ({ ...before, failure: failureOf(error) })),
      );
    };
    const first = setTimeout(renew, 150); // Not for each row that scrolls by.
    const timer = setInterval(renew, renewalInterval);
    return () => {
      clearTimeout(first);
      clearInterval(timer);
    };
  }, [path, wanted.current.join()]);

  useEvent('values', (event) => {
    if (event.path !== path || wanted.current.length === 0) return;
    if (!event.error && event.serial !== view?.device.serial) {
      const message = `Another device answers there now, with the serial number ${event.serial ?? '?'}. Scan again.`;
      return setState({ ...state, failure: { kind: 'failed', message } });
    }
    const time = Date.now();
    const readings = new Map(state.readings);
    for (const reading of event.parameters) {
      readings.set(reading.id, reading);
      if (typeof reading.value !== 'number') continue;
      const earlier = kept.trends.get(reading.id)?.filter((sample) => sample.time > time - trendSpan) ?? [];
      kept.trends.set(reading.id, [...earlier, { time, value: reading.value }]);
    }
    setState({ readings, failure: event.error });
  });
  // What was read live must not hide what is read afterwards.
  useEffect(() => setState({ readings: new Map() }), [view]);
  return { ...state, trends: kept.trends };
}
