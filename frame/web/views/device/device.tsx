import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { url } from '../../api/client';
import { useEvent, useResumption } from '../../api/events';
import { useGet } from '../../api/hooks';
import type { Device } from '../../api/types';
import { conditionsOf } from '../../model/condition';
import { identityKey, type PlantModel } from '../../model/plant';
import { productName, revisionText } from '../../model/text';
import { IconButton, PathToCopy } from '../../parts/controls';
import { Icon, iconOf } from '../../parts/icon';
import { Badge, Empty } from '../../parts/states';
import { orToast } from '../../parts/toast';
import { go } from '../../state/location';
import { isEngineer, mayWrite, startScan } from '../../state/plant';
import { download, upload } from '../../work/transfer';
import { AddressesTab } from './addresses';
import { BackupsTab } from './backups';
import { CompareTab } from './compare';
import { ConnectionsTab } from './connections';
import { ConsoleTab } from './console';
import { DiagnosticsTab } from './diagnostics';
import { FunctionsTab } from './functions';
import { LayoutTab } from './layout';
import { OverviewTab } from './overview';
import { OfflineTab, OnlineTab } from './parameters';
import { ProcessTab } from './process';
import { TrendsTab } from './trends';

const tabs = {
  overview: 'Overview',
  parameters: 'Parameters',
  offline: 'Offline values',
  trends: 'Trends',
  process: 'Process values',
  connections: 'Connections',
  diagnostics: 'Diagnostics',
  functions: 'Functions',
  addresses: 'Address',
  backups: 'Backups',
  compare: 'Compare',
  console: 'CIP console',
};

const offlineTabs = {
  overview: 'Overview',
  offline: 'Values',
  layout: 'Modules and layout',
  compare: 'Compare',
};

function Head({ device, plant }: { device: Device; plant: PlantModel }): JSX.Element {
  const facts = [
    device.vendor_name,
    device.revision && `revision ${revisionText(device.revision)}`,
    device.serial && `serial ${device.serial}`,
  ];
  const isReachable = device.state !== 'displaced' && device.state !== 'offline';
  return (
    <header class="subject">
      <Icon name={iconOf(device)} />
      <div class="grow">
        <h2>
          {device.tag && `${device.tag} · `}
          {productName(device)}
          {conditionsOf(device, plant).map((condition) => (
            <Badge key={condition} condition={condition} />
          ))}
        </h2>
        <p class="muted">
          <PathToCopy path={device.path} /> {facts.filter(Boolean).join(' · ')}
        </p>
      </div>
      {isEngineer() && device.state !== 'offline' && (
        <button onClick={() => orToast(startScan([device.path]))} title="Scan it and all behind it again">
          Rescan
        </button>
      )}
      {isEngineer() && isReachable && (
        <button onClick={() => upload({ device })} title="Read its settings into the project">
          Upload…
        </button>
      )}
      {mayWrite() && isReachable && !!device.data_set_values && (
        <button onClick={() => download({ device })} title="Write the project's values to it">
          Download…
        </button>
      )}
      <IconButton icon="close" label="Back to the topology" onClick={() => go('/network')} />
    </header>
  );
}

function Page({ device, plant, tab }: { device: Device; plant: PlantModel; tab: string }): JSX.Element {
  // The device is read only once a tab asks for it, and not again for each tab.
  const [isAskedFor, askFor] = useState(false);
  const isWanted = useRef(false);
  isWanted.current ||= isAskedFor || tab === 'parameters' || tab === 'trends';
  const online = useGet<'Parameters'>(isWanted.current ? url`/devices/${device.key}/parameters` : undefined, [
    device.description.match,
    device.state,
  ]);
  useEvent('written', ({ paths }) => paths.some((path) => plant.at(path) === device) && online.reload());
  useResumption(online.reload);
  const stored = useGet<'Parameters'>(
    device.data_set_values === undefined || !['parameters', 'offline', 'layout'].includes(tab)
      ? undefined
      : url`/devices/${device.key}/data-set`,
    device.version,
  );
  switch (tab) {
    case 'parameters':
      return <OnlineTab device={device} online={online} stored={stored} />;
    case 'offline':
      return (
        <OfflineTab
          device={device}
          online={{ ...online, reload: isWanted.current ? online.reload : () => askFor(true) }}
          stored={stored}
        />
      );
    case 'layout':
      return <LayoutTab device={device} stored={stored} />;
    case 'trends':
      return <TrendsTab device={device} online={online} />;
    case 'process':
      return <ProcessTab device={device} />;
    case 'connections':
      return <ConnectionsTab device={device} plant={plant} />;
    case 'diagnostics':
      return <DiagnosticsTab device={device} plant={plant} />;
    case 'functions':
      return <FunctionsTab device={device} />;
    case 'addresses':
      return <AddressesTab device={device} />;
    case 'backups':
      return <BackupsTab device={device} />;
    case 'compare':
      return <CompareTab device={device} plant={plant} />;
    case 'console':
      return <ConsoleTab device={device} />;
    default:
      return <OverviewTab device={device} plant={plant} />;
  }
}

export function DeviceView({
  plant,
  deviceKey,
  tab,
}: {
  plant: PlantModel;
  deviceKey: string;
  tab?: string;
}): JSX.Element {
  const device = plant.at(deviceKey);
  const isDescribed =
    device !== undefined && device.state === 'present' && !conditionsOf(device, plant).includes('no-eds');
  const usualTab = useRef(isDescribed ? 'parameters' : 'overview').current;
  if (!device) {
    return (
      <Empty icon="search" title={`The plant has no device at ${deviceKey}`}>
        <p>It may have moved or been removed, or belong to another project.</p>
        {isEngineer() && <button onClick={() => orToast(startScan([deviceKey]))}>Scan this path</button>}
      </Empty>
    );
  }
  const own = device.state === 'offline' ? offlineTabs : tabs;
  // The tree keeps the open tab from one device to the next.
  const current = tab !== undefined && tab in own ? tab : device.state === 'offline' ? 'offline' : usualTab;
  return (
    <section class="column" aria-label="Device">
      <Head device={device} plant={plant} />
      <nav class="tabs device-tabs" aria-label="Parts of the device">
        {Object.entries(own).map(([name, title]) => (
          <a
            key={name}
            href={url`/devices/${device.key}/${name}`}
            aria-current={name === current ? 'page' : undefined}
          >
            {title}
          </a>
        ))}
      </nav>
      <Page key={identityKey(device)} device={device} plant={plant} tab={current} />
    </section>
  );
}
