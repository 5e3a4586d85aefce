// The two tabs with parameters. Edits go to the device in one, and to the project in the other.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { api, url } from '../../api/client';
import { useAction, type Loaded } from '../../api/hooks';
import type { Device, Failure, ParameterView } from '../../api/types';
import { clockText, countOf } from '../../model/text';
import { isSameValue, valueText } from '../../model/values';
import { Check, IconButton } from '../../parts/controls';
import { Empty, FailureNotice, Notice, Pending } from '../../parts/states';
import { toast } from '../../parts/toast';
import { useEdits, type Edits } from '../../state/edits';
import { useLive } from '../../state/live';
import { isEngineer, mayWrite, plant, reloadPlant } from '../../state/plant';
import { previewChange } from '../../work/change';
import { OtherUnitNotice } from '../../work/change-views';
import { saveAsProject } from '../../work/project';
import { Advice, EdsButtons } from './advice';
import { ParameterTable } from './parameter-table';

interface Props {
  device: Device;
  online: Loaded<ParameterView>;
  stored: Loaded<ParameterView>;
}

function assignmentsOf(edits: Edits): { name: string; value: string }[] {
  return [...edits].map(([name, { text }]) => ({ name, value: text }));
}

export function NoParameters({ device, view }: { device: Device; view: ParameterView }): JSX.Element {
  if (view.description || device.own_dtm)
    return (
      <Empty icon="file" title="No parameters">
        <p>
          {view.description ? `Its description, ${view.description}` : `Its DTM, ${device.own_dtm ?? ''}`},
          describes none.
        </p>
      </Empty>
    );
  return (
    <Empty icon="no-eds" title="No EDS">
      <p>
        The device answers, but says nothing of its parameters. Fetch its EDS from it, or add the vendor's file
        to the catalogue.
      </p>
      <EdsButtons device={device} />
    </Empty>
  );
}

export function LiveStopped({ failure }: { failure: Failure }): JSX.Element {
  return (
    <Notice kind="silent">The live values have stopped, and what is shown is old. {failure.message}</Notice>
  );
}

function ReadState({ online }: Pick<Props, 'online'>): JSX.Element {
  if (online.isLoading) return <span class="spinner" />;
  if (!online.data) return <button onClick={online.reload}>Read the device to compare</button>;
  return (
    <>
      <IconButton icon="again" label="Read the device again" onClick={online.reload} />
      <span class="muted">Read at {clockText(online.time ?? 0)}</span>
    </>
  );
}

export function OnlineTab({ device, online, stored }: Props): JSX.Element {
  const [edits, setEdits] = useEdits(device, 'parameters');
  const [isLiveOn, setLiveOn] = useState(true);
  const [liveIds, setLiveIds] = useState<string[]>([]);
  const live = useLive(device.path, online.data, isLiveOn && online.data ? liveIds : []);
  const view = online.data;
  if (!view) {
    return (
      <Pending loaded={online} doing="Reading the device">
        {device.data_set_values !== undefined && (
          <a class="button" href={url`/devices/${device.key}/offline`}>
            Work offline
          </a>
        )}
      </Pending>
    );
  }
  if (view.parameters.length === 0) return <NoParameters device={device} view={view} />;

  const review = (): void =>
    previewChange({
      title: 'Write to the device',
      route: url`/devices/${device.key}/set`,
      body: { assignments: assignmentsOf(edits) },
      edits,
      onDone: (change) => change.devices?.every((result) => !result.error) && setEdits(new Map()),
    });
  return (
    <ParameterTable
      side="device"
      view={view}
      other={stored.data}
      edits={edits}
      onEdits={mayWrite() ? setEdits : undefined}
      live={isLiveOn ? live : { ...live, failure: { kind: 'cancelled', message: '' } }}
      onLiveIds={setLiveIds}
      verb={`Review ${countOf(edits.size, 'edit')}…`}
      onSubmit={review}
      tools={
        <>
          <Check label="Live" isOn={isLiveOn} onChange={setLiveOn} />
          <ReadState online={online} />
        </>
      }
    >
      <OtherUnitNotice path={device.key} found={view.device} />
      {device.faulted && <Advice device={device} condition="faulted" />}
      {!view.description && !device.own_dtm && <Advice device={device} condition="no-eds" />}
      {isLiveOn && live.failure && <LiveStopped failure={live.failure} />}
    </ParameterTable>
  );
}

export function OfflineTab({ device, online, stored }: Props): JSX.Element {
  const project = plant.value?.project;
  const [edits, setEdits] = useEdits(device, 'offline');
  const action = useAction();
  if (!project) {
    return (
      <Empty icon="folder" title="Offline values are kept in a project">
        <p>There you can prepare a device's settings without the device, and download them later.</p>
        {isEngineer() && <button onClick={() => saveAsProject()}>Save the plant as a project…</button>}
      </Empty>
    );
  }
  if (device.data_set_values === undefined && device.own_dtm) {
    return (
      <Empty icon="file" title="No offline values">
        <p>Editing offline needs a description file, and its DTM, {device.own_dtm}, works without one.</p>
      </Empty>
    );
  }
  if (device.data_set_values === undefined) {
    return (
      <Empty icon="no-eds" title="No EDS">
        <p>Its values can be edited offline once the catalogue has its EDS.</p>
        <EdsButtons device={device} />
      </Empty>
    );
  }
  const view = stored.data;
  if (!view) return <Pending loaded={stored} doing="Reading the project" />;
  if (view.parameters.length === 0) return <NoParameters device={device} view={view} />;

  const isOffline = device.state === 'offline';
  const overtaken = view.parameters.filter((each) => !isSameValue(edits.get(each.id)?.from ?? each, each));
  const save = async (): Promise<void> => {
    await api('PATCH', url`/devices/${device.key}/data-set`, {
      version: view.version,
      assignments: assignmentsOf(edits),
    });
    await reloadPlant();
    setEdits(new Map());
    toast(isOffline ? 'Saved in the project.' : 'Saved in the project. A download writes them to the device.');
  };
  const acknowledge = (): void =>
    setEdits(
      new Map(
        [...edits].map(([id, edit]) => [
          id,
          { ...edit, from: overtaken.find((each) => each.id === id) ?? edit.from },
        ]),
      ),
    );
  return (
    <ParameterTable
      side="project"
      view={view}
      other={online.data}
      edits={edits}
      onEdits={isEngineer() ? setEdits : undefined}
      verb={`Save ${countOf(edits.size, 'edit')} in the project`}
      onSubmit={overtaken.length > 0 ? undefined : () => action.run(save)}
      tools={!isOffline && <ReadState online={online} />}
    >
      <FailureNotice failure={action.failure ?? online.failure} />
      {overtaken.length > 0 && !action.isBusy && (
        <Notice kind="problem">
          <span>
            Changed elsewhere while you edited:{' '}
            {overtaken.map((each) => `${each.name} is now ${valueText(each, each.units)}`).join(', ')}.
          </span>
          <button onClick={acknowledge}>Keep my edits</button>
        </Notice>
      )}
    </ParameterTable>
  );
}
