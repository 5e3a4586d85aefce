import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useGet } from '../../api/hooks';
import type { Schemas } from '../../api/types';
import type { PlantModel } from '../../model/plant';
import { productName } from '../../model/text';
import { DeviceLink, pageAt } from '../../parts/device-link';
import { Cell, headings, List } from '../../parts/list';
import { Pending } from '../../parts/states';
import { go } from '../../state/location';

type Row = Schemas['IoMapRow'];

export function IoMap({
  title,
  stamp,
  plant,
}: {
  title: string;
  stamp: unknown;
  plant: PlantModel;
}): JSX.Element {
  const loaded = useGet<'IoMaps'>('/configuration/map', stamp);
  const [active, setActive] = useState(-1);
  const rows = loaded.data?.maps.find((map) => map.title === title)?.rows;
  if (!rows) return <Pending loaded={loaded} doing="Working out the map" />;

  const deviceOf = ({ tag, path }: Row): string => {
    const device = plant.at(path);
    return tag || (device ? productName(device) : '');
  };
  const row = (each: Row): [JSX.Element, JSX.HTMLAttributes<HTMLDivElement>] => {
    const isWhole = each.member === '';
    return [
      <>
        <Cell>{isWhole && each.direction}</Cell>
        <Cell>
          <code>{`${each.byte}.${each.bit}`}</code>
        </Cell>
        <Cell>{each.bits}</Cell>
        <Cell>{isWhole && each.channel_tag ? `${each.channel_tag} (${each.name})` : each.name}</Cell>
        <Cell>{[each.type, each.units].filter(Boolean).join(', ')}</Cell>
        <Cell>{isWhole && `${deviceOf(each)}, ${each.connection}`}</Cell>
        <Cell>{isWhole && <DeviceLink plant={plant} path={each.path} tab="connections" tabIndex={-1} />}</Cell>
      </>,
      { class: isWhole ? 'whole' : '' },
    ];
  };
  return (
    <List
      label="I/O map"
      role="grid"
      class="io-map"
      items={rows}
      rowHeight={26}
      keyOf={(each) => rows.indexOf(each)}
      header={headings('Image', 'Byte.bit', 'Bits', 'Name', 'Type', 'Device', 'Path')}
      row={row}
      active={active}
      onActive={(_, index) => setActive(index)}
      onOpen={({ path }) => go(pageAt(plant, path, 'connections') ?? '/io')}
    />
  );
}
