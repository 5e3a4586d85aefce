import type { JSX } from 'preact';
import { sentence } from '../model/text';
import { Busy, Empty } from '../parts/states';
import { isEngineer, scan } from '../state/plant';
import { planDevice } from '../work/project';

/** Why the plant is empty, and what to do about it. */
export function NoDevices(): JSX.Element {
  const last = scan.use();
  if (last?.state === 'running' || last?.changes?.new)
    return <Busy>Looking for devices at {last.targets.join(' ')}…</Busy>;
  const foundNothing = last?.state === 'finished';
  return (
    <Empty
      icon={last ? 'silent' : 'bus'}
      title={foundNothing ? `No device was found at ${last.targets.join(' ')}` : 'No devices yet'}
    >
      {last?.error && <p role="alert">{sentence(last.error.message)}</p>}
      {last?.problems?.slice(0, 5).map((problem) => (
        <p key={problem.path}>
          {problem.path}: {sentence(problem.message)}
        </p>
      ))}
      {foundNothing && !!last.tried?.length && <p>Tried: {last.tried.join('; ')}.</p>}
      {foundNothing && last.advice?.map((advice) => <p key={advice}>{advice}</p>)}
      {!last && (
        <p>
          {isEngineer()
            ? 'Scan a plant, open a project, or plan devices offline.'
            : 'They appear here when the engineer scans or opens a project.'}
        </p>
      )}
      {isEngineer() && (
        <div class="buttons">
          <a class="button primary" href="/start">
            Scan or open…
          </a>
          <button onClick={() => planDevice()}>Plan a device…</button>
        </div>
      )}
    </Empty>
  );
}
