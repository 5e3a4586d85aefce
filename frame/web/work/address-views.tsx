// What a change of addresses will do, and what became of it.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { url } from '../api/client';
import { useEvent } from '../api/events';
import type {
  AddressAssignment,
  AddressPlan,
  AddressResult,
  Addresses,
  AssignmentPlan,
  Change,
} from '../api/types';
import { countOf, productName } from '../model/text';
import { closeDialog } from '../parts/dialog';
import { FailureNotice, Notice } from '../parts/states';
import { orToast } from '../parts/toast';
import { go } from '../state/location';
import { startScan } from '../state/plant';
import { Target } from './change-views';

const orNone = (value: string | undefined): string => (value === '' ? 'none' : (value ?? 'not known'));

function Remarks({ list }: { list: string[] }): JSX.Element {
  return (
    <>
      {list.map((remark) => (
        <Notice key={remark} kind="problem">
          {remark}
        </Notice>
      ))}
    </>
  );
}

function ChangesTable({ plan, after }: { plan: AddressPlan; after?: Addresses }): JSX.Element {
  if (plan.changes.length === 0) return <p>{plan.steps.join(', ')}</p>;
  return (
    <table>
      <thead>
        <tr>
          <th>Setting</th>
          <th>Before</th>
          <th>Wanted</th>
          {after && <th>Read back</th>}
        </tr>
      </thead>
      <tbody>
        {plan.changes.map((change) => (
          <tr key={change.id}>
            <td>{change.name}</td>
            <td>{orNone(change.old)}</td>
            <td>
              <strong>{orNone(change.new)}</strong>
            </td>
            {after && <td>{orNone(after.settings.find(({ id }) => id === change.id)?.value)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function ScanButton({ paths, label, view }: { paths: string[]; label: string; view: string }): JSX.Element {
  const scan = async (): Promise<void> => {
    await startScan(paths);
    closeDialog();
    go(view);
  };
  return (
    <div class="buttons">
      <button onClick={() => orToast(scan())}>{label}</button>
    </div>
  );
}

function ResultOfChange({ result }: { result: AddressResult }): JSX.Element {
  const { plan, after, error, summary } = result;
  return (
    <section>
      <Target {...plan} />
      <FailureNotice failure={error} />
      <Notice kind={error ? 'problem' : 'done'}>{summary}</Notice>
      <ChangesTable plan={plan} after={after} />
      {after && after.path !== plan.path && (
        <ScanButton
          paths={[after.path]}
          label="Scan it at its new address"
          view={url`/devices/${after.path}/addresses`}
        />
      )}
    </section>
  );
}

const stateTexts = {
  waiting: 'Not answered yet',
  leased: 'Has it until power-off',
  static: 'Static, and read back',
  failed: 'Failed',
};

function AssignmentTable({ list }: { list: AddressAssignment[] }): JSX.Element {
  return (
    <table class="assignments">
      <thead>
        <tr>
          <th>Device</th>
          <th>Address</th>
          <th>State</th>
        </tr>
      </thead>
      <tbody>
        {list.map((each) => (
          <tr key={each.mac}>
            <td>
              <code>{each.mac}</code>
              <small>{[each.name, each.device && productName(each.device)].filter(Boolean).join(' · ')}</small>
            </td>
            <td>
              <strong>{each.ip}</strong>
              <small>mask {each.mask}</small>
              {each.gateway && <small>gateway {each.gateway}</small>}
            </td>
            <td>
              {stateTexts[each.state]}
              <small>{each.remark}</small>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function PlanOfAssignments({ plan, isRunning }: { plan: AssignmentPlan; isRunning: boolean }): JSX.Element {
  const [progress, setProgress] = useState<Record<string, AddressAssignment>>({});
  useEvent('assignment', (each) => isRunning && setProgress((before) => ({ ...before, [each.mac]: each })));
  return (
    <section>
      <p>
        On <code>{plan.interface}</code>, these devices and no others are answered.{' '}
        {plan.keep_dynamic
          ? 'An address lasts until its device loses power.'
          : 'Each address is then made static.'}
      </p>
      <AssignmentTable list={plan.assignments.map((each) => progress[each.mac] ?? each)} />
      <Remarks list={plan.remarks} />
    </section>
  );
}

function ResultOfAssignments({ list }: { list: AddressAssignment[] }): JSX.Element {
  const served = list.filter(({ state }) => state !== 'failed');
  return (
    <section>
      <Notice kind={served.length === list.length ? 'done' : 'faulted'}>
        Assigned {served.length} of {countOf(list.length, 'address', 'addresses')}.
      </Notice>
      <AssignmentTable list={list} />
      {served.length > 0 && (
        <ScanButton paths={served.map(({ ip }) => ip)} label="Scan the new addresses" view="/network" />
      )}
    </section>
  );
}

export function AddressChangeView({
  change,
  isRunning,
}: {
  change: Change;
  isRunning: boolean;
}): JSX.Element | null {
  if (change.address_result) return <ResultOfChange result={change.address_result} />;
  if (change.assignments) return <ResultOfAssignments list={change.assignments} />;
  if (change.assignment_plan) return <PlanOfAssignments plan={change.assignment_plan} isRunning={isRunning} />;
  if (!change.address_plan) return null;
  return (
    <section>
      <Target {...change.address_plan} />
      <ChangesTable plan={change.address_plan} />
      <Remarks list={change.address_plan.remarks} />
    </section>
  );
}
