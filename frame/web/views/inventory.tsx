import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { url } from '../api/client';
import type { Device } from '../api/types';
import { conditionOrder, conditions, conditionsOf, type Condition } from '../model/condition';
import type { PlantModel } from '../model/plant';
import {
  ageText,
  busTitle,
  countOf,
  matcher,
  productName,
  revisionText,
  sortedBy,
  sortKey,
  timeText,
} from '../model/text';
import { Search, useNow } from '../parts/controls';
import { openDialog } from '../parts/dialog';
import { Icon, iconOf } from '../parts/icon';
import { Cell, List } from '../parts/list';
import { Badge, Empty, Notice } from '../parts/states';
import { go, setQuery, useQuery } from '../state/location';
import { ExportDialog } from '../work/export';
import { NoDevices } from './no-devices';

interface Column {
  name: string;
  text: (device: Device) => string;
  /** What it sorts by, if not its text. */
  order?: (device: Device, plant: PlantModel) => string;
  cell?: (device: Device, plant: PlantModel, now: number) => ComponentChildren;
}

function worstOf(device: Device, plant: PlantModel): string {
  const [condition] = conditionsOf(device, plant);
  return String(condition ? conditionOrder.indexOf(condition) : conditionOrder.length);
}

function statusCell(device: Device, plant: PlantModel): ComponentChildren {
  return (
    <>
      {conditionsOf(device, plant).map((condition) => (
        <Badge key={condition} condition={condition} />
      ))}
      <span class="muted">{device.state === 'present' && device.status_text}</span>
    </>
  );
}

const columns: Column[] = [
  {
    name: 'Path',
    text: (device) => device.path,
    cell: (device) => (
      <a href={url`/devices/${device.key}`} tabIndex={-1}>
        <code>{device.path}</code>
      </a>
    ),
  },
  { name: 'Tag', text: (device) => device.tag ?? '' },
  {
    name: 'Product',
    text: productName,
    cell: (device) => (
      <>
        <Icon name={iconOf(device)} /> {productName(device)}
      </>
    ),
  },
  { name: 'Vendor', text: (device) => device.vendor_name ?? '' },
  { name: 'Type', text: (device) => device.device_type_name ?? '' },
  { name: 'Rev', text: (device) => revisionText(device.revision) },
  {
    name: 'Serial',
    text: (device) => device.serial ?? '',
    order: (device) => device.serial ?? '',
    cell: (device) => <code>{device.serial}</code>,
  },
  { name: 'Network', text: (device) => busTitle(device.network) },
  { name: 'Status', text: (device) => device.status_text ?? '', order: worstOf, cell: statusCell },
  {
    name: 'Seen',
    text: (device) => timeText(device.last_seen ?? ''),
    order: (device) => device.last_seen ?? '',
    cell: (device, _, now) => ageText(device.last_seen, now),
  },
];

function sortedDevices(plant: PlantModel, sort: string): Device[] {
  const column = columns.find((each) => each.name.toLowerCase() === sort.replace('-', ''));
  if (!column) return plant.devices;
  // What has no text comes last.
  const sorted = sortedBy(
    plant.devices,
    (device) => column.order?.(device, plant) ?? (sortKey(column.text(device)) || '\uffff'),
  );
  return sort.startsWith('-') ? sorted.reverse() : sorted;
}

function Heading({ name, sort }: { name: string; sort: string }): JSX.Element {
  const id = name.toLowerCase();
  const way = sort === id ? 'ascending' : sort === `-${id}` ? 'descending' : undefined;
  return (
    <div role="columnheader" aria-sort={way}>
      <button class="plain" onClick={() => setQuery({ sort: sort === id ? `-${id}` : id })}>
        {name}
        {way && <Icon name="fold" />}
      </button>
    </div>
  );
}

export function InventoryView({ plant }: { plant: PlantModel }): JSX.Element {
  const [search, sort] = [useQuery('search'), useQuery('sort')];
  const showing = useQuery('show');
  const shown: Condition | undefined = conditionOrder.find((each) => each === showing);
  const [active, setActive] = useState<string>();
  const now = useNow();
  const sorted = useMemo(() => sortedDevices(plant, sort), [plant, sort]);
  const devices = useMemo(() => {
    const matches = matcher(search);
    return sorted.filter(
      (device) => matches(plant.searchText(device)) && (!shown || conditionsOf(device, plant).includes(shown)),
    );
  }, [sorted, search, shown]);
  if (plant.devices.length === 0) return <NoDevices />;

  const open = (device: Device): void => go(url`/devices/${device.key}`);
  return (
    <section class="column" aria-label="Inventory">
      <div class="toolbar">
        <Search
          label="Name, address, serial, vendor, tag"
          value={search}
          onChange={(text) => setQuery({ search: text })}
        />
        <select
          aria-label="Show"
          value={shown ?? ''}
          onChange={(event) => setQuery({ show: event.currentTarget.value })}
        >
          <option value="">Any status</option>
          {conditionOrder.map((each) => (
            <option key={each} value={each}>
              {conditions[each].label}
            </option>
          ))}
        </select>
        <span class="muted grow" role="status">
          {devices.length < sorted.length && `${devices.length.toLocaleString('en')} of `}
          {countOf(sorted.length, 'device')}
        </span>
        <button onClick={() => openDialog(<ExportDialog project={plant.project} />)}>
          <Icon name="file" /> Export…
        </button>
      </div>
      {shown && devices.length > 0 && (
        <Notice kind={shown}>For each of these: {conditions[shown].advice}</Notice>
      )}
      {devices.length === 0 ? (
        <Empty icon="search" title="No device matches">
          <a href="/inventory">Show all</a>
        </Empty>
      ) : (
        <List
          label="Inventory"
          role="grid"
          class="inventory"
          items={devices}
          rowHeight={26}
          keyOf={(device) => device.key}
          header={columns.map(({ name }) => (
            <Heading key={name} name={name} sort={sort || 'path'} />
          ))}
          row={(device) => [
            columns.map(({ name, text, cell }) => (
              <Cell key={name} title={text(device)}>
                {cell ? cell(device, plant, now) : text(device)}
              </Cell>
            )),
            { class: device.state, onDblClick: () => open(device) },
          ]}
          active={active === undefined ? -1 : devices.findIndex((device) => device.key === active)}
          onActive={(device) => setActive(device.key)}
          onOpen={open}
        />
      )}
    </section>
  );
}
