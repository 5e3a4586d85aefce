import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { useCurrent } from '../../api/hooks';
import type { TimelineScan } from '../../api/types';
import type { PlantModel } from '../../model/plant';
import { countOf, timeText } from '../../model/text';
import { Cell, headings, List } from '../../parts/list';
import { Empty, Label, Pending, type Look } from '../../parts/states';
import { setQuery, useQuery } from '../../state/location';
import { NoDevices } from '../no-devices';
import { Difference } from './difference';
import { WatchBar } from './watch-bar';

function lookOf({ finding_count }: TimelineScan): Look {
  return finding_count === 0
    ? ['Matches', 'done', 'done']
    : [countOf(finding_count, 'finding'), 'problem', 'problem'];
}

function choose({ number }: TimelineScan): void {
  setQuery({ scan: String(number) });
}

/** Each scan is as wide as the time for which the plant stayed so. The list is its twin for the keyboard. */
function Strip({ scans, chosen }: { scans: TimelineScan[]; chosen: TimelineScan }): JSX.Element {
  const secondsOf = (scan: TimelineScan, index: number): number =>
    (Date.parse(scans[index + 1]?.first_time ?? scan.last_time) - Date.parse(scan.first_time)) / 1000 + 1;
  return (
    <div class="strip" aria-hidden="true">
      <span class="muted">{timeText(scans[0]?.first_time ?? '')}</span>
      <div>
        {scans.map((scan, index) => (
          <span
            key={scan.number}
            class={`${lookOf(scan)[2]} ${scan === chosen ? 'chosen' : ''}`}
            style={{ flexGrow: Math.max(1, secondsOf(scan, index)) }}
            title={`Scan ${scan.number}, ${timeText(scan.first_time)}: ${lookOf(scan)[0]}`}
            onClick={() => choose(scan)}
          />
        ))}
      </div>
      <span class="muted">{timeText(scans.at(-1)?.last_time ?? '')}</span>
    </div>
  );
}

function scanRow(scan: TimelineScan): [JSX.Element] {
  return [
    <>
      <Cell>{scan.number}</Cell>
      <Cell>{timeText(scan.first_time)}</Cell>
      <Cell>
        <Label look={lookOf(scan)} />
      </Cell>
    </>,
  ];
}

function Scans({ scans, plant }: { scans: TimelineScan[]; plant: PlantModel }): JSX.Element {
  const newestFirst = scans.toReversed();
  const named = Number(useQuery('scan'));
  const chosen = scans.find(({ number }) => number === named) ?? newestFirst[0];
  if (!chosen)
    return (
      <Empty icon="trend" title="Nothing has been watched yet">
        <p>
          A watch verifies the plant again and again, and keeps each state that it sees. It only reads. Start
          one here, or with <code>fieldframe watch</code>, which can run as a service.
        </p>
      </Empty>
    );
  return (
    <>
      <Strip scans={scans} chosen={chosen} />
      <div class="split">
        <div class="column side">
          <List
            label="Scans"
            role="grid"
            class="scans"
            items={newestFirst}
            rowHeight={28}
            keyOf={({ number }) => number}
            header={headings('Scan', 'Since', 'Plant')}
            row={scanRow}
            active={newestFirst.indexOf(chosen)}
            onActive={choose}
          />
        </div>
        <Difference scan={chosen} scans={newestFirst} plant={plant} />
      </div>
    </>
  );
}

export function TimelineView({ plant }: { plant: PlantModel }): JSX.Element {
  // Whichever process watches, its rounds change the file that holds the audit trail too.
  const loaded = useCurrent<'Timeline'>('/timeline', 'audit');
  useEffect(loaded.reload, [plant.project]);
  if (plant.devices.length === 0) return <NoDevices />;
  return (
    <section class="column" aria-label="Timeline">
      <WatchBar />
      {loaded.data ? (
        <Scans scans={loaded.data.scans} plant={plant} />
      ) : (
        <Pending loaded={loaded} doing="Loading" />
      )}
    </section>
  );
}
