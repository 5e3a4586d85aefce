import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Schemas } from '../../api/types';
import { dataText, rpiText, wordsOf } from '../../model/connections';
import type { PlantModel } from '../../model/plant';
import { countOf } from '../../model/text';
import { PathToCopy } from '../../parts/controls';
import { DeviceLink, pageAt } from '../../parts/device-link';
import { Cell, headings, List } from '../../parts/list';
import { go } from '../../state/location';

type Entry = Schemas['ScanListEntry'];

function Sums({ list, entry }: { list: Schemas['ScanList']; entry: Entry | undefined }): JSX.Element {
  const loads = list.bus_loads.map((load) => `${load.percent} % at ${load.kilobits_per_second} kbit/s`);
  const facts: [string, JSX.Element | string | undefined | false][] = [
    ['Forward Open path', entry?.forward_open_path && <PathToCopy key="path" path={entry.forward_open_path} />],
    ['Route', entry?.forward_open_path && (entry.route || 'none: it is reached directly')],
    ['Images', `${countOf(list.input_size, 'byte')} of inputs and ${list.output_size} of outputs`],
    [
      'Traffic',
      list.packets_per_second > 0 &&
        `about ${Math.round(list.packets_per_second)} ${loads.length > 0 ? 'frames' : 'packets'} a second`,
    ],
    ['Bus load', loads.join(', ')],
  ];
  return (
    <dl class="facts foot" tabIndex={0}>
      {facts
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function ScanList({ list, plant }: { list: Schemas['ScanList']; plant: PlantModel }): JSX.Element {
  const [active, setActive] = useState(0);
  const row = (entry: Entry): [JSX.Element] => [
    <>
      <Cell>
        <DeviceLink plant={plant} path={entry.path} tab="connections" tabIndex={-1} />
      </Cell>
      <Cell>{entry.tag || entry.product_name}</Cell>
      <Cell>{entry.id}</Cell>
      <Cell>{wordsOf(entry.type)}</Cell>
      <Cell>{rpiText(entry)}</Cell>
      <Cell>{dataText(entry.input.size, entry.input.offset)}</Cell>
      <Cell>{dataText(entry.output.size, entry.output.offset)}</Cell>
      <Cell>{entry.kind !== 'componet' && entry.keying}</Cell>
      <Cell>{entry.kind !== 'componet' && Math.round(entry.packets_per_second)}</Cell>
    </>,
  ];
  return (
    <>
      <List
        label="Scan list"
        role="grid"
        class="scan-list"
        items={list.entries}
        rowHeight={28}
        keyOf={({ path, id }) => `${path} ${id}`}
        header={headings('Path', 'Device', 'Id', 'Type', 'RPI', 'Input', 'Output', 'Keying', 'Packets/s')}
        row={row}
        active={active}
        onActive={(_, index) => setActive(index)}
        onOpen={({ path }) => go(pageAt(plant, path, 'connections') ?? '/io')}
      />
      <Sums list={list} entry={list.entries[active]} />
    </>
  );
}
