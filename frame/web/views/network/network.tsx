import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { PlantModel } from '../../model/plant';
import { DeviceView } from '../device/device';
import { NoDevices } from '../no-devices';
import { Topology } from './topology';
import { TreePanel } from './tree';

interface Props {
  plant: PlantModel;
  deviceKey?: string;
  tab?: string;
}

/** The tree, and beside it the drawing or a device. */
export function NetworkView({ plant, deviceKey, tab }: Props): JSX.Element {
  const [search, setSearch] = useState('');
  const [pointedAt, pointAt] = useState<string>();
  if (plant.devices.length === 0) return <NoDevices />;
  return (
    <div class="split">
      <TreePanel
        plant={plant}
        search={search}
        onSearch={setSearch}
        openKey={deviceKey}
        tab={tab}
        onPoint={pointAt}
      />
      {deviceKey === undefined ? (
        <Topology plant={plant} search={search} pointedAt={pointedAt} />
      ) : (
        <DeviceView key={`${plant.project ?? ''}/${deviceKey}`} plant={plant} deviceKey={deviceKey} tab={tab} />
      )}
    </div>
  );
}
