import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { api, url } from '../../api/client';
import { useAction, useGet } from '../../api/hooks';
import type { Device, Schemas } from '../../api/types';
import {
  allowedText,
  dataText,
  intervalText,
  rpiText,
  wordsOf,
  type Chosen,
  type DeviceIo,
} from '../../model/connections';
import type { PlantModel } from '../../model/plant';
import { sentence } from '../../model/text';
import { Check, Field } from '../../parts/controls';
import { FormDialog, openDialog } from '../../parts/dialog';
import { Empty, FailureNotice, Label, Notice, Pending } from '../../parts/states';
import { Table } from '../../parts/table';
import { isEngineer } from '../../state/plant';
import { ConnectionDialog } from '../../work/connection';
import { withProject } from '../../work/project';

interface Shown {
  device: Device;
  io: DeviceIo;
}

function askToRemove({ device, io }: Shown, { id }: Chosen): void {
  const remove = (): Promise<unknown> =>
    api('DELETE', url`/devices/${device.key}/connections?id=${id}&version=${io.version}`);
  openDialog(
    <FormDialog title={`Remove the connection ${id}?`} verb="Remove" isDanger work={remove}>
      <p>Its place in the scanner's images becomes free. No other connection moves.</p>
    </FormDialog>,
  );
}

function ChosenCard({ device, io, plant }: Shown & { plant: PlantModel }): JSX.Element {
  const edit = (chosen?: Chosen): void =>
    openDialog(<ConnectionDialog device={device} plant={plant} io={io} chosen={chosen} />);
  const canAdd = io.network === 'componet' || io.possible.some(({ obstacle }) => obstacle === '');
  return (
    <section class="card">
      <h3>Chosen connections</h3>
      {io.connections.length === 0 ? (
        <p class="muted">None yet, so it is on no scan list.</p>
      ) : (
        <Table titles={['Id', 'Connection', 'RPI', 'Input', 'Output', 'Keying', 'Scanner', '']}>
          {io.connections.map(({ chosen, resolved, error }) => (
            <tr key={chosen.id}>
              <td>{chosen.id}</td>
              {resolved ? (
                <>
                  <td>{resolved.kind === 'cip' ? resolved.name : wordsOf(resolved.name)}</td>
                  <td>{rpiText(resolved)}</td>
                  <td>{dataText(resolved.input.size, chosen.input?.offset)}</td>
                  <td>{dataText(resolved.output.size, chosen.output?.offset)}</td>
                  <td>{resolved.kind !== 'componet' && resolved.keying}</td>
                  <td>{chosen.scanner ?? (resolved.kind === 'cip' ? 'not named' : 'its gateway')}</td>
                </>
              ) : (
                <td colSpan={6}>
                  <Label look={['Unusable', 'faulted', 'faulted']} /> {sentence(error ?? '')}
                </td>
              )}
              <td>
                {isEngineer() && (
                  <div class="buttons">
                    <button aria-label={`Change ${chosen.id}`} onClick={() => edit(chosen)}>
                      Change…
                    </button>
                    <button
                      aria-label={`Remove ${chosen.id}`}
                      onClick={() => askToRemove({ device, io }, chosen)}
                    >
                      Remove…
                    </button>
                  </div>
                )}
              </td>
            </tr>
          ))}
        </Table>
      )}
      <div class="buttons">
        {isEngineer() && canAdd && (
          <button class="primary" onClick={() => (plant.project ? edit() : withProject(() => undefined))}>
            Add a connection…
          </button>
        )}
        {io.connections.length > 0 && <a href="/io">See the scan lists and the I/O map</a>}
      </div>
    </section>
  );
}

function PossibleCard({ io }: { io: DeviceIo }): JSX.Element {
  return (
    <section class="card">
      <h3>What its description offers</h3>
      <Table titles={['Connection', 'Type', 'RPI', 'Input bytes', 'Output bytes', 'Remark']}>
        {io.possible.map((each) => (
          <tr key={each.id} title={each.help}>
            <td>{each.kind === 'cip' ? each.name : wordsOf(each.name)}</td>
            <td>{wordsOf(each.type)}</td>
            <td>{allowedText(each.input.rpi, intervalText)}</td>
            <td>{each.input.size.default}</td>
            <td>{each.output.size.default}</td>
            <td class="muted">{each.obstacle ? sentence(each.obstacle) : each.is_default && 'Default'}</td>
          </tr>
        ))}
      </Table>
    </section>
  );
}

