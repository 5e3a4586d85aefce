// What a DTM's function will do, how far it is, and what became of it.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useEvent } from '../api/events';
import type { Change, Schemas } from '../api/types';
import { valueText } from '../model/values';
import { FailureNotice, Notice } from '../parts/states';
import { ownedNotice, Target } from './change-views';

function Values({ values }: { values: Schemas['FunctionValue'][] }): JSX.Element {
  return (
    <dl class="facts">
      {values.map((each) => (
        <div key={each.id}>
          <dt>{each.name}</dt>
          <dd>
            <strong>{valueText(each, each.units)}</strong>
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function FunctionProgress({ path, id }: { path: string; id: string }): JSX.Element | null {
  const [progress, setProgress] = useState<Schemas['FunctionProgress']>();
  useEvent('function', (event) => event.path === path && event.id === id && setProgress(event));
  if (!progress) return null;
  return (
    <p role="status">
      {progress.total > 0 && <progress aria-label="Progress" value={progress.done} max={progress.total} />}{' '}
      {progress.text}
    </p>
  );
}

export function FunctionResultView({ result }: { result: Schemas['FunctionResult'] }): JSX.Element {
  return (
    <>
      <FailureNotice failure={result.error} />
      <Notice kind={result.error ? 'faulted' : 'done'}>{result.summary}</Notice>
      <Values values={result.results} />
    </>
  );
}

export function FunctionChangeView({ change }: { change: Change }): JSX.Element | null {
  const result = change.function_result;
  const plan = result?.plan ?? change.function_plan;
  if (!plan) return null;
  return (
    <section>
      <Target {...plan} />
      <Values values={plan.inputs} />
      {result ? (
        <FunctionResultView result={result} />
      ) : (
        <>
          {plan.warning && <Notice kind="problem">{plan.warning}</Notice>}
          {plan.owned && ownedNotice}
          <p class="muted">The DTM {plan.dtm} decides what it writes, and Fieldframe cannot put that back.</p>
          <FunctionProgress path={plan.path} id={plan.id} />
        </>
      )}
    </section>
  );
}
