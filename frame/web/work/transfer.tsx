// Upload is from device to project, and download from project to device.
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { api } from '../api/client';
import { useAction } from '../api/hooks';
import type { Device, Upload } from '../api/types';
import { countOf, productName, sentence } from '../model/text';
import { closeDialog, Dialog, openDialog } from '../parts/dialog';
import { Busy, FailureNotice, Notice } from '../parts/states';
import { draftId, drafts } from '../state/edits';
import { plant } from '../state/plant';
import { previewChange } from './change';
import { LeftOutNotice } from './change-views';
import { withProject } from './project';

/** Without a device, the whole plant. */
export interface Scope {
  device?: Device;
  isBranch?: boolean;
}

function nameOf({ device, isBranch }: Scope): string {
  if (!device) return 'the whole plant';
  return `${device.tag ?? productName(device)}${isBranch ? ' and all behind it' : ''}`;
}

function UploadResult({ upload }: { upload: Upload }): JSX.Element {
  const values = upload.devices.reduce((sum, each) => sum + each.values, 0);
  return (
    <>
      <Notice kind={values > 0 ? 'done' : 'info'}>
        Uploaded {countOf(values, 'setting')} of {countOf(upload.devices.length, 'device')}.
        {upload.without_settings > 0 &&
          ` ${countOf(upload.without_settings, 'device has', 'devices have')} no setting that is known, perhaps for want of an EDS.`}
      </Notice>
      {upload.failures.map(({ path, error }) => (
        <Notice key={path} kind="faulted">
          {path}: {sentence(error.message)}
        </Notice>
      ))}
      {upload.devices.map((each) => (
        <LeftOutNotice key={each.path} list={each.unread} kind="problem" how={`of ${each.path} was not read`} />
      ))}
    </>
  );
}

function UploadDialog({ scope }: { scope: Scope }): JSX.Element {
  const action = useAction();
  const [result, setResult] = useState<Upload>();
  const abort = useMemo(() => new AbortController(), []);
  useEffect(() => () => abort.abort(), []);
  const [body] = useState({
    device: scope.device?.path,
    branch: scope.isBranch,
    version: plant.value?.document.version,
  });
  const upload = (): void =>
    action.run(async () => setResult(await api<'Upload'>('POST', '/upload', body, abort.signal)));
  return (
    <Dialog title={`Upload from ${nameOf(scope)}`}>
      <div class="body">
        {result ? (
          <UploadResult upload={result} />
        ) : (
          <p>
            This reads the settings into the project, where they replace the values that it has. No device is
            written to.
          </p>
        )}
        {action.isBusy && <Busy>Reading…</Busy>}
        <FailureNotice failure={action.failure} />
      </div>
      <footer>
        <button onClick={closeDialog}>{result ? 'Close' : 'Cancel'}</button>
        {!result && !action.isBusy && (
          <button class="primary" onClick={upload}>
            Upload
          </button>
        )}
      </footer>
    </Dialog>
  );
}

export function upload(scope: Scope): void {
  withProject(() => openDialog(<UploadDialog scope={scope} />));
}

export function download(scope: Scope): void {
  const unsaved = drafts.value.filter(
    ({ id, tab }) =>
      tab === 'offline' && (!scope.device || scope.isBranch || id === draftId(scope.device, tab)),
  );
  previewChange({
    caution:
      unsaved.length > 0
        ? `Offline edits of ${unsaved.map(({ name }) => name).join(', ')} are not saved in the project, and will not be written.`
        : undefined,
    title: `Download to ${nameOf(scope)}`,
    route: '/download',
    body: { device: scope.device?.path, branch: scope.isBranch },
  });
}
