// An offline device's modules, what follows from its values, and its exports.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { api, url } from '../../api/client';
import { useAction, useGet, type Loaded } from '../../api/hooks';
import type { Answer, Device, Parameter, ParameterView } from '../../api/types';
import { productName, sentence } from '../../model/text';
import { scalarText } from '../../model/values';
import { Field, IconButton, onSubmit } from '../../parts/controls';
import { FormDialog, openDialog } from '../../parts/dialog';
import { FailureNotice, Notice, Pending } from '../../parts/states';
import { Table } from '../../parts/table';
import { isEngineer, reloadPlant } from '../../state/plant';

type Layout = Answer<'Layout'>;

const signs = { note: 'info', warning: 'problem', error: 'faulted' } as const;

function ModuleSelect(props: {
  slot: Parameter;
  raw: string;
  isDisabled?: boolean;
  onPick: (raw: string) => void;
}): JSX.Element {
  const { slot, raw, isDisabled, onPick } = props;
  return (
    <select
      aria-label={slot.name}
      value={raw}
      disabled={isDisabled}
      onChange={(event) => onPick(event.currentTarget.value)}
    >
      {slot.choices?.map((choice) => (
        <option key={scalarText(choice.raw)} value={scalarText(choice.raw)}>
          {choice.text}
        </option>
      ))}
    </select>
  );
}

function InsertDialog({
  slot,
  insert,
}: {
  slot: Parameter;
  insert: (raw: string) => Promise<void>;
}): JSX.Element {
  const [raw, setRaw] = useState(scalarText(slot.raw));
  return (
    <FormDialog title={`Insert a module at ${slot.name}`} verb="Insert" work={() => insert(raw)}>
      <p>The later modules move up, with their values.</p>
      <ModuleSelect slot={slot} raw={raw} onPick={setRaw} />
    </FormDialog>
  );
}

function ModulesCard({ device, view }: { device: Device; view: ParameterView }): JSX.Element | null {
  const action = useAction();
  const slots = view.parameters.filter((each) => each.is_slot);
  if (slots.length === 0) return null;
  const change = async (method: 'POST' | 'PATCH', route: string, body: object): Promise<void> => {
    await api(method, url`/devices/${device.key}/` + route, { version: view.version, ...body });
    await reloadPlant();
  };
  const exchange = (slot: Parameter, raw: string): void =>
    action.run(() => change('PATCH', 'data-set', { assignments: [{ name: slot.id, value: `raw:${raw}` }] }));
  const insert = (slot: Parameter): void =>
    openDialog(
      <InsertDialog
        slot={slot}
        insert={(raw) => change('POST', 'modules', { slot: slot.id, insert: `raw:${raw}` })}
      />,
    );
  const remove = (slot: Parameter): void =>
    openDialog(
      <FormDialog
        title={`Remove ${slot.text ?? 'the module'}?`}
        verb="Remove"
        isDanger
        work={() => change('POST', 'modules', { slot: slot.id, remove: true })}
      >
        <p>Its values are dropped, and the later modules move down with theirs.</p>
      </FormDialog>,
    );
  const isLocked = !isEngineer() || action.isBusy || view.version !== device.version;
  return (
    <section class="card">
      <h3>Slots</h3>
      <FailureNotice failure={action.failure} />
      <Table titles={['Slot', 'Module', '']}>
        {slots.map((slot) => (
          <tr key={slot.id}>
            <td>{slot.name}</td>
            <td>
              <ModuleSelect
                slot={slot}
                raw={scalarText(slot.raw)}
                isDisabled={isLocked}
                onPick={(raw) => exchange(slot, raw)}
              />
            </td>
            <td>
              {isEngineer() && slot.raw !== 0 && (
                <span class="buttons">
                  <a href={url`/devices/${device.key}/offline?search=${`${slot.id}.`}`}>Values</a>
                  <IconButton
                    icon="plus"
                    label={`Insert a module at ${slot.name}`}
                    onClick={() => insert(slot)}
                  />
                  <IconButton
                    icon="close"
                    label={`Remove the module in ${slot.name}`}
                    onClick={() => remove(slot)}
                  />
                </span>
              )}
            </td>
          </tr>
        ))}
      </Table>
      <p class="muted">A change is saved at once. Another module starts with its defaults.</p>
    </section>
  );
}

function DecodeCard({ device, decodes }: { device: Device; decodes: string }): JSX.Element {
  const [report, setReport] = useState('');
  const [asked, ask] = useState('');
  const decoded = useGet<'Decoding'>(
    asked ? url`/devices/${device.key}/decoding?report=${asked}` : undefined,
    device.version,
  );
  return (
    <section class="card">
      <h3>Decode a report</h3>
      <form onSubmit={onSubmit(() => ask(report))}>
        <Field label="Report" value={report} onChange={setReport} hint={sentence(decodes)} isRequired />
        <div class="buttons">
          <button>Decode</button>
        </div>
      </form>
      <FailureNotice failure={decoded.failure} />
      <div role="status">
        {decoded.data?.lines.map((line, index) => (
          <p key={index}>{line}</p>
        ))}
      </div>
    </section>
  );
}

function Exports({ device, layout }: { device: Device; layout: Layout }): JSX.Element | null {
  if (layout.exports.length === 0) return null;
  const hasErrors = layout.findings.some(({ severity }) => severity === 'error');
  return (
    <section class="card">
      <h3>Export</h3>
      {hasErrors ? (
        <p>Put the errors above right first.</p>
      ) : (
        <div class="buttons">
          {layout.exports.map(({ id, name, extension }) => (
            <a
              key={id}
              class="button"
              href={url`/api/v1/devices/${device.key}/export?format=${id}`}
              download={(device.tag ?? productName(device)) + extension}
            >
              {name}
            </a>
          ))}
        </div>
      )}
    </section>
  );
}

/** For a device that is not offline, and has only its description to export. */
export function ExportCard({ device }: { device: Device }): JSX.Element | null {
  const { data } = useGet<'Layout'>(url`/devices/${device.key}/layout`, device.version);
  return data ? <Exports device={device} layout={data} /> : null;
}

export function LayoutTab({ device, stored }: { device: Device; stored: Loaded<ParameterView> }): JSX.Element {
  const loaded = useGet<'Layout'>(url`/devices/${device.key}/layout`, device.version);
  const layout = loaded.data;
  if (!layout) return <Pending loaded={loaded} doing="Laying the device out" />;
  return (
    <div class="sheet layout">
      {layout.findings.map(({ severity, message }, index) => (
        <Notice key={index} kind={signs[severity]}>
          {sentence(message)}
        </Notice>
      ))}
      {stored.data && <ModulesCard device={device} view={stored.data} />}
      <div class="cards">
        <Exports device={device} layout={layout} />
        {layout.decodes && <DecodeCard device={device} decodes={layout.decodes} />}
      </div>
      {layout.sheets.map(({ id, title, columns, rows }) => (
        <section key={id} class="card">
          <h3>{title}</h3>
          <Table titles={columns}>
            {rows.map((cells, row) => (
              <tr key={row}>
                {cells.map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </Table>
        </section>
      ))}
    </div>
  );
}
