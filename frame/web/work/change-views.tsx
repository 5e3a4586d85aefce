// What a change will write, and what became of it.
import type { JSX } from 'preact';
import type { Identity, LeftOut, Plan, Result, Write } from '../api/types';
import { countOf, productName, sentence, spacedHex } from '../model/text';
import { isSameValue, valueText } from '../model/values';
import { FailureNotice, Notice } from '../parts/states';
import type { Edits } from '../state/edits';
import { plant } from '../state/plant';

export function OtherUnitNotice({ path, found }: { path: string; found: Identity }): JSX.Element | null {
  const known = plant.value?.at(path)?.serial;
  if (!known || known === found.serial) return null;
  return (
    <Notice kind="problem">
      This is another unit than the last scan found there: its serial number is {found.serial}, and not {known}.
    </Notice>
  );
}

export function Target({ path, device }: { path: string; device: Identity }): JSX.Element {
  return (
    <>
      <h3>
        {[plant.value?.at(path)?.tag, productName(device)].filter(Boolean).join(' · ')} <code>{path}</code>{' '}
        <span class="muted">serial {device.serial}</span>
      </h3>
      <OtherUnitNotice path={path} found={device} />
    </>
  );
}

export function LeftOutNotice({
  list,
  kind,
  how,
}: {
  list: LeftOut[];
  kind: 'info' | 'problem';
  how: string;
}): JSX.Element | null {
  if (list.length === 0) return null;
  return (
    <Notice kind={kind}>
      {list.map((each) => (
        <div key={each.id}>
          {each.name} {how}: {each.reason}.
        </div>
      ))}
    </Notice>
  );
}

export const ownedNotice = (
  <Notice kind="problem">A controller owns this device, so the machine may be running.</Notice>
);

export function PlanView({ plan, edits }: { plan: Plan; edits?: Edits }): JSX.Element {
  const overtaken = plan.changes.filter(
    (change) => !isSameValue(edits?.get(change.id)?.from ?? change.old, change.old),
  );
  return (
    <section>
      <Target {...plan} />
      {plan.save_only && <p>It will save its present values, so that they outlast a power cycle.</p>}
      {plan.changes.length > 0 && (
        <table>
          <thead>
            <tr>
              <th>Parameter</th>
              <th>In the device now</th>
              <th>Will be</th>
            </tr>
          </thead>
          <tbody>
            {plan.changes.map((change) => (
              <tr key={change.id}>
                <td>
                  {change.name} <span class="muted">{change.id}</span>
                </td>
                <td>{valueText(change.old, change.units)}</td>
                <td>
                  <strong>{valueText(change.new, change.units)}</strong>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {plan.already_right > 0 && (
        <p class="muted">{countOf(plan.already_right, 'value is', 'values are')} right already.</p>
      )}
      {overtaken.map((change) => (
        <Notice key={change.id} kind="problem">
          {change.name} was changed elsewhere after you began to edit it. Writing replaces that change.
        </Notice>
      ))}
      {plan.remarks.map((remark) => (
        <Notice key={remark} kind="problem">
          {remark}
        </Notice>
      ))}
      {plan.owned && plan.changes.length > 0 && ownedNotice}
      <LeftOutNotice list={plan.left_out} kind="problem" how="cannot be written" />
      <LeftOutNotice list={plan.left_alone} kind="info" how="is left alone" />
    </section>
  );
}

export function WriteView({ write }: { write: Write }): JSX.Element {
  return (
    <section>
      <Target {...write} />
      <dl class="facts">
        <div>
          <dt>Request</dt>
          <dd>{write.action}</dd>
        </div>
        {write.old_value !== null && (
          <div>
            <dt>Now</dt>
            <dd>
              <code>{spacedHex(write.old_value)}</code>
            </dd>
          </div>
        )}
        {write.data && (
          <div>
            <dt>Data</dt>
            <dd>
              <code>{spacedHex(write.data)}</code>
            </dd>
          </div>
        )}
      </dl>
      <Notice kind="problem">These bytes go to the device as they are, with no check of what they mean.</Notice>
      {write.owned && ownedNotice}
    </section>
  );
}

function summaryOf(result: Result): string {
  const saved = result.saved ? ', and saved in the device' : '';
  switch (result.state) {
    case 'changed':
      if (result.changes.length > 0)
        return `${countOf(result.changes.length, 'value')} written and read back${saved}.`;
      return result.saved ? 'Saved in the device.' : 'The device is not known to need a Save, and got none.';
    case 'unchanged':
      return result.error
        ? 'No value was changed.'
        : `Nothing to write: ${countOf(result.already_right, 'value is', 'values are')} right already.`;
    case 'put-back':
      return 'All that had been changed was put back and read back. The device is as it was.';
    default:
      return 'The device is left half changed, and a power cycle may undo the changes. When the cause is mended, write the same again, and then save in the device.';
  }
}

export function isHalfChanged(result: Result): boolean {
  return result.state === 'mixed' || result.state === 'unknown';
}

const holdings = { old: 'as before', new: 'as wanted', other: 'neither old nor new', unknown: 'unknown' };

export function ResultView({ result }: { result: Result }): JSX.Element {
  return (
    <section>
      <Target {...result} />
      <FailureNotice failure={result.error} />
      {result.put_back_error && (
        <Notice kind="faulted">Putting back failed too. {sentence(result.put_back_error.message)}</Notice>
      )}
      <Notice kind={isHalfChanged(result) ? 'faulted' : result.error ? 'info' : 'done'}>
        {summaryOf(result)}
      </Notice>
      {result.changes.length > 0 && result.state !== 'unchanged' && (
        <table>
          <thead>
            <tr>
              <th>Parameter</th>
              <th>Before</th>
              <th>Wanted</th>
              <th>Read back</th>
            </tr>
          </thead>
          <tbody>
            {result.changes.map((change) => (
              <tr key={change.id}>
                <td>{change.name}</td>
                <td>{valueText(change.old, change.units)}</td>
                <td>{valueText(change.new, change.units)}</td>
                <td>
                  <strong>{valueText(change.now, change.units)}</strong>{' '}
                  <span class="muted">{holdings[change.holds]}</span>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <LeftOutNotice list={result.left_out} kind="problem" how="could not be written" />
    </section>
  );
}
