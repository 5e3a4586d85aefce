import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { url } from '../../api/client';
import { useGet } from '../../api/hooks';
import type { Device, ProcessMonitor, ProcessSample, ProcessSources } from '../../api/types';
import { clockText, countOf, matcher, sentence, spacedHex } from '../../model/text';
import { scalarText, valueText } from '../../model/values';
import { Check, onSubmit, Search } from '../../parts/controls';
import { Busy, Empty, FailureNotice, Notice, Pending } from '../../parts/states';
import { Trend } from '../../parts/trend';
import { isEngineer } from '../../state/plant';
import { useProcess, type Process, type ProcessWish } from '../../state/process';
import { OtherUnitNotice } from '../../work/change-views';

const mostRows = 200;

interface ChooserProps {
  sources: ProcessSources;
  isRunning: boolean;
  onWish: (wish: ProcessWish | undefined) => void;
}

/** A channel is read as soon as it is chosen. A connection takes a place in the device, so it waits for Start. */
function Chooser({ sources, isRunning, onWish }: ChooserProps): JSX.Element {
  const [source, setSource] = useState(sources.usual_channel ?? '');
  const [rpi, setRpi] = useState('');
  const [mayBeOwned, setMayBeOwned] = useState(false);
  const [assembly, setAssembly] = useState('');
  const connection = sources.connections.find(({ id }) => id === source);
  const choose = (id: string): void => {
    setSource(id);
    setRpi('');
    onWish(sources.channels.some((channel) => channel.id === id) ? { channel: id } : undefined);
  };
  const start = (): void => {
    if (isRunning) return onWish(undefined);
    onWish(
      connection
        ? { connection: source, rpi_ms: rpi ? Number(rpi) : undefined, running: mayBeOwned }
        : { channel: source || assembly },
    );
  };
  return (
    <form class="process-source" onSubmit={onSubmit(start)}>
      <label>
        Source{' '}
        <select value={source} onChange={(event) => choose(event.currentTarget.value)}>
          {sources.channels.map(({ id, name }) => (
            <option key={id} value={id}>
              Read {name || id}
            </option>
          ))}
          <option value="">Read an assembly by its number</option>
          {sources.connections.map(({ id, name, ownership, obstacle }) => (
            <option
              key={id}
              value={id}
              disabled={!!obstacle || !isEngineer()}
              title={obstacle && sentence(obstacle)}
            >
              Connect by {name || id} ({ownership ?? 'not opened from here'})
            </option>
          ))}
        </select>
      </label>
      {connection && (
        <label>
          RPI in ms{' '}
          <input
            type="text"
            inputMode="decimal"
            pattern="[0-9]+([.][0-9]+)?"
            value={rpi}
            placeholder={String(connection.rpi_ms)}
            disabled={isRunning}
            onInput={(event) => setRpi(event.currentTarget.value)}
          />
        </label>
      )}
      {connection && <Check label="Even if a controller owns it" isOn={mayBeOwned} onChange={setMayBeOwned} />}
      {source === '' && (
        <label>
          Assembly{' '}
          <input
            type="text"
            inputMode="numeric"
            required
            value={assembly}
            disabled={isRunning}
            onInput={(event) => setAssembly(event.currentTarget.value)}
          />
        </label>
      )}
      <button class={isRunning ? undefined : 'primary'}>{isRunning ? 'Stop' : 'Start'}</button>
    </form>
  );
}

function statusText({ connection }: ProcessMonitor, { packets, time }: ProcessSample): string {
  const clock = clockText(Date.parse(time));
  if (!connection || !packets) return `Read at ${clock}`;
  const faults = [
    packets.stale > 0 && `${packets.stale} repeated or late`,
    packets.malformed > 0 && `${packets.malformed} malformed`,
  ];
  const way = connection.multicast_group ? `multicast to ${connection.multicast_group}` : 'point-to-point';
  const counts = [countOf(packets.received, 'packet'), `${packets.lost} lost`, ...faults].filter(Boolean);
  return `Every ${connection.rpi_ms} ms, ${way}: ${counts.join(', ')}, at ${clock}`;
}

function placeText({ position, bits }: ProcessMonitor['members'][number]): string {
  if (bits === null) return 'All bytes';
  const byte = `Byte ${Math.floor(position / 8)}`;
  if (position % 8 === 0 && bits % 8 === 0) return `${byte}, ${bits} bits`;
  return bits === 1 ? `${byte}, bit ${position % 8}` : `${byte}, ${bits} bits from bit ${position % 8}`;
}

