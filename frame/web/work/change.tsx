import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { api, failureOf, url } from '../api/client';
import type { Change, Failure } from '../api/types';
import { countOf, sentence } from '../model/text';
import { closeDialog, Dialog, openDialog } from '../parts/dialog';
import { Busy, FailureNotice, Notice } from '../parts/states';
import { orToast } from '../parts/toast';
import type { Edits } from '../state/edits';
import { AddressChangeView } from './address-views';
import { isHalfChanged, PlanView, ResultView, WriteView } from './change-views';
import { FunctionChangeView } from './function-views';

export interface ChangeOrder {
  title: string;
  /** What to POST for the preview. */
  route: string;
  body: object;
  /** The answer to that, if the caller has it already. */
  preview?: Change;
  edits?: Edits;
  caution?: string;
  /** For a change that is no set of values, and so cannot be put back. */
  words?: { confirm: string; doing: string; stop?: string };
  onDone?: (change: Change) => void;
}

type Step =
  | { is: 'planning' }
  | { is: 'waiting' | 'writing'; change: Change; failure?: Failure }
  | { is: 'done'; change: Change }
  | { is: 'failed'; failure: Failure; wasConfirmed?: boolean };

function Failed({ failure, wasConfirmed }: { failure: Failure; wasConfirmed?: boolean }): JSX.Element {
  if (failure.needs === 'running') {
    return (
      <Notice kind="problem">
        A controller owns the device, so the machine may be running. Nothing was written. Stop the controller's
        connection first, or go on if you know that it is safe.
      </Notice>
    );
  }
  return (
    <>
      <FailureNotice failure={failure} />
      {wasConfirmed && failure.kind === 'disconnected' && (
        <Notice kind="problem">
          The write may have been carried out. Read the device and the audit trail before you write again.
        </Notice>
      )}
    </>
  );
}

function Content({ step, edits }: { step: Step; edits?: Edits }): JSX.Element {
  if (step.is === 'planning') return <Busy>Reading and checking. Nothing is written yet.</Busy>;
  if (step.is === 'failed') return <Failed {...step} />;
  const { plans, write, devices, failures } = step.change;
  const toShow =
    plans?.filter((plan) => plans.length === 1 || plan.changes.length + plan.left_out.length > 0) ?? [];
  const asWanted = (plans?.length ?? 0) - toShow.length;
  return (
    <>
      {step.is === 'waiting' && <FailureNotice failure={step.failure} />}
      {failures?.map(({ path, error }) => (
        <Notice key={path} kind="silent">
          {path} is left out. {sentence(error.message)}
        </Notice>
      ))}
      {toShow.map((plan) => (
        <PlanView key={plan.path} plan={plan} edits={edits} />
      ))}
      {asWanted > 0 && (
        <p class="muted">{countOf(asWanted, 'other device needs', 'other devices need')} no change.</p>
      )}
      {write && <WriteView write={write} />}
      {step.change.writes?.map((each, index) => (
        <WriteView key={index} write={each} />
      ))}
      <AddressChangeView change={step.change} isRunning={step.is === 'writing'} />
      <FunctionChangeView change={step.change} />
      {devices?.map((result) => (
        <ResultView key={result.path} result={result} />
      ))}
    </>
  );
}

function ChangeDialog({ order }: { order: ChangeOrder }): JSX.Element {
  const [step, setStep] = useState<Step>(
    order.preview ? { is: 'waiting', change: order.preview } : { is: 'planning' },
  );
  const [isRunningAllowed, allowRunning] = useState(false);
  const latest = useRef(step);
  latest.current = step;

  const take = (change: Change): void => {
    setStep({ is: change.stage, change });
    if (change.stage === 'done') order.onDone?.(change);
    if (change.reply ?? change.documents) closeDialog();
  };
  useEffect(() => {
    const abort = new AbortController();
    if (!order.preview) {
      setStep({ is: 'planning' });
      api<'Change'>(
        'POST',
        order.route,
        isRunningAllowed ? { ...order.body, running: true } : order.body,
        abort.signal,
      ).then(take, (error: unknown) => setStep({ is: 'failed', failure: failureOf(error) }));
    }
    return () => {
      abort.abort();
      // If this fails, the change expires by itself.
      if (latest.current.is === 'waiting')
        api('DELETE', url`/changes/${latest.current.change.id ?? ''}`).catch(() => undefined);
    };
  }, [isRunningAllowed]);

  const confirm = (change: Change): void => {
    if (latest.current.is !== 'waiting') return;
    setStep((latest.current = { is: 'writing', change }));
    api<'Change'>('POST', url`/changes/${change.id ?? ''}/confirm`).then(take, (error: unknown) => {
      const failure = failureOf(error);
      setStep(
        failure.kind === 'conflict'
          ? { is: 'waiting', change, failure }
          : { is: 'failed', failure, wasConfirmed: true },
      );
    });
  };
  const count =
    step.is === 'waiting' ? (step.change.plans?.reduce((sum, plan) => sum + plan.changes.length, 0) ?? 0) : 0;
  const isAlarming =
    step.is === 'done' &&
    (step.change.function_result?.state === 'unknown' || step.change.devices?.some(isHalfChanged));
  return (
    <Dialog title={order.title} isWide isLocked={step.is === 'writing' || isAlarming}>
      <div class="body">
        {order.caution && <Notice kind="problem">{order.caution}</Notice>}
        <Content step={step} edits={order.edits} />
      </div>
      {/* Each step has buttons of its own, so that no key press meant for one lands on the next. */}
      <footer key={step.is}>
        {step.is === 'writing' ? (
          <>
            <Busy>{order.words?.doing ?? 'Writing and reading back'}…</Busy>
            <button onClick={() => orToast(api('DELETE', url`/changes/${step.change.id ?? ''}`))}>
              {order.words ? (order.words.stop ?? 'Stop waiting') : 'Stop and put back'}
            </button>
          </>
        ) : (
          <button onClick={closeDialog}>
            {step.is === 'done' || step.is === 'failed' ? 'Close' : 'Cancel'}
          </button>
        )}
        {step.is === 'waiting' && (
          <button class="primary" onClick={() => confirm(step.change)}>
            {count > 0 ? `Write ${countOf(count, 'value')}` : (order.words?.confirm ?? 'Send to the device')}
          </button>
        )}
        {step.is === 'failed' && step.failure.needs === 'running' && (
          <button class="danger" onClick={() => allowRunning(true)}>
            Preview all the same
          </button>
        )}
      </footer>
    </Dialog>
  );
}

/** Shows what would be written, and writes it if the user agrees. */
export function previewChange(order: ChangeOrder): void {
  openDialog(<ChangeDialog order={order} />);
}
