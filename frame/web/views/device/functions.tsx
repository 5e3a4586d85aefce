import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { api, url } from '../../api/client';
import { useAction, useGet, type Action } from '../../api/hooks';
import type { Definition, Device, Schemas } from '../../api/types';
import {
  closedChoices,
  defaultOf,
  entryFault,
  entryText,
  rangeText,
  scalarText,
  valueText,
} from '../../model/values';
import { onSubmit } from '../../parts/controls';
import { Busy, Empty, FailureNotice, Pending } from '../../parts/states';
import { mayWrite } from '../../state/plant';
import { previewChange } from '../../work/change';
import { OtherUnitNotice } from '../../work/change-views';
import { FunctionProgress, FunctionResultView } from '../../work/function-views';
import { BitBoxes } from './editors';

function firstText(input: Definition): string {
  if (input.bits) return `raw:${scalarText(input.default ?? 0)}`;
  const choices = closedChoices(input);
  const value = choices ? choices.find((each) => each.value === input.default) : defaultOf(input);
  return value ? entryText(input, value) : '';
}

interface InputProps {
  input: Definition;
  text: string;
  onText: (text: string) => void;
}

function InputEditor({ input, text, onText }: InputProps): JSX.Element {
  if (input.bits)
    return (
      <BitBoxes parameter={{ ...input, value: null, raw: null, text: null }} text={text} onText={onText} />
    );
  const choices = closedChoices(input);
  if (choices) {
    return (
      <select aria-label={input.name} value={text} onChange={(event) => onText(event.currentTarget.value)}>
        {text === '' && <option value="">Choose</option>}
        {choices.map((choice, index) => (
          <option key={index} value={entryText(input, choice)}>
            {valueText(choice)}
          </option>
        ))}
      </select>
    );
  }
  return (
    <>
      <input
        type="text"
        aria-label={input.name}
        aria-invalid={text !== '' && entryFault(input, text) !== undefined}
        value={text}
        spellcheck={false}
        onInput={(event) => onText(event.currentTarget.value)}
      />{' '}
      <span class="muted">{rangeText(input)}</span>
    </>
  );
}

interface CardProps {
  device: Device;
  /** The path as the server gives it, which its events carry. */
  path: string;
  offered: Schemas['DtmFunction'];
}

interface ReadingRun extends Action {
  result: Schemas['FunctionResult'] | undefined;
  start: (body: object) => void;
  stop: () => void;
}

/** Runs a function that only reads. Leaving the view stops it. */
function useReadingRun(route: string): ReadingRun {
  const action = useAction();
  const [result, setResult] = useState<Schemas['FunctionResult']>();
  const abort = useRef<AbortController>();
  const stop = (): void => abort.current?.abort();
  useEffect(() => stop, []);
  const start = (body: object): void =>
    action.run(async () => {
      const { signal } = (abort.current = new AbortController());
      setResult(undefined);
      try {
        setResult((await api<'Change'>('POST', route, body, signal)).function_result);
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    });
  return { ...action, result, start, stop };
}

function FunctionCard({ device, path, offered }: CardProps): JSX.Element {
  const route = url`/devices/${device.key}/functions`;
  const [edits, setEdits] = useState(new Map<string, string>());
  const reading = useReadingRun(route);
  const textOf = (input: Definition): string => edits.get(input.id) ?? firstText(input);
  const isAllowed = !offered.writes || mayWrite();
  const isComplete = offered.inputs.every((input) => entryFault(input, textOf(input)) === undefined);
  const run = (): void => {
    const inputs = offered.inputs.map((input) => ({ name: input.id, value: textOf(input) }));
    const body = { function: offered.id, inputs };
    if (!offered.writes) return reading.start(body);
    const words = { confirm: 'Run it on the device', doing: 'Running', stop: 'Stop it' };
    previewChange({ title: offered.name, route, body, words });
  };
  return (
    <form class="card" aria-label={offered.name} onSubmit={onSubmit(run)}>
      <h3>{offered.name}</h3>
      {offered.help && <p>{offered.help}</p>}
      <dl class="facts">
        {offered.inputs.map((input) => (
          <div key={input.id} title={input.help}>
            <dt>{input.name}</dt>
            <dd>
              <InputEditor
                input={input}
                text={textOf(input)}
                onText={(text) => setEdits(new Map(edits).set(input.id, text))}
              />
            </dd>
          </div>
        ))}
      </dl>
      {!isAllowed && <p class="muted">It writes to the device, which this session may not do.</p>}
      <div class="buttons">
        <button class="primary" disabled={!isAllowed || !isComplete || reading.isBusy}>
          {offered.writes ? 'Review…' : 'Run'}
        </button>
        {reading.isBusy && (
          <button type="button" onClick={reading.stop}>
            Stop
          </button>
        )}
      </div>
      {reading.isBusy && <Busy>Running…</Busy>}
      {reading.isBusy && <FunctionProgress path={path} id={offered.id} />}
      <FailureNotice failure={reading.failure} />
      {reading.result && <FunctionResultView result={reading.result} />}
    </form>
  );
}

export function FunctionsTab({ device }: { device: Device }): JSX.Element {
  const loaded = useGet<'Functions'>(url`/devices/${device.key}/functions`, device.version);
  if (!loaded.data) return <Pending loaded={loaded} doing="Asking the DTM for its functions" />;
  const { path, dtm, functions, device: found } = loaded.data;
  if (functions.length === 0) {
    return (
      <Empty icon="info" title="No functions">
        <p>The DTM {dtm} has none of its own. A vendor's DTM may bring some, such as a calibration.</p>
      </Empty>
    );
  }
  return (
    <div class="sheet">
      <OtherUnitNotice path={path} found={found} />
      <div class="cards">
        {functions.map((each) => (
          <FunctionCard key={each.id} device={device} path={path} offered={each} />
        ))}
      </div>
    </div>
  );
}
