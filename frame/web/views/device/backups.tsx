import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { api, url } from '../../api/client';
import { useAction, useCurrent, type Loaded } from '../../api/hooks';
import type { Answer, Backup, Device } from '../../api/types';
import { countOf, isSameProduct, productName, revisionText, timeText } from '../../model/text';
import { Field, FileButton, IconButton } from '../../parts/controls';
import { FormDialog, openDialog } from '../../parts/dialog';
import { Empty, FailureNotice, Notice, Pending } from '../../parts/states';
import { isEngineer, mayWrite } from '../../state/plant';
import { previewChange } from '../../work/change';
import { LeftOutNotice } from '../../work/change-views';

/** Those of the device's product, newest first. */
export function useBackups(device: Device): [Backup[] | undefined, Loaded<Answer<'Backups'>>] {
  const loaded = useCurrent<'Backups'>('/backups', 'backups');
  const backups = loaded.data?.backups.filter((backup) => isSameProduct(backup.device, device));
  return [backups?.sort((one, other) => other.time.localeCompare(one.time)), loaded];
}

function BackUpDialog({
  device,
  onMade,
}: {
  device: Device;
  onMade: (made: Answer<'BackupMade'>) => void;
}): JSX.Element {
  const [name, setName] = useState(() =>
    `${device.tag ?? productName(device)} ${timeText(Date.now()).replaceAll(':', '')}`.replace(
      /[^\p{L}\d_-]+/gu,
      '-',
    ),
  );
  const backUp = async (): Promise<void> =>
    onMade(await api<'BackupMade'>('POST', url`/devices/${device.key}/backup`, { name: name.trim() }));
  return (
    <FormDialog title="Back up the settings" verb="Back up" work={backUp}>
      <Field
        label="Name"
        value={name}
        onChange={setName}
        isRequired
        hint="The command line can restore and compare the same file."
      />
    </FormDialog>
  );
}

function askToDelete({ name }: Backup): void {
  openDialog(
    <FormDialog
      title="Delete this backup?"
      verb="Delete"
      isDanger
      work={() => api('DELETE', url`/backups/${name}`)}
    >
      <p>The file {name} is deleted for good.</p>
    </FormDialog>,
  );
}

function BackupRow({ backup, device }: { backup: Backup; device: Device }): JSX.Element {
  const { name } = backup;
  const restore = (): void =>
    previewChange({
      title: `Restore ${name}`,
      route: url`/devices/${device.key}/restore`,
      body: { backup: name },
    });
  return (
    <tr>
      <td>
        <a href={url`/api/v1/backups/${name}`} download={name} title="Save a copy of the file">
          {name}
        </a>
      </td>
      <td>{timeText(backup.time)}</td>
      <td>
        {backup.device.serial === device.serial ? (
          'This device'
        ) : (
          <code title={`Serial ${backup.device.serial ?? '?'}`}>{backup.path}</code>
        )}
      </td>
      <td>{revisionText(backup.device.revision)}</td>
      <td>{backup.values}</td>
      <td>
        <span class="buttons">
          <a class="button" href={url`/devices/${device.key}/compare?with=backup:${name}`}>
            Compare
          </a>
          {mayWrite() && <button onClick={restore}>Restore…</button>}
          {isEngineer() && (
            <IconButton icon="close" label={`Delete ${name}`} onClick={() => askToDelete(backup)} />
          )}
        </span>
      </td>
    </tr>
  );
}

export function BackupsTab({ device }: { device: Device }): JSX.Element {
  const [backups, loaded] = useBackups(device);
  const [made, setMade] = useState<Answer<'BackupMade'>>();
  const [brought, setBrought] = useState<Backup>();
  const action = useAction();
  const bringIn = ([file]: File[]): void =>
    file && action.run(async () => setBrought(await api<'Backup'>('PUT', url`/backups/${file.name}`, file)));
  return (
    <div class="column">
      <div class="toolbar">
        {isEngineer() && (
          <button class="primary" onClick={() => openDialog(<BackUpDialog device={device} onMade={setMade} />)}>
            Back up now…
          </button>
        )}
        {isEngineer() && <FileButton label="Bring in a file…" onFiles={bringIn} />}
        <span class="muted grow">
          Backups of this product, from any device. A replacement can take those of the one before it.
        </span>
      </div>
      <FailureNotice failure={action.failure} />
      {made && (
        <Notice kind="done">
          Saved {countOf(made.values, 'value')} in {made.file}.
        </Notice>
      )}
      {made && <LeftOutNotice list={made.unread} kind="problem" how="is not in the backup" />}
      {made && <LeftOutNotice list={made.live_values} kind="info" how="is not in the backup" />}
      {brought && !isSameProduct(brought.device, device) && (
        <Notice kind="info">
          {brought.name} is of another product, {productName(brought.device)}, and is listed with those devices.
        </Notice>
      )}
      {loaded.data?.unusable.slice(0, 3).map((reason) => (
        <Notice key={reason} kind="problem">
          {reason}
        </Notice>
      ))}
      {!backups ? (
        <Pending loaded={loaded} doing="Looking for backups" />
      ) : backups.length === 0 ? (
        <Empty icon="file" title="No backup of this product yet">
          <p>A backup keeps all settings of the device in one file.</p>
        </Empty>
      ) : (
        <div class="sheet">
          <table>
            <thead>
              <tr>
                <th>File</th>
                <th>Made</th>
                <th>From</th>
                <th>Rev</th>
                <th>Values</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {backups.map((backup) => (
                <BackupRow key={backup.name} backup={backup} device={device} />
              ))}
            </tbody>
          </table>
        </div>
      )}
    </div>
  );
}
