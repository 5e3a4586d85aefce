import type { JSX } from 'preact';
import type { PlantModel } from '../model/plant';
import { copy, IconButton } from '../parts/controls';
import { Icon } from '../parts/icon';
import { place } from '../state/location';
import { isEngineer, session } from '../state/plant';
import { saveAsProject } from '../work/project';
import { showShortcuts } from './shortcuts';
import { toggleTheme } from './theme';

const viewOf = (name: string): string => name.toLowerCase().replace('/', '');

export function Header({ plant }: { plant: PlantModel }): JSX.Element {
  const [view] = place.use().segments;
  const { observer_token: observerToken, read_only: isReadOnly } = session.use() ?? {};
  const current = view === 'devices' ? 'network' : view;
  return (
    <header class="top">
      <h1>
        <img src="/assets/icon.svg" alt="" />
        Fieldframe
      </h1>
      <nav class="tabs" aria-label="Views">
        {[
          'Start',
          'Network',
          'Inventory',
          'Addresses',
          'I/O',
          'Verify',
          'Timeline',
          'Diagnostics',
          'Catalogue',
          'Audit',
        ].map((name) => (
          <a key={name} href={`/${viewOf(name)}`} aria-current={current === viewOf(name) ? 'page' : undefined}>
            {name}
          </a>
        ))}
      </nav>
      <span class="project" title={plant.project ? 'Every change to the project is saved at once' : undefined}>
        <Icon name="folder" />
        {plant.project ?? <span class="muted">No project</span>}
      </span>
      {!plant.project && isEngineer() && plant.devices.length > 0 && (
        <button onClick={() => saveAsProject()}>Save as project…</button>
      )}
      {(!isEngineer() || isReadOnly) && (
        <span class="badge planned" title="Nothing can be written to a device from here">
          <Icon name="observer" />
          {isEngineer() ? 'Read-only' : 'Observer'}
        </span>
      )}
      {observerToken && (
        <IconButton
          icon="observer"
          label="Copy the link for an observer"
          onClick={() => copy(`${location.origin}/?token=${observerToken}`, "The observer's link")}
        />
      )}
      <IconButton icon="theme" label="Switch between light and dark" onClick={toggleTheme} />
      <IconButton icon="info" label="Keyboard shortcuts" onClick={showShortcuts} />
    </header>
  );
}
