import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { api } from '../api/client';
import type { Scan } from '../api/types';
import { conditionOrder, conditions, conditionsOf } from '../model/condition';
import type { PlantModel } from '../model/plant';
import { countOf, sentence } from '../model/text';
import { InfoDialog, openDialog } from '../parts/dialog';
import { Icon } from '../parts/icon';
import { orToast } from '../parts/toast';
import { isEngineer, scan } from '../state/plant';
import { DraftsBadge } from './drafts';

function summaryOf(last: Scan): string {
  if (last.error) return `The scan failed. ${sentence(last.error.message)}`;
  if (last.purpose === 'verify')
    return last.findings === undefined
      ? 'The verification was cancelled.'
      : `The verification has ${countOf(last.findings, 'finding')}.`;
  const changes = Object.entries(last.changes ?? {})
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `${count.toLocaleString('en')} ${what}`);
  const found = `${countOf(last.devices ?? 0, 'device')} in ${last.seconds?.toFixed(1) ?? '?'} s`;
  return `${last.state === 'cancelled' ? 'The scan was cancelled, with' : 'The scan found'} ${found}${changes.length > 0 ? `: ${changes.join(', ')}` : ''}.`;
}

function ScanState(): JSX.Element {
  const last = scan.use();
  if (last?.state !== 'running') {
    return (
      <span
        class={`grow ${last?.error ? 'bad' : 'muted'}`}
        role="status"
        title={last ? summaryOf(last) : undefined}
      >
        {last && summaryOf(last)}
      </span>
    );
  }
  return (
    <span class="grow scanning">
      <progress aria-label="Scan" value={last.addresses_done} max={Math.max(1, last.addresses_total)} />
      {isEngineer() && <button onClick={() => orToast(api('DELETE', '/scan'))}>Cancel scan</button>}
      <span>
        Scanning {last.targets.join(' ')}: {last.addresses_done} of{' '}
        {countOf(last.addresses_total, 'address', 'addresses')}, on {countOf(last.networks_running, 'network')}
      </span>
    </span>
  );
}

function showProblems(plant: PlantModel): void {
  openDialog(
    <InfoDialog title="Problems that scans met" isWide>
      <div class="body" tabIndex={0}>
        <table>
          <tbody>
            {plant.document.problems.map((problem, index) => (
              <tr key={index}>
                <td>
                  <code>{problem.path}</code>
                </td>
                <td>{sentence(problem.message)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </InfoDialog>,
  );
}

export function StatusBar({ plant }: { plant: PlantModel }): JSX.Element {
  const counts = useMemo(() => {
    const all = plant.devices.flatMap((device) => conditionsOf(device, plant));
    return conditionOrder
      .filter((each) => each !== 'problem')
      .map((each) => [each, all.filter((one) => one === each).length] as const);
  }, [plant]);
  const problems = plant.document.problems.length;
  return (
    <footer class="status">
      <ScanState />
      <DraftsBadge />
      {problems > 0 && (
        <button class="badge problem" onClick={() => showProblems(plant)}>
          <Icon name="problem" />
          {countOf(problems, 'problem')}
        </button>
      )}
      {counts.map(
        ([condition, count]) =>
          count > 0 && (
            <a
              key={condition}
              class={`badge ${condition}`}
              href={`/inventory?show=${condition}`}
              title={conditions[condition].advice}
            >
              <Icon name={condition} />
              {conditions[condition].label}: {count}
            </a>
          ),
      )}
      <span>{countOf(plant.devices.length, 'device')}</span>
    </footer>
  );
}
