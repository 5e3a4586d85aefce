import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../../api/client';
import { useGet } from '../../api/hooks';
import type { Schemas } from '../../api/types';
import type { PlantModel } from '../../model/plant';
import { countOf, sentence } from '../../model/text';
import { DeviceLink } from '../../parts/device-link';
import { FormDialog, openDialog } from '../../parts/dialog';
import { Empty, Notice, Pending } from '../../parts/states';
import { toast } from '../../parts/toast';
import { setQuery, useQuery } from '../../state/location';
import { isEngineer } from '../../state/plant';
import { Pick, scannerOptions } from '../../work/connection';
import { withProject } from '../../work/project';
import { NoDevices } from '../no-devices';
import { IoMap } from './io-map';
import { ScanList } from './scan-list';

function DefaultsDialog({ plant }: { plant: PlantModel }): JSX.Element {
  const [scanner, setScanner] = useState('');
  const add = async (): Promise<void> => {
    const { configured, left_out: left } = await api<'DefaultConnections'>('POST', '/configuration/defaults', {
      scanner,
    });
    const first = left[0];
    const more = first ? ` ${countOf(left.length, 'was', 'were')} left out. ${sentence(first.message)}` : '';
    toast(`${countOf(configured.length, 'device')} got default connections.${more}`);
  };
  return (
    <FormDialog title="Add the default connections" verb="Add" work={add}>
      <p>
        Each described device that has no connection gets what its description names as the default. No device
        is written to.
      </p>
      <Pick
        label="Scanner for EtherNet/IP devices and modules"
        value={scanner}
        options={[['', 'Not named'], ...scannerOptions(plant)]}
        onChange={setScanner}
      />
    </FormDialog>
  );
}

function Findings({
  findings,
  plant,
}: {
  findings: Schemas['ConfigFinding'][];
  plant: PlantModel;
}): JSX.Element | null {
  const kinds = { error: 'faulted', warning: 'problem', note: 'info' } as const;
  return findings.length === 0 ? null : (
    <div class="config-findings" role="region" aria-label="Findings" tabIndex={0}>
      {findings.map(({ severity, path, message }) => (
        <Notice key={path + message} kind={kinds[severity]}>
          <DeviceLink plant={plant} path={path} tab="connections" /> {message}
        </Notice>
      ))}
    </div>
  );
}

export function IoView({ plant }: { plant: PlantModel }): JSX.Element {
  const stamp = [plant.document.version, plant.devices.length];
  const loaded = useGet<'Configuration'>('/configuration', stamp);
  const [wanted, part] = [useQuery('list'), useQuery('part') === 'map' ? 'map' : 'list'];
  if (plant.devices.length === 0) return <NoDevices />;
  if (!loaded.data) return <Pending loaded={loaded} doing="Working out the scan lists" />;

  const { scan_lists: lists, findings } = loaded.data;
  const list = lists.find(({ title }) => title === wanted) ?? lists[0];
  const addDefaults = isEngineer() && (
    <button
      class={list ? '' : 'primary'}
      onClick={() => withProject(() => openDialog(<DefaultsDialog plant={plant} />))}
    >
      Add default connections…
    </button>
  );
  if (!list) {
    return (
      <section class="column" aria-label="I/O">
        <Findings findings={findings} plant={plant} />
        <Empty icon="io" title="No device has a connection yet">
          <p>
            Choose them on each device's page, under Connections. Here they become scan lists and an I/O map,
            and are checked against what the devices and buses can carry.
          </p>
          {addDefaults}
        </Empty>
      </section>
    );
  }
  return (
    <section class="column" aria-label="I/O">
      <div class="toolbar">
        <select
          class="picker"
          aria-label="Scanner"
          value={list.title}
          onChange={(event) => setQuery({ list: event.currentTarget.value })}
        >
          {lists.map(({ title }) => (
            <option key={title}>{title}</option>
          ))}
        </select>
        <nav class="tabs" aria-label="Parts of the configuration">
          {Object.entries({ list: 'Scan list', map: 'I/O map' }).map(([name, title]) => (
            <a
              key={name}
              href={`/io?${new URLSearchParams({ list: list.title, part: name }).toString()}`}
              aria-current={name === part ? 'page' : undefined}
            >
              {title}
            </a>
          ))}
        </nav>
        <span class="grow" />
        {addDefaults}
        <a
          class="button"
          href="/api/v1/configuration/map.csv"
          download={`${plant.project ?? 'plant'}-io-map.csv`}
        >
          Save the map as CSV
        </a>
      </div>
      <Findings findings={findings} plant={plant} />
      {part === 'map' ? (
        <IoMap title={list.title} stamp={stamp} plant={plant} />
      ) : (
        <ScanList key={list.title} list={list} plant={plant} />
      )}
    </section>
  );
}
