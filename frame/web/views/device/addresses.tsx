import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { url } from '../../api/client';
import { useEvent } from '../../api/events';
import { useGet } from '../../api/hooks';
import type { AddressSetting, Addresses, Device } from '../../api/types';
import { onSubmit } from '../../parts/controls';
import { Notice, Pending } from '../../parts/states';
import { mayWrite } from '../../state/plant';
import { previewChange } from '../../work/change';
import { OtherUnitNotice } from '../../work/change-views';

const doing = 'Waiting for the device to answer again';

const resets = [
  ['power-cycle', 'Restart', 'As if its power were cycled.'],
  ['defaults-but-address', 'Restore defaults, keep the address', 'It loses all other settings.'],
  ['defaults', 'Restore factory defaults', 'It loses all settings, and may lose its address.'],
] as const;

interface EditorProps {
  setting: AddressSetting;
  value: string;
  onChange: (value: string) => void;
}

function SettingEditor({ setting, value, onChange }: EditorProps): JSX.Element {
  const { name, fixed, choices } = setting;
  if (fixed !== undefined || !mayWrite()) {
    return (
      <>
        {value || 'none'} {fixed && <span class="muted">({fixed})</span>}
      </>
    );
  }
  if (!choices) {
    return (
      <input
        type="text"
        aria-label={name}
        value={value}
        spellcheck={false}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    );
  }
  return (
    <select aria-label={name} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {[...new Set([...choices, setting.value])].map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  );
}

function Settings({ device, addresses }: { device: Device; addresses: Addresses }): JSX.Element {
  const [edits, setEdits] = useState<Record<string, string>>({});
  const changed = addresses.settings.filter(({ id, value }) => (edits[id] ?? value) !== value);
  const review = (): void =>
    previewChange({
      title: 'Change the address settings',
      route: url`/devices/${device.key}/addresses`,
      body: { settings: Object.fromEntries(changed.map(({ id }) => [id, edits[id]])) },
      words: { confirm: 'Write to the device', doing },
      onDone: ({ address_result: result }) => result?.error ?? setEdits({}),
    });
  return (
    <form class="card address-settings" onSubmit={onSubmit(review)}>
      <h3>Address settings</h3>
      <OtherUnitNotice path={addresses.path} found={addresses.device} />
      {addresses.needs_reset && (
        <Notice kind="problem">These are stored, and apply from its next reset.</Notice>
      )}
      {addresses.settings.length === 0 && <p>This device states no IP or DeviceNet settings.</p>}
      <dl class="facts">
        {addresses.settings.map((setting) => (
          <div key={setting.id}>
            <dt>{setting.name}</dt>
            <dd>
              <SettingEditor
                setting={setting}
                value={edits[setting.id] ?? setting.value}
                onChange={(value) => setEdits({ ...edits, [setting.id]: value })}
              />
            </dd>
          </div>
        ))}
      </dl>
      {mayWrite() && addresses.settings.some(({ fixed }) => fixed === undefined) && (
        <div class="buttons">
          <button class="primary" disabled={changed.length === 0}>
            Review the change…
          </button>
        </div>
      )}
    </form>
  );
}

function Resets({ device }: { device: Device }): JSX.Element {
  const reset = (type: string, title: string): void =>
    previewChange({
      title,
      route: url`/devices/${device.key}/reset`,
      body: { type },
      words: { confirm: 'Reset the device', doing },
    });
  return (
    <section class="card">
      <h3>Reset</h3>
      {resets.map(([type, title, effect]) => (
        <div key={type} class="reset">
          <button onClick={() => reset(type, title)}>{title}…</button>
          <span class="muted">{effect}</span>
        </div>
      ))}
    </section>
  );
}

export function AddressesTab({ device }: { device: Device }): JSX.Element {
  const loaded = useGet<'Addresses'>(url`/devices/${device.key}/addresses`, device.state);
  useEvent('written', ({ paths }) => paths.includes(device.path) && loaded.reload());
  if (!loaded.data) return <Pending loaded={loaded} doing="Reading the address settings" />;
  return (
    <div class="sheet">
      <div class="cards">
        <Settings device={device} addresses={loaded.data} />
        {mayWrite() && <Resets device={device} />}
      </div>
    </div>
  );
}
