// FDT documents that come in: to import, to check, or to carry out.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { api, ApiError, url } from '../api/client';
import { useAction } from '../api/hooks';
import type { Change, Device, Schemas } from '../api/types';
import { countOf, sentence } from '../model/text';
import { Check, Field, FileButton } from '../parts/controls';
import { closeDialog, Dialog, InfoDialog, openDialog } from '../parts/dialog';
import { Busy, FailureNotice, Notice } from '../parts/states';
import { reloadPlant } from '../state/plant';
import { previewChange } from './change';
import { withProject } from './project';

function formOf(files: File[]): FormData {
  if (files.reduce((sum, file) => sum + file.size, 0) > 64 * 2 ** 20)
    throw new ApiError({
      kind: 'too-large',
      message: 'These files are larger than the limit of 64 MiB together. Zip them, or use "fieldframe fdt".',
    });
  const form = new FormData();
  for (const file of files) form.append('file', file, file.name);
  return form;
}

function WorkDialog({ title, work }: { title: string; work: () => Promise<ComponentChildren> }): JSX.Element {
  const action = useAction();
  const [result, setResult] = useState<ComponentChildren>();
  useEffect(() => action.run(async () => setResult(await work())), []);
  return (
    <InfoDialog title={title} isWide>
      <div class="body">
        {action.isBusy && <Busy>Reading the documents…</Busy>}
        <FailureNotice failure={action.failure} />
        {result}
      </div>
    </InfoDialog>
  );
}

function ImportSummary({ done }: { done: Schemas['FdtImport'] }): JSX.Element {
  return (
    <>
      <Notice kind="done">
        {countOf(done.added, 'device')} added, {done.changed} changed, {done.unchanged} the same. Nothing was
        written to any device.
      </Notice>
      {done.remarks.map((remark, index) => (
        <Notice key={index} kind="problem">
          {sentence(remark)}
        </Notice>
      ))}
    </>
  );
}

/** A whole export, or with `device` that one's documents. */
export function importDocuments(files: File[], device?: Device): void {
  const work = async (): Promise<JSX.Element> => {
    const route = device ? url`/devices/${device.key}/fdt-import` : '/fdt/import';
    const done = await api<'FdtImport'>('POST', route, formOf(files));
    await reloadPlant();
    return <ImportSummary done={done} />;
  };
  if (files.length > 0) withProject(() => openDialog(<WorkDialog title="Import FDT documents" work={work} />));
}

function checkDocuments(files: File[]): void {
  const work = async (): Promise<JSX.Element[]> =>
    (await api<'FdtValidation'>('POST', '/fdt/validation', formOf(files))).documents.map((each, index) => (
      <Notice key={index} kind={each.valid ? 'done' : 'faulted'}>
        {each.name}: {each.valid ? `valid: ${each.kind ?? ''}` : each.message}
      </Notice>
    ));
  if (files.length > 0) openDialog(<WorkDialog title="Check FDT documents" work={work} />);
}

/** Windows saves FDT documents as UTF-16 too. */
async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder(bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8').decode(bytes);
}

function showAnswers({ documents = [] }: Change): void {
  openDialog(
    <InfoDialog title="The answers" isWide>
      <div class="body">
        {documents.map(({ request, kind, failed, summary, text }, index) => (
          <div key={index}>
            <Notice kind={failed ? 'faulted' : 'done'}>
              {request}: {sentence(summary)}
            </Notice>
            <details>
              <summary>{kind}</summary>
              <pre style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>{text}</pre>
            </details>
          </div>
        ))}
      </div>
    </InfoDialog>,
  );
}

function ExchangeDialog({ files }: { files: File[] }): JSX.Element {
  const [channel, setChannel] = useState('');
  const [connected, setConnected] = useState(false);
  const action = useAction();
  const run = async (): Promise<void> => {
    const documents = await Promise.all(
      files.map(async (file) => ({ name: file.name, text: await textOf(file) })),
    );
    const order = { route: '/fdt/exchange', body: { documents, channel: channel.trim(), connected } };
    const preview = await api<'Change'>('POST', order.route, order.body);
    if (preview.stage === 'done') return showAnswers(preview);
    // The preview's dialog closes after it has told us.
    const onDone = (change: Change): void => queueMicrotask(() => showAnswers(change));
    const words = { confirm: 'Send the requests', doing: 'Sending' };
    previewChange({ ...order, title: 'These requests are writes', preview, words, onDone });
  };
  return (
    <Dialog title="Carry out FDT requests">
      <div class="body">
        <p>They go to the addresses that they name, in this order. Writes are shown first.</p>
        <ol>
          {files.map((file, index) => (
            <li key={index}>{file.name}</li>
          ))}
        </ol>
        <Field
          label="Channel"
          value={channel}
          onChange={setChannel}
          hint="Only if they address the nodes behind a bridge: its path and port, as 10.0.0.5,1,3,2"
        />
        <Check label="Connected" isOn={connected} onChange={setConnected} />
        <FailureNotice failure={action.failure} />
      </div>
      <footer>
        {action.isBusy && <span class="spinner" />}
        <button onClick={closeDialog}>Cancel</button>
        <button class="primary" onClick={() => action.run(run)}>
          Carry out
        </button>
      </footer>
    </Dialog>
  );
}

function exchangeDocuments(files: File[]): void {
  const sorted = files.toSorted((one, other) => one.name.localeCompare(other.name, 'en', { numeric: true }));
  if (files.length > 0) openDialog(<ExchangeDialog files={sorted} />);
}

export function FdtCard(): JSX.Element {
  return (
    <section class="card">
      <h2>FDT documents</h2>
      <p class="muted">
        The XML of IEC TR 62453-51-20. Import an exported project as its zip archive, or as all its files. The
        inventory has the exports.
      </p>
      <div class="buttons">
        <FileButton label="Import…" isMany onFiles={importDocuments} />
        <FileButton label="Check…" isMany onFiles={checkDocuments} />
        <FileButton label="Carry out requests…" isMany onFiles={exchangeDocuments} />
      </div>
    </section>
  );
}
