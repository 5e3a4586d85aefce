import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { connection } from '../api/events';
import type { PlantModel } from '../model/plant';
import { sentence } from '../model/text';
import { DialogHost } from '../parts/dialog';
import { Busy, Empty, Notice } from '../parts/states';
import { Toast } from '../parts/toast';
import { go, place } from '../state/location';
import { loadFailure, plant, scan } from '../state/plant';
import { AddressesView } from '../views/addresses/addresses';
import { AuditView } from '../views/audit';
import { CatalogView } from '../views/catalog/catalog';
import { DiagnosticsView } from '../views/diagnostics/diagnostics';
import { InventoryView } from '../views/inventory';
import { IoView } from '../views/io/io';
import { NetworkView } from '../views/network/network';
import { StartView } from '../views/start';
import { TimelineView } from '../views/timeline/timeline';
import { VerifyView } from '../views/verify';
import { Header } from './header';
import { listenForShortcuts } from './shortcuts';
import { StatusBar } from './status-bar';

function View({ model }: { model: PlantModel }): JSX.Element | null {
  const [view = '', name, tab] = place.use().segments;
  useEffect(() => {
    if (view === '')
      go(model.devices.length > 0 || scan.value?.state === 'running' ? '/network' : '/start', 'replace');
    const title =
      view === 'devices' ? name : view === 'io' ? 'I/O' : view.charAt(0).toUpperCase() + view.slice(1);
    document.title = [title, model.project, 'Fieldframe'].filter(Boolean).join(' · ');
  }, [view, name, model.project]);
  switch (view) {
    case '':
      return null;
    case 'start':
      return <StartView plant={model} />;
    case 'network':
    case 'devices':
      return <NetworkView plant={model} deviceKey={name} tab={tab} />;
    case 'inventory':
      return <InventoryView plant={model} />;
    case 'io':
      return <IoView plant={model} />;
    case 'addresses':
      return <AddressesView />;
    case 'catalogue':
      return <CatalogView id={name} />;
    case 'verify':
      return <VerifyView plant={model} />;
    case 'timeline':
      return <TimelineView plant={model} />;
    case 'diagnostics':
      return <DiagnosticsView plant={model} />;
    case 'audit':
      return <AuditView plant={model} />;
    default:
      return (
        <Empty icon="search" title="There is no such page">
          <a href="/">Go to the start</a>
        </Empty>
      );
  }
}

const newLink = 'Open the link that Fieldframe printed in its terminal. It is a new one at each start.';

export function App(): JSX.Element {
  const model = plant.use();
  const failure = loadFailure.use();
  const link = connection.use();
  useEffect(listenForShortcuts, []);
  if (!model) {
    const needsLink = failure?.kind === 'unauthorized';
    return (
      <main>
        {failure ? (
          <Empty icon="silent" title={needsLink ? 'This page needs its link' : 'The plant cannot be loaded'}>
            <p>{needsLink ? newLink : sentence(failure.message)}</p>
          </Empty>
        ) : (
          <Busy>Loading…</Busy>
        )}
      </main>
    );
  }
  return (
    <>
      <Header plant={model} />
      {link !== 'open' && (
        <Notice kind="faulted">
          The connection to Fieldframe is lost, so what you see may be out of date.{' '}
          {link === 'lost' ? 'Trying again…' : newLink}
        </Notice>
      )}
      {model.document.trouble && (
        <Notice kind="faulted">
          This shows the project as it was last read. {sentence(model.document.trouble)}
        </Notice>
      )}
      <main>
        <View model={model} />
      </main>
      <StatusBar plant={model} />
      <DialogHost />
      <Toast />
    </>
  );
}
