import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { url } from '../api/client';
import { useCurrent } from '../api/hooks';
import type { AuditEntry } from '../api/types';
import type { PlantModel } from '../model/plant';
import { countOf, matcher, timeText } from '../model/text';
import { Search } from '../parts/controls';
import { Icon } from '../parts/icon';
import { Cell, headings, List } from '../parts/list';
import { Empty, Pending } from '../parts/states';
import { setQuery, useQuery } from '../state/location';

type Row = AuditEntry & { number: number };

function cells(entry: Row, plant: PlantModel): JSX.Element {
  const isDone = entry.outcome.startsWith('done');
  const device = plant.at(entry.path);
  return (
    <>
      <Cell title={entry.time}>{timeText(entry.time)}</Cell>
      <Cell>{entry.user}</Cell>
      <Cell>
        {device ? (
          <a href={url`/devices/${device.key}`} tabIndex={-1}>
            <code>{entry.path}</code>
          </a>
        ) : (
          <code>{entry.path}</code>
        )}
      </Cell>
      <Cell>{entry.device}</Cell>
      <Cell>{entry.action}</Cell>
      <Cell>{entry.old_value ?? ''}</Cell>
      <Cell>{entry.new_value}</Cell>
      <Cell title={entry.outcome} class={isDone ? 'good' : 'bad'}>
        <Icon name={isDone ? 'done' : 'faulted'} /> {entry.outcome}
      </Cell>
    </>
  );
}

export function AuditView({ plant }: { plant: PlantModel }): JSX.Element {
  const [search, scope] = [useQuery('search'), useQuery('scope')];
  const loaded = useCurrent<'Audit'>(scope === 'home' ? '/audit?scope=home' : '/audit', 'audit');
  const [active, setActive] = useState<number>();
  const rows = useMemo(() => {
    const matches = matcher(search);
    const all = loaded.data?.writes.map((entry, number) => ({ ...entry, number })) ?? [];
    return all.filter((entry) => matches(Object.values(entry).join(' ').toLowerCase())).reverse();
  }, [loaded.data, search]);
  const chosen = rows.find((row) => row.number === active);
  return (
    <section class="column" aria-label="Audit trail">
      <div class="toolbar">
        <Search label="Search the writes" value={search} onChange={(text) => setQuery({ search: text })} />
        {plant.project && (
          <select
            aria-label="Whose writes"
            value={scope}
            onChange={(event) => setQuery({ scope: event.currentTarget.value })}
          >
            <option value="">In {plant.project}</option>
            <option value="home">Outside any project</option>
          </select>
        )}
        <span class="muted grow">{loaded.data && `${countOf(rows.length, 'write')}, newest first`}</span>
      </div>
      {!loaded.data ? (
        <Pending loaded={loaded} doing="Reading the audit trail" />
      ) : rows.length === 0 ? (
        <Empty icon="file" title={search ? 'No write matches' : 'No write has been made'}>
          <p>
            Every write to a device is entered here before it is sent, from the browser and from the command
            line.
          </p>
        </Empty>
      ) : (
        <List
          label="Writes"
          role="grid"
          class="audit"
          items={rows}
          rowHeight={26}
          keyOf={(row) => row.number}
          header={headings('Time', 'User', 'Path', 'Device', 'Action', 'Old', 'New', 'Outcome')}
          row={(row) => [cells(row, plant)]}
          active={chosen ? rows.indexOf(chosen) : -1}
          onActive={(row) => setActive(row.number)}
        />
      )}
      {chosen && (
        <dl class="facts foot">
          <div>
            <dt>Action</dt>
            <dd>
              {chosen.action}: {chosen.old_value ?? '?'} → {chosen.new_value}
            </dd>
          </div>
          <div>
            <dt>Outcome</dt>
            <dd>{chosen.outcome}</dd>
          </div>
          <div>
            <dt>Sent</dt>
            <dd>
              <code>{chosen.requests}</code>
            </dd>
          </div>
        </dl>
      )}
    </section>
  );
}
