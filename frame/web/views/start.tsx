import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useAction, useCurrent, useGet } from '../api/hooks';
import type { PlantModel } from '../model/plant';
import { countOf, timeText } from '../model/text';
import { Field, onSubmit } from '../parts/controls';
import { Icon } from '../parts/icon';
import { FailureNotice, Notice, Pending } from '../parts/states';
import { go } from '../state/location';
import { isEngineer, scan, session, startScan } from '../state/plant';
import { FdtCard } from '../work/fdt';
import { saveAsProject, switchPlant } from '../work/project';

const words = (text: string): string[] => text.split(/[\s;]+/).filter(Boolean);

const examples = [
  ['10.0.0.0/24', 'a subnet'],
  ['10.0.0.10-40', 'a range'],
  ['plc-1', 'one host, and all behind it'],
  ['10.0.0.5,1,3', 'the module in slot 3, and all behind it'],
  ['slcan://10.0.0.9:4001', 'a DeviceNet at a CAN gateway; start the server with --baud'],
];

function ScanForm({ plant }: { plant: PlantModel }): JSX.Element {
  const dtms = useGet<'Dtms'>('/dtms').data?.dtms ?? [];
  const [targets, setTargets] = useState((scan.value?.targets ?? plant.document.targets).join(' '));
  const [options, setOptions] = useState<Record<string, string>>({});
  const action = useAction();
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.querySelector('input')?.focus(), []);
  const start = async (): Promise<void> => {
    const given = Object.entries(options).filter(([, text]) => text.trim() !== '');
    await startScan(words(targets), Object.fromEntries(given.map(([name, text]) => [name, words(text)])));
    go('/network');
  };
  return (
    <form ref={form} class="card" onSubmit={onSubmit(() => action.run(start))}>
      <h2>{plant.project ? `Scan into ${plant.project}` : 'Scan a plant'}</h2>
      <p class="muted">
        A scan finds every device at the targets and behind them. It only reads, and sends nothing to other
        addresses.
      </p>
      <div class="inline">
        <Field
          label="Targets"
          value={targets}
          onChange={setTargets}
          placeholder="An address, a range or a path; several with spaces between"
        />
        <button class="primary">Scan</button>
      </div>
      <FailureNotice failure={action.failure} />
      <dl class="facts">
        {examples.map(([target, meaning]) => (
          <div key={target}>
            <dt>
              <code>{target}</code>
            </dt>
            <dd class="muted">{meaning}</dd>
          </div>
        ))}
      </dl>
      <details>
        <summary>More ways to find devices</summary>
        {dtms
          .flatMap((dtm) => dtm.scan_options ?? [])
          .map(({ name, value, help }) => (
            <Field
              key={name}
              label={name.charAt(0).toUpperCase() + name.slice(1)}
              placeholder={value.toLowerCase()}
              hint={help}
              value={options[name] ?? ''}
              onChange={(text) => setOptions({ ...options, [name]: text })}
            />
          ))}
      </details>
      {dtms.map(
        (dtm) =>
          dtm.error && (
            <Notice key={dtm.name} kind="problem">
              The DTM {dtm.name} is not loaded: {dtm.error}
            </Notice>
          ),
      )}
    </form>
  );
}

function Projects({ plant }: { plant: PlantModel }): JSX.Element {
  const loaded = useCurrent<'Projects'>('/projects', 'plant');
  const projects = loaded.data?.projects.toSorted((one, other) => other.changed.localeCompare(one.changed));
  const isEmpty = !plant.project && plant.devices.length === 0;
  return (
    <section class="card">
      <h2>Projects</h2>
      <p class="muted">
        In <code>{session.value?.projects_folder}</code>
      </p>
      {!projects && <Pending loaded={loaded} doing="Looking for projects" />}
      {projects?.length === 0 && <p>There is none yet. Scan a plant and save it, or plan one offline.</p>}
      <ul class="projects">
        {projects?.map(({ name, changed }) => (
          <li key={name}>
            <button class="plain" onClick={() => (name === plant.project ? go('/network') : switchPlant(name))}>
              <Icon name="folder" />
              <strong>{name}</strong>
              <span class="muted grow">
                {name === plant.project && `open, with ${countOf(plant.devices.length, 'device')}`}
              </span>
              <span class="muted">{timeText(changed)}</span>
            </button>
          </li>
        ))}
      </ul>
      <div class="buttons">
        {!plant.project && (
          <button onClick={() => saveAsProject()}>
            {isEmpty ? 'New empty project…' : `Save the ${countOf(plant.devices.length, 'scanned device')}…`}
          </button>
        )}
        {!isEmpty && (
          <button onClick={() => switchPlant(null)}>
            {plant.project ? `Close ${plant.project}` : 'Start afresh'}
          </button>
        )}
      </div>
    </section>
  );
}

export function StartView({ plant }: { plant: PlantModel }): JSX.Element {
  return (
    <div class="start">
      {isEngineer() ? (
        <>
          <ScanForm plant={plant} />
          <Projects plant={plant} />
          <FdtCard />
        </>
      ) : (
        <section class="card">
          <h2>You are an observer</h2>
          <p>
            You see the plant that the engineer has open, and can read and compare its devices. You cannot scan,
            write or edit.
          </p>
          <p>
            <a href="/network">Go to the network</a>
          </p>
        </section>
      )}
    </div>
  );
}
