import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { api } from '../../api/client';
import { useAction } from '../../api/hooks';
import type { Diagnosis, Link } from '../../api/types';
import type { PlantModel } from '../../model/plant';
import { countOf, timeText } from '../../model/text';
import { DeviceLink, pageAt } from '../../parts/device-link';
import { Cell, headings, List } from '../../parts/list';
import { Busy, Empty, FailureNotice, Label } from '../../parts/states';
import { go, setQuery, useQuery } from '../../state/location';
import { isEngineer } from '../../state/plant';
import { Store } from '../../state/store';
import { NoDevices } from '../no-devices';
import { CablingCard } from './cabling';
import { errorsText, RingCard, severities, StatusLabel } from './health';

/** Kept, so that following a link and coming back does not ask the whole plant again. */
const last = new Store<{ project: string | null; diagnosis: Diagnosis } | undefined>(undefined);

interface Shown {
  diagnosis: Diagnosis;
  plant: PlantModel;
}

interface GridProps<T> {
  label: string;
  class: string;
  columns: string[];
  rows: T[];
  plant: PlantModel;
  cells: (row: T) => JSX.Element;
}

/** Each row starts with the path of its device, and opens that. */
function DeviceGrid<T extends { path: string }>({
  columns,
  rows,
  plant,
  cells,
  ...named
}: GridProps<T>): JSX.Element {
  const [active, setActive] = useState(-1);
  const places = new Map(rows.map((each, index) => [each, index]));
  const row = (each: T): [JSX.Element] => [
    <>
      <Cell>
        <DeviceLink plant={plant} path={each.path} tab="diagnostics" tabIndex={-1} />
      </Cell>
      {cells(each)}
    </>,
  ];
  return (
    <List
      {...named}
      role="grid"
      items={rows}
      rowHeight={28}
      keyOf={(each) => places.get(each) ?? 0}
      header={headings('Path', ...columns)}
      row={row}
      active={active}
      onActive={(_, index) => setActive(index)}
      onOpen={({ path }) => go(pageAt(plant, path, 'diagnostics') ?? '/diagnostics')}
    />
  );
}

function Findings({ diagnosis: { findings, devices }, plant }: Shown): JSX.Element {
  if (findings.length === 0) return <Empty icon="done" title="Nothing is amiss" />;
  const names = new Map(devices.map(({ path, name }) => [path, name]));
  return (
    <DeviceGrid
      label="Findings"
      class="symptoms"
      columns={['Device', 'Finding', 'What is amiss']}
      rows={findings}
      plant={plant}
      cells={({ path, severity, message }) => (
        <>
          <Cell>{names.get(path)}</Cell>
          <Cell>
            <Label look={severities[severity]} />
          </Cell>
          <Cell>{message}</Cell>
        </>
      )}
    />
  );
}

function Links({ diagnosis, plant }: Shown): JSX.Element {
  const rows = diagnosis.devices.flatMap((device) => {
    const links: (Link | undefined)[] = device.health?.links.length ? device.health.links : [undefined];
    return links.map((link) => ({ path: device.path, device, link }));
  });
  return (
    <DeviceGrid
      label="Devices and links"
      class="links"
      columns={['Device', 'NE 107', 'Link', 'State', 'Errors']}
      rows={rows}
      plant={plant}
      cells={({ device, link }) => (
        <>
          <Cell>{device.name}</Cell>
          <Cell>
            <StatusLabel device={device} />
          </Cell>
          <Cell>{link?.name}</Cell>
          <Cell>{link?.summary}</Cell>
          <Cell>{link && errorsText(link)}</Cell>
        </>
      )}
    />
  );
}

function Wiring({ diagnosis: { rings, cables }, plant }: Shown): JSX.Element {
  if (rings.length + cables.length === 0)
    return (
      <Empty icon="switch" title="No device knows its neighbours">
        <p>Cabling is drawn from LLDP neighbour tables and from the members of Device Level Rings.</p>
      </Empty>
    );
  return (
    <div class="sheet">
      {rings.map((ring) => (
        <RingCard key={ring.reported_by} ring={ring} plant={plant} />
      ))}
      <CablingCard cables={cables} plant={plant} />
    </div>
  );
}

function Parts({ diagnosis, plant }: Shown): JSX.Element {
  const parts = {
    findings: [`Findings (${diagnosis.findings.length})`, Findings],
    links: ['Devices and links', Links],
    cabling: ['Rings and cabling', Wiring],
  } as const;
  const named = useQuery('part');
  const chosen = named === 'links' || named === 'cabling' ? named : 'findings';
  const Part = parts[chosen][1];
  return (
    <>
      <nav class="tabs" aria-label="Parts of the diagnosis">
        {Object.entries(parts).map(([name, [title]]) => (
          <a key={name} href={`/diagnostics?part=${name}`} aria-current={name === chosen ? 'page' : undefined}>
            {title}
          </a>
        ))}
      </nav>
      <Part diagnosis={diagnosis} plant={plant} />
    </>
  );
}

export function DiagnosticsView({ plant }: { plant: PlantModel }): JSX.Element {
  const kept = last.use();
  const interval = Number(useQuery('interval') || 2);
  const action = useAction();
  const running = useRef<AbortController>();
  useEffect(() => () => running.current?.abort(), []);
  if (plant.devices.length === 0) return <NoDevices />;

  const diagnosis = kept?.project === plant.project ? kept.diagnosis : undefined;
  const start = async (): Promise<void> => {
    running.current = new AbortController();
    const answer = await api<'Diagnosis'>(
      'POST',
      '/diagnosis',
      { interval_seconds: interval },
      running.current.signal,
    );
    last.set({ project: plant.project, diagnosis: answer });
  };
  const answered = countOf(diagnosis?.devices.filter(({ health }) => health).length ?? 0, 'device');
  return (
    <section class="column" aria-label="Diagnostics">
      {isEngineer() && (
        <div class="toolbar">
          <button
            class={action.isBusy ? '' : 'primary'}
            onClick={() => (action.isBusy ? running.current?.abort() : action.run(start))}
          >
            {action.isBusy ? 'Cancel' : 'Diagnose now'}
          </button>
          <select
            aria-label="How long to look for rising errors"
            value={interval}
            onChange={(event) => setQuery({ interval: event.currentTarget.value })}
          >
            {[2, 10, 60].map((seconds) => (
              <option key={seconds} value={seconds}>
                Count errors for {seconds} s
              </option>
            ))}
          </select>
          {diagnosis && (
            <span class="muted">
              {answered} answered at {timeText(diagnosis.time)}.
            </span>
          )}
        </div>
      )}
      <FailureNotice failure={action.failure?.kind === 'cancelled' ? undefined : action.failure} />
      {action.isBusy ? (
        <Busy>Asking each device, and counting its errors…</Busy>
      ) : diagnosis ? (
        <Parts diagnosis={diagnosis} plant={plant} />
      ) : (
        <Empty icon="trend" title="How healthy is the plant?">
          <p>
            A diagnosis asks each device for its status, links, error counters, ring and neighbours. It only
            reads.
            {!isEngineer() && ' An observer can diagnose one device at a time, on its page.'}
          </p>
        </Empty>
      )}
    </section>
  );
}