function Values({ process, search }: { process: Process; search: string }): JSX.Element | null {
  const [plotted, plot] = useState<string>();
  const { monitor, sample, trends } = process;
  if (!monitor || !sample) return null;
  const matches = matcher(search);
  const rows = monitor.members
    .map((member, index) => ({ member, reading: sample.values[index] }))
    .filter(({ member }) => matches(`${member.id} ${member.name}`.toLowerCase()));
  const numbers = rows.map(({ member }) => member).filter(({ id }) => trends.has(id));
  const shown =
    numbers.find(({ id }) => id === plotted) ?? numbers.find(({ bits }) => bits !== 1) ?? numbers[0];
  return (
    <div class="process">
      <div>
        <table>
          <thead>
            <tr>
              <th>Name</th>
              <th>Value</th>
              <th>Raw</th>
              <th>Place</th>
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, mostRows).map(({ member, reading }) => (
              <tr key={member.id}>
                <td>
                  {trends.has(member.id) ? (
                    <button
                      class="plain"
                      title="Plot it"
                      aria-pressed={member === shown}
                      onClick={() => plot(member.id)}
                    >
                      {member.name}
                    </button>
                  ) : (
                    member.name
                  )}
                </td>
                <td>{reading && valueText(reading, member.units)}</td>
                <td class="muted">{typeof reading?.raw === 'number' && scalarText(reading.raw)}</td>
                <td class="muted">{placeText(member)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length > mostRows && (
          <p class="muted">
            The first {mostRows} of {rows.length}; search for the others.
          </p>
        )}
        {rows.length === 0 && <p class="muted">No value matches.</p>}
      </div>
      <div>
        {shown && (
          <section class="card">
            <h3>{shown.name}</h3>
            <Trend samples={trends.get(shown.id)} label={shown.name} />
          </section>
        )}
        {monitor.channels.map(({ id, name, size }) => (
          <section key={id} class="card">
            <h3>
              {name || id} <span class="muted">{countOf(size, 'byte')}</span>
            </h3>
            <code>{spacedHex(sample.data[id] ?? '')}</code>
          </section>
        ))}
      </div>
    </div>
  );
}

function Monitor({ device, sources }: { device: Device; sources: ProcessSources }): JSX.Element {
  const [wish, setWish] = useState<ProcessWish | undefined>(
    sources.usual_channel === null ? undefined : { channel: sources.usual_channel },
  );
  const [search, setSearch] = useState('');
  const process = useProcess(device.key, wish);
  const { monitor, sample, failure } = process;
  const isRunning = wish !== undefined && !failure;
  return (
    <>
      <div class="toolbar">
        <Chooser sources={sources} isRunning={isRunning} onWish={setWish} />
        <span class="grow" />
        <Search label="Search the process values" value={search} onChange={setSearch} />
      </div>
      <div class="sheet" tabIndex={0} role="group" aria-label="Process values">
        {wish && <FailureNotice failure={failure} />}
        {sample && !isRunning && (
          <Notice kind="silent">Stopped. These are the last values, and they are not live.</Notice>
        )}
        {monitor && <OtherUnitNotice path={device.path} found={monitor.device} />}
        {monitor?.remark && <Notice kind="problem">{monitor.remark}</Notice>}
        {sample?.idle && <Notice kind="problem">The device marks its inputs as idle.</Notice>}
        {isRunning && !sample && <Busy>Waiting for values…</Busy>}
        {!wish && !sample && (
          <Empty icon="trend" title="Nothing is monitored">
            <p>
              {sources.is_described
                ? 'Choose a source, and start.'
                : 'With no description of this device, you can see the bytes of an assembly. Its manual has the number.'}
            </p>
          </Empty>
        )}
        {monitor && sample && <p class="muted">{statusText(monitor, sample)}</p>}
        <Values process={process} search={search} />
      </div>
    </>
  );
}

export function ProcessTab({ device }: { device: Device }): JSX.Element {
  const loaded = useGet<'ProcessSources'>(url`/devices/${device.key}/process`, device.description.match);
  if (!loaded.data) return <Pending loaded={loaded} doing="Asking the device" />;
  return <Monitor key={loaded.time} device={device} sources={loaded.data} />;
}