function ChannelDialog({ device, io, channel }: Shown & { channel: Schemas['ProcessChannel'] }): JSX.Element {
  const [tag, setTag] = useState(channel.tag);
  const [isProtected, setProtected] = useState(channel.is_protected);
  const save = (): Promise<unknown> =>
    api('PATCH', url`/devices/${device.key}/channels`, {
      version: io.version,
      channel: channel.id,
      tag,
      is_protected: isProtected,
    });
  return (
    <FormDialog title={`Process channel ${channel.name}`} verb="Save" work={save}>
      <Field label="Tag" value={tag} onChange={setTag} hint="What the controller's program calls it" />
      <Check
        label="Protected: refuse every edit that would change or move its data"
        isOn={isProtected}
        onChange={setProtected}
      />
    </FormDialog>
  );
}

function ChannelsCard({ device, io }: Shown): JSX.Element {
  return (
    <section class="card">
      <h3>Process channels</h3>
      <Table titles={['Channel', 'Name', 'Signal', 'Bytes', 'Tag', '']}>
        {io.channels.map((channel) => (
          <tr key={channel.id}>
            <td>{channel.id}</td>
            <td>{channel.name}</td>
            <td>{channel.signal}</td>
            <td>{channel.size}</td>
            <td>
              {channel.tag} {channel.is_protected && <Label look={['Protected', 'done', 'planned']} />}
            </td>
            <td>
              {isEngineer() && (
                <div class="buttons">
                  <button
                    aria-label={`Assign ${channel.id}`}
                    onClick={() => openDialog(<ChannelDialog device={device} io={io} channel={channel} />)}
                  >
                    Assign…
                  </button>
                </div>
              )}
            </td>
          </tr>
        ))}
      </Table>
    </section>
  );
}

function SafetyCard({ device, io, safety }: Shown & { safety: NonNullable<DeviceIo['safety']> }): JSX.Element {
  const action = useAction();
  const read = (): Promise<unknown> => api('POST', url`/devices/${device.key}/safety`, { version: io.version });
  const facts = [
    ['SCID', safety.scid, safety.scid_text],
    ['UNID', safety.unid, safety.unid_text],
  ];
  return (
    <section class="card">
      <h3>CIP Safety</h3>
      <p>{safety.notice}</p>
      <dl class="facts">
        {facts.map(([name, bytes, text]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              {bytes ? (
                <>
                  <code>{bytes}</code> {text}
                </>
              ) : (
                'not read yet'
              )}
            </dd>
          </div>
        ))}
      </dl>
      <FailureNotice failure={action.failure} />
      {isEngineer() && (
        <div class="buttons">
          <button onClick={() => action.run(read)}>Read them from the device</button>
        </div>
      )}
    </section>
  );
}

export function ConnectionsTab({ device, plant }: { device: Device; plant: PlantModel }): JSX.Element {
  const loaded = useGet<'DeviceIo'>(url`/devices/${device.key}/connections`, [
    device.version,
    device.description.match,
  ]);
  const io = loaded.data;
  if (!io) return <Pending loaded={loaded} doing="Reading its connections" />;
  if (!io.has_description && io.network !== 'componet' && io.connections.length === 0) {
    return (
      <Empty icon="no-eds" title="Its connections are not known">
        <p>
          They come from its description. Add that to <a href="/catalogue">the catalogue</a>, scan again, and
          save the plant as a project.
        </p>
      </Empty>
    );
  }
  return (
    <div class="sheet" tabIndex={0}>
      {io.findings.map(({ severity, message, line }) => (
        <Notice key={message} kind={severity === 'note' ? 'info' : 'problem'}>
          {line > 0 ? `Line ${line} of its description: ${message}.` : sentence(message)}
        </Notice>
      ))}
      <ChosenCard device={device} io={io} plant={plant} />
      {io.safety && <SafetyCard device={device} io={io} safety={io.safety} />}
      {io.possible.length > 0 && <PossibleCard io={io} />}
      {io.channels.length > 0 && <ChannelsCard device={device} io={io} />}
    </div>
  );
}
