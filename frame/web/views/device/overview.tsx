import type { ComponentChildren, JSX } from 'preact';
import { api, url } from '../../api/client';
import { useAction } from '../../api/hooks';
import type { Device } from '../../api/types';
import { conditionsOf } from '../../model/condition';
import type { PlantModel } from '../../model/plant';
import { busTitle, productName, revisionText, sentence, timeText } from '../../model/text';
import { Field, onSubmit, PathToCopy } from '../../parts/controls';
import { FailureNotice, Notice } from '../../parts/states';
import { toast } from '../../parts/toast';
import { useEdits } from '../../state/edits';
import { isEngineer, mayWrite, reloadPlant } from '../../state/plant';
import { previewChange } from '../../work/change';
import { removeDevice, saveAsProject } from '../../work/project';
import { download, upload } from '../../work/transfer';
import { Advice } from './advice';
import { DtmCard } from './dtm';
import { ExportCard } from './layout';

function Facts({ facts }: { facts: [string, ComponentChildren][] }): JSX.Element {
  return (
    <dl class="facts">
      {facts.map(
        ([name, value]) =>
          !!value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function IdentityCard({ device }: { device: Device }): JSX.Element {
  const named = (name: string | null, code: number | null): string =>
    code === null ? (name ?? '') : `${name ?? ''} (${code})`;
  const { match, file, revision } = device.description;
  const word = device.status?.toString(16).toUpperCase().padStart(4, '0');
  return (
    <section class="card">
      <h3>Identity</h3>
      <Facts
        facts={[
          ['Product', named(productName(device), device.product_code)],
          ['Vendor', named(device.vendor_name, device.vendor_id)],
          ['Type', named(device.device_type_name, device.device_type)],
          ['Revision', revisionText(device.revision)],
          ['Serial', device.serial && <code>{device.serial}</code>],
          ['Status', word && `${device.status_text ?? ''} (0x${word})`],
          ['Last seen', device.last_seen ? timeText(device.last_seen) : 'never'],
          [
            'EDS',
            match === 'exact'
              ? file
              : match === 'compatible'
                ? `${file ?? ''}, for revision ${revisionText(revision)}`
                : device.own_dtm
                  ? `none; the DTM ${device.own_dtm} needs none`
                  : device.state !== 'offline' && 'none',
          ],
        ]}
      />
    </section>
  );
}

function RoutesCard({ device, plant }: { device: Device; plant: PlantModel }): JSX.Element {
  const gateway = plant.gatewayOf(device.path);
  const isGateway = plant.devices.some((each) => each.path.startsWith(`${device.path},`));
  return (
    <section class="card">
      <h3>Routes</h3>
      <Facts
        facts={[
          ['Path', <PathToCopy path={device.path} />],
          [
            'Also at',
            device.other_paths.length > 0 &&
              device.other_paths.map((path) => (
                <div key={path}>
                  <PathToCopy path={path} />
                </div>
              )),
          ],
          ['Network', busTitle(device.network)],
          ['Owned by', device.owned_by && `the master at node ${device.owned_by.address ?? '(not seen)'}`],
          [
            'Behind',
            gateway && <a href={url`/devices/${gateway.key}`}>{gateway.tag ?? productName(gateway)}</a>,
          ],
          ...device.ports.map(({ number, network, address, note }): [string, string] => [
            `Port ${number}`,
            `${busTitle(network)}${address === undefined ? '' : `, as ${address}`}${note ? `. Not scanned: ${note}` : ''}`,
          ]),
        ]}
      />
      {isGateway && isEngineer() && (
        <div class="buttons">
          <button onClick={() => upload({ device, isBranch: true })}>Upload this branch…</button>
          {mayWrite() && plant.project && (
            <button onClick={() => download({ device, isBranch: true })}>Download to this branch…</button>
          )}
        </div>
      )}
    </section>
  );
}

function TagForm({ device }: { device: Device }): JSX.Element {
  const [edits, setEdits] = useEdits(device, 'overview');
  const action = useAction();
  const stored = { tag: device.tag ?? '', notes: device.notes ?? '' };
  const shown = { tag: edits.get('tag')?.text ?? stored.tag, notes: edits.get('notes')?.text ?? stored.notes };
  const isOvertaken = Object.entries(stored).some(
    ([field, text]) => (edits.get(field)?.from.text ?? text) !== text,
  );
  const edit = (field: keyof typeof stored, text: string): void =>
    setEdits(
      new Map(edits).set(field, {
        text,
        from: edits.get(field)?.from ?? { text: stored[field], value: null, raw: null },
      }),
    );
  const save = async (): Promise<void> => {
    await api('PATCH', url`/devices/${device.key}`, {
      version: device.version,
      tag: shown.tag,
      notes: shown.notes,
    });
    await reloadPlant();
    setEdits(new Map());
    toast('Saved in the project.');
  };
  return (
    <form onSubmit={onSubmit(() => isOvertaken || action.run(save))}>
      <Field label="Tag" value={shown.tag} onChange={(tag) => edit('tag', tag)} />
      <label class="field">
        <span>Notes</span>
        <textarea rows={3} value={shown.notes} onInput={(event) => edit('notes', event.currentTarget.value)} />
      </label>
      {isOvertaken && !action.isBusy && (
        <Notice kind="problem">
          Changed elsewhere while you typed. The tag is now “{device.tag}”, and the notes “{device.notes}”.
        </Notice>
      )}
      <FailureNotice failure={action.failure} />
      <div class="buttons">
        {isOvertaken && !action.isBusy ? (
          <button type="button" class="danger" onClick={() => action.run(save)}>
            Replace that with mine
          </button>
        ) : (
          <button class="primary" disabled={edits.size === 0}>
            Save
          </button>
        )}
        {edits.size > 0 && (
          <button type="button" onClick={() => setEdits(new Map())}>
            Discard
          </button>
        )}
        <span class="grow" />
        <button type="button" onClick={() => removeDevice(device)}>
          Remove from project…
        </button>
      </div>
    </form>
  );
}

function ProjectCard({ device, plant }: { device: Device; plant: PlantModel }): JSX.Element {
  return (
    <section class="card">
      <h3>In the project</h3>
      {!isEngineer() ? (
        <Facts
          facts={[
            ['Tag', device.tag ?? 'none'],
            ['Notes', device.notes ?? 'none'],
          ]}
        />
      ) : plant.project ? (
        <TagForm device={device} />
      ) : (
        <>
          <p>Tags, notes and offline values are kept in a project.</p>
          <div class="buttons">
            <button onClick={() => saveAsProject()}>Save the plant as a project…</button>
          </div>
        </>
      )}
    </section>
  );
}

export function OverviewTab({ device, plant }: { device: Device; plant: PlantModel }): JSX.Element {
  const all = conditionsOf(device, plant);
  const save = (): void =>
    previewChange({ title: 'Save in the device', route: url`/devices/${device.key}/save`, body: {} });
  return (
    <div class="sheet">
      {all.map(
        (condition) =>
          condition !== 'problem' && <Advice key={condition} device={device} condition={condition} />,
      )}
      {plant.problemsOf(device).map((problem, index) => (
        <Notice key={index} kind="problem">
          {problem.path}: {sentence(problem.message)}
        </Notice>
      ))}
      <div class="cards">
        <IdentityCard device={device} />
        <RoutesCard device={device} plant={plant} />
        <ProjectCard device={device} plant={plant} />
        {device.state !== 'offline' && <DtmCard device={device} isSaved={!!plant.project} />}
        {device.data_set_values !== undefined && <ExportCard device={device} />}
        {mayWrite() && device.state === 'present' && (
          <section class="card">
            <h3>After a change that was cut off</h3>
            <p>
              Some devices keep new values through a power cycle only after a Save. Every change sends one,
              unless it is cut off before that.
            </p>
            <div class="buttons">
              <button onClick={save}>Save in the device…</button>
            </div>
          </section>
        )}
      </div>
    </div>
  );
}
