// Dialogs that change the project.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { api, ApiError, url } from '../api/client';
import { useGet } from '../api/hooks';
import type { Device } from '../api/types';
import { busTitle, productName, versionText } from '../model/text';
import { Field } from '../parts/controls';
import { FormDialog, openDialog } from '../parts/dialog';
import { FailureNotice, Notice } from '../parts/states';
import { orToast, toast } from '../parts/toast';
import { go } from '../state/location';
import { plant, reloadPlant, scan, session, showPlant } from '../state/plant';

function SaveAs({ then }: { then?: () => void }): JSX.Element {
  const [name, setName] = useState('');
  const save = async (): Promise<void> => {
    showPlant(await api<'Plant'>('POST', '/projects', { name: name.trim() }));
    toast(`The project ${name} is saved.`);
    then?.();
  };
  return (
    <FormDialog title="Save as a project" verb="Save" work={save}>
      <p>
        {then && 'This needs a project. '}A project keeps the plant with its tags, notes, values and audit
        trail.
      </p>
      <Field
        label="Name"
        value={name}
        onChange={setName}
        isRequired
        hint={`A folder in ${session.value?.projects_folder ?? ''}`}
      />
    </FormDialog>
  );
}

export function saveAsProject(then?: () => void): void {
  openDialog(<SaveAs then={then} />);
}

/** Asks for a name first if the plant is not saved yet. */
export function withProject(work: () => void): void {
  if (plant.value?.project) work();
  else saveAsProject(work);
}

/** Opens a project, or with null starts afresh. */
export function switchPlant(project: string | null): void {
  const open = async (): Promise<void> => {
    const opened = await api<'Plant'>('PUT', '/plant', { project });
    scan.set(null);
    showPlant(opened);
    if (project !== null) go('/network');
  };
  if (plant.value?.project || plant.value?.devices.length === 0) return orToast(open());
  openDialog(
    <FormDialog title="Drop the scanned plant?" verb="Drop it" isDanger work={open}>
      <p>It is not saved as a project. Backups and the audit trail stay.</p>
    </FormDialog>,
  );
}

function AddDevice({ near }: { near: string }): JSX.Element {
  const catalog = useGet<'Catalog'>('/catalog');
  const [path, setPath] = useState(near);
  const [product, setProduct] = useState('');
  const [tag, setTag] = useState('');
  const [project] = useState(plant.value?.project);
  const chosen = catalog.data?.entries.find(({ id }) => String(id) === product);
  const add = async (): Promise<void> => {
    if (plant.value?.project !== project)
      throw new ApiError({ kind: 'conflict', message: 'Another project has been opened meanwhile.' });
    const { device } = await api<'Device'>('POST', '/devices', { path: path.trim(), product, tag });
    await reloadPlant();
    go(url`/devices/${device.key}/offline`);
  };
  return (
    <FormDialog title="Plan a device" verb="Add" work={add}>
      <Field
        label="Path"
        value={path}
        onChange={setPath}
        isRequired
        hint={
          chosen?.offline
            ? `A name for its bus, then its address: ${chosen.networks?.[0] ?? ''}://line1,5`
            : 'A host, then a port and an address for each hop: 10.0.0.5,1,3,2,12'
        }
      />
      <label class="field">
        <span>Product</span>
        <select required value={product} onChange={(event) => setProduct(event.currentTarget.value)}>
          <option value="">Choose from the catalogue…</option>
          {catalog.data?.entries.map((entry) => (
            <option key={entry.id} value={entry.id}>
              {entry.identity.product_name} {versionText(entry)}, {entry.identity.vendor_name}
              {entry.offline && ` (${busTitle(entry.networks?.[0] ?? '')})`}
            </option>
          ))}
        </select>
      </label>
      <Field label="Tag" value={tag} onChange={setTag} />
      {catalog.data?.entries.length === 0 && (
        <Notice kind="info">The catalogue is empty. Add the device's EDS file there first.</Notice>
      )}
      <FailureNotice failure={catalog.failure} />
    </FormDialog>
  );
}

/** `near` is how its path starts. */
export function planDevice(near = ''): void {
  withProject(() => openDialog(<AddDevice near={near} />));
}

export function removeDevice(device: Device): void {
  const remove = async (): Promise<void> => {
    await api('DELETE', url`/devices/${device.key}?version=${device.version}`);
    go('/network');
  };
  openDialog(
    <FormDialog title="Remove from the project?" verb="Remove" isDanger work={remove}>
      <p>
        {device.tag ?? productName(device)} at {device.path} loses its tag, notes and values in the project. The
        device itself is not touched.
      </p>
    </FormDialog>,
  );
}
