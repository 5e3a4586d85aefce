import type { JSX } from 'preact';
import { api } from '../../api/client';
import { useAction, useCurrent } from '../../api/hooks';
import type { Watch } from '../../api/types';
import { countOf, timeText } from '../../model/text';
import { FailureNotice } from '../../parts/states';
import { setQuery, useQuery } from '../../state/location';
import { isEngineer } from '../../state/plant';
import { withProject } from '../../work/project';
import { keyings, TermsControls, useTerms } from '../drift';

const intervals = [10, 60, 300, 900, 3600];

function everyText(seconds: number): string {
  if (seconds % 3600 === 0) return `every ${seconds / 3600} h`;
  return seconds % 60 === 0 ? `every ${seconds / 60} min` : `every ${seconds} s`;
}

function watchText({ interval_seconds, keying, parameters, rounds, last_time }: Watch): string {
  const terms = `${everyText(interval_seconds)}, with ${keyings[keying].toLowerCase()}${parameters ? ' and parameters' : ''}`;
  const progress = last_time
    ? `${countOf(rounds, 'round')}, the last at ${timeText(last_time)}`
    : 'The first round is running';
  return `Watching ${terms}. ${progress}.`;
}

export function WatchBar(): JSX.Element {
  const loaded = useCurrent<'Watch'>('/watch', 'watch');
  const watch = loaded.data?.watch;
  const interval = Number(useQuery('interval')) || 300;
  const terms = useTerms();
  const action = useAction();
  const start = (): void =>
    withProject(() =>
      action.run(() => api<'Watch'>('PUT', '/watch', { ...terms, interval_seconds: interval })),
    );
  return (
    <>
      <div class="toolbar">
        {isEngineer() && (
          <button
            class={watch ? '' : 'primary'}
            onClick={watch ? () => action.run(() => api<'Watch'>('DELETE', '/watch')) : start}
          >
            {watch ? 'Stop watching' : 'Start watching'}
          </button>
        )}
        {watch ? (
          <span class="muted">{watchText(watch)}</span>
        ) : isEngineer() ? (
          <>
            <select
              aria-label="Interval"
              value={interval}
              onChange={(event) => setQuery({ interval: event.currentTarget.value })}
            >
              {[...new Set([...intervals, interval])].map((seconds) => (
                <option key={seconds} value={seconds}>
                  {everyText(seconds)}
                </option>
              ))}
            </select>
            <TermsControls />
          </>
        ) : (
          <span class="muted">This server is not watching.</span>
        )}
      </div>
      <FailureNotice failure={action.failure ?? watch?.error} />
    </>
  );
}
