import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { url } from '../../api/client';
import { useGet } from '../../api/hooks';
import type { Deviation, TimelineScan } from '../../api/types';
import type { PlantModel } from '../../model/plant';
import { countOf, timeText } from '../../model/text';
import { DeviceLink, pageAt } from '../../parts/device-link';
import { Cell, headings, List } from '../../parts/list';
import { Empty, Label, Pending, type Look } from '../../parts/states';
import { go, setQuery, useQuery } from '../../state/location';
import { KindBadge } from '../drift';

type Event = TimelineScan['changes'][number]['event'];
type Row = Pick<Deviation, 'kind' | 'path' | 'message'> & { event?: Event };

const events: Record<Event, Look> = {
  appeared: ['Appeared', 'plus', 'problem'],
  changed: ['Changed', 'again', 'problem'],
  cleared: ['Cleared', 'done', 'done'],
};

function Rows({ label, rows, plant }: { label: string; rows: Row[]; plant: PlantModel }): JSX.Element {
  const [active, setActive] = useState(-1);
  const cells = ({ event, kind, path, message }: Row): [JSX.Element] => [
    <>
      <Cell>
        <KindBadge kind={kind} />
        {event && <Label look={events[event]} />}
      </Cell>
      <Cell>
        <DeviceLink plant={plant} path={path} tab="overview" tabIndex={-1} />
      </Cell>
      <Cell>{message}</Cell>
    </>,
  ];
  return (
    <List
      label={label}
      role="grid"
      class="scan-changes"
      items={rows}
      rowHeight={28}
      keyOf={(each) => rows.indexOf(each)}
      header={headings('Change', 'Path', 'What happened')}
      row={cells}
      active={active}
      onActive={(_, index) => setActive(index)}
      onOpen={({ path }) => go(pageAt(plant, path, 'overview') ?? location.pathname + location.search)}
    />
  );
}

function Between({ from, to, plant }: { from: number; to: number; plant: PlantModel }): JSX.Element {
  const loaded = useGet<'ScanDifference'>(url`/timeline/difference?from=${from}&to=${to}`);
  if (!loaded.data) return <Pending loaded={loaded} doing="Comparing" />;
  const rows = loaded.data.differences.flatMap(
    (each): Row[] =>
      each.values?.map(({ name, before, after }) => ({
        ...each,
        message: `${name} is ${after} in place of ${before}.`,
      })) ?? [each],
  );
  if (rows.length === 0) return <Empty icon="done" title="The two scans saw the same" />;
  return <Rows label="Differences" rows={rows} plant={plant} />;
}

function OwnChanges({ scan, plant }: { scan: TimelineScan; plant: PlantModel }): JSX.Element {
  const more = scan.change_count - scan.changes.length;
  if (scan.change_count === 0)
    return (
      <Empty
        icon="done"
        title={scan.finding_count === 0 ? 'The plant matched the project' : 'No finding came or went'}
      />
    );
  return (
    <>
      <Rows label="Changes" rows={scan.changes} plant={plant} />
      {more > 0 && (
        <p class="toolbar legend">
          And {countOf(more, 'more change')}. Compare with the scan before to see all.
        </p>
      )}
    </>
  );
}

/** What changed with one scan, or from any other scan to it. */
export function Difference({
  scan,
  scans,
  plant,
}: {
  scan: TimelineScan;
  scans: TimelineScan[];
  plant: PlantModel;
}): JSX.Element {
  const named = Number(useQuery('from'));
  const from = scans.find(({ number }) => number === named && number !== scan.number);
  return (
    <section class="column" aria-label={`Scan ${scan.number}`}>
      <div class="toolbar">
        <h2>Scan {scan.number}</h2>
        <span class="muted grow">
          {countOf(scan.device_count, 'device')}, seen in {countOf(scan.rounds, 'round')} until{' '}
          {timeText(scan.last_time)}
        </span>
        <select
          class="picker"
          aria-label="Compare with"
          value={from?.number ?? ''}
          onChange={(event) => setQuery({ from: event.currentTarget.value })}
        >
          <option value="">Findings that came or went</option>
          {scans.map(
            ({ number, first_time }) =>
              number !== scan.number && (
                <option key={number} value={number}>
                  Compared with scan {number}, {timeText(first_time)}
                </option>
              ),
          )}
        </select>
      </div>
      {from ? (
        <Between from={from.number} to={scan.number} plant={plant} />
      ) : (
        <OwnChanges scan={scan} plant={plant} />
      )}
    </section>
  );
}
