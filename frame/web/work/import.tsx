// Bringing description files into the catalogue.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { api, ApiError, url } from '../api/client';
import { useAction } from '../api/hooks';
import type { Device, Import } from '../api/types';
import { countOf } from '../model/text';
import { closeDialog, InfoDialog, openDialog } from '../parts/dialog';
import { Busy, FailureNotice, Notice } from '../parts/states';

const largestRequest = 64 * 2 ** 20;

function ImportResult({ result }: { result: Import }): JSX.Element {
  const count = (state: string): number => result.files.filter((file) => file.state === state).length;
  return (
    <>
      <Notice kind={count('added') > 0 ? 'done' : 'info'}>
        Added {countOf(count('added'), 'description')}.
        {count('already-there') > 0 && ` ${count('already-there')} there already.`}
        {result.passed_over > 0 && ` ${countOf(result.passed_over, 'other file')} passed over.`} {result.remark}
      </Notice>
      {result.files.map(({ source, reason, entry, findings = 0 }, index) =>
        reason ? (
          <Notice key={index} kind="faulted">
            {source} was not added: {reason}
          </Notice>
        ) : (
          findings > 0 && (
            <Notice key={index} kind="problem">
              {source} has{' '}
              <a href={url`/catalogue/${entry?.id ?? ''}`} onClick={closeDialog}>
                {countOf(findings, 'finding')}
              </a>
              , and is used as far as it can be read.
            </Notice>
          )
        ),
      )}
    </>
  );
}

interface ImportProps {
  title: string;
  work: (signal: AbortSignal) => Promise<Import>;
  afterFailure?: string;
}

function ImportDialog({ title, work, afterFailure }: ImportProps): JSX.Element {
  const action = useAction();
  const [result, setResult] = useState<Import>();
  useEffect(() => {
    const abort = new AbortController();
    action.run(async () => setResult(await work(abort.signal)));
    return () => abort.abort();
  }, []);
  const { failure } = action;
  return (
    <InfoDialog title={title}>
      <div class="body">
        {result ? <ImportResult result={result} /> : !failure && <Busy>Reading…</Busy>}
        <FailureNotice failure={failure} />
        {failure && afterFailure && <p>{afterFailure}</p>}
      </div>
    </InfoDialog>
  );
}

export function importFiles(chosen: File[] | Promise<File[]>): void {
  const work = async (signal: AbortSignal): Promise<Import> => {
    const files = await chosen;
    if (files.reduce((sum, file) => sum + file.size, 0) > largestRequest)
      throw new ApiError({
        kind: 'too-large',
        message:
          'These files are larger than the limit of 64 MiB together. Add them in parts, or with "fieldframe catalog add".',
      });
    const form = new FormData();
    for (const file of files) form.append('file', file, file.name);
    return api<'Import'>('POST', '/catalog', form, signal);
  };
  openDialog(<ImportDialog title="Add to the catalogue" work={work} />);
}

export function fetchDescription(device: Pick<Device, 'key'>): void {
  const work = (signal: AbortSignal): Promise<Import> =>
    api<'Import'>('POST', url`/devices/${device.key}/description`, {}, signal);
  openDialog(
    <ImportDialog
      title={`Fetch the EDS from ${device.key}`}
      work={work}
      afterFailure="Not every device stores its EDS. Get the file from its vendor, and drop it on the catalogue."
    />,
  );
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    for (const each of batch) files.push(...(await filesIn(each)));
  }
}

/** With all that is in dropped folders. Call it within the event. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  const dropped = [...transfer.items].map((item) => item.webkitGetAsEntry() ?? item.getAsFile());
  const lists = dropped.map(async (each) => (each instanceof File ? [each] : each ? filesIn(each) : []));
  return (await Promise.all(lists)).flat();
}
