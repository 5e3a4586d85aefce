import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { api, url } from '../api/client';
import { useAction, useGet } from '../api/hooks';
import type { Deviation, Value, Verification } from '../api/types';
import type { PlantModel } from '../model/plant';
import { countOf, timeText } from '../model/text';
import { valueText } from '../model/values';
import { FormDialog, openDialog } from '../parts/dialog';
import { Cell, headings, List } from '../parts/list';
import { Busy, Empty, FailureNotice, Notice, Pending } from '../parts/states';
import { toast } from '../parts/toast';
import { go } from '../state/location';
import { isEngineer, scan, takeScan } from '../state/plant';
import { keyings, KindBadge, kinds, TermsControls, useTerms } from './drift';
import { NoDevices } from './no-devices';

function askToAccept({ number }: Verification): void {
  const accept = async (): Promise<void> => {
    const { left } = await api<'Acceptance'>('POST', '/verification/accept', { number });
    if (left.length === 0) toast('The changes are saved in the project.');
    else
      toast(
        `${countOf(left.length, 'finding was', 'findings were')} not taken: what is only planned, or could not be checked.`,
        'faulted',
      );
  };
  openDialog(
    <FormDialog title="Take the changes into the project?" verb="Accept" work={accept}>
      <p>
        The project will say what this verification found, changed values too. A missing device is removed, or
        kept as displaced if it has a tag, notes or values. No device is written to.
      </p>
    </FormDialog>,
  );
}

function Details({ finding }: { finding: Deviation }): JSX.Element {
  const text = (value: Value, units: string): string =>
    value.raw === null ? 'unreadable' : valueText(value, units);
  return (
    <dl class="facts foot" tabIndex={0}>
      <div>
        <dt>{kinds[finding.kind][0]}</dt>
        <dd>{finding.message}</dd>
      </div>
      {finding.behind && (
        <div>
          <dt>Not checked</dt>
          <dd>
            <code>{finding.behind.join('\n')}</code>
          </dd>
        </div>
      )}
      {finding.values?.map(({ id, name, units, a, b }) => (
        <div key={id}>
          <dt>{name}</dt>
          <dd>
            <strong>{text(b, units)}</strong> in the device, and {text(a, units)} in the project
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Findings({ verification, plant }: { verification: Verification; plant: PlantModel }): JSX.Element {
  const { findings, devices, keying, parameters, time } = verification;
  const [active, setActive] = useState(-1);
  const found = countOf(devices.filter((device) => device.found).length, 'device');
  const how = `At ${timeText(time)}, with ${keyings[keying].toLowerCase()}, ${parameters ? 'and' : 'and without'} parameters.`;
  if (findings.length === 0)
    return (
      <Empty icon="done" title="The plant matches the project">
        <p>
          {found} found. {how}
        </p>
      </Empty>
    );

  const pageOf = ({ path, kind }: Deviation): string | undefined => {
    const device = plant.at(
      devices.find((each) => each.path === path && kind === 'moved')?.expected_path ?? path,
    );
    return device && kind !== 'new'
      ? url`/devices/${device.key}/${kind === 'parameters' ? 'parameters' : 'overview'}`
      : undefined;
  };
  const row = (finding: Deviation): [JSX.Element] => {
    const page = pageOf(finding);
    return [
      <>
        <Cell>
          <KindBadge kind={finding.kind} />
        </Cell>
        <Cell>
          {page ? (
            <a href={page} tabIndex={-1}>
              <code>{finding.path}</code>
            </a>
          ) : (
            <code>{finding.path}</code>
          )}
        </Cell>
        <Cell>{finding.message}</Cell>
      </>,
    ];
  };
  const chosen = findings[active];
  return (
    <>
      <Notice kind="problem">
        {countOf(findings.length, 'finding')}, with {found} found. {how}
      </Notice>
      <List
        label="Findings"
        role="grid"
        class="deviations"
        items={findings}
        rowHeight={28}
        keyOf={(each) => findings.indexOf(each)}
        header={headings('Finding', 'Path', 'What differs')}
        row={row}
        active={active}
        onActive={(_, index) => setActive(index)}
        onOpen={(finding) => go(pageOf(finding) ?? '/verify')}
      />
      {chosen && <Details finding={chosen} />}
    </>
  );
}

export function VerifyView({ plant }: { plant: PlantModel }): JSX.Element {
  const last = scan.use();
  const loaded = useGet<'Verification'>('/verification', [last?.number, last?.state]);
  const terms = useTerms();
  const action = useAction();
  if (plant.devices.length === 0) return <NoDevices />;

  const isRunning = last?.state === 'running';
  const verification = isRunning || loaded.isLoading ? undefined : loaded.data?.verification;
  const start = async (): Promise<void> => takeScan((await api<'Scan'>('POST', '/verification', terms)).scan);
  return (
    <section class="column" aria-label="Verification">
      <div class="toolbar">
        {isEngineer() && (
          <>
            <button class="primary" onClick={() => action.run(start)}>
              Verify now
            </button>
            <TermsControls />
          </>
        )}
        <span class="grow" />
        {verification && (
          <a class="button" href="/api/v1/verification/junit.xml" download="verification.xml">
            Save as JUnit
          </a>
        )}
        {isEngineer() &&
          plant.project &&
          verification?.keying === 'exact' &&
          verification.findings.length > 0 && (
            <button onClick={() => askToAccept(verification)}>Accept the changes…</button>
          )}
      </div>
      <FailureNotice failure={action.failure ?? (last?.purpose === 'verify' ? last.error : undefined)} />
      {isRunning ? (
        <Busy>{last.purpose === 'verify' ? 'Scanning and comparing…' : 'A scan is running…'}</Busy>
      ) : verification === undefined ? (
        <Pending loaded={loaded} doing="Loading" />
      ) : verification ? (
        <Findings verification={verification} plant={plant} />
      ) : (
        <Empty icon="search" title="Is the plant still what the project says?">
          <p>
            A verification scans it, and lists what is missing, new, replaced, moved or changed. It only reads,
            and leaves the project as it is until you accept the changes.
          </p>
        </Empty>
      )}
    </section>
  );
}
