// The dialog that chooses a connection, or changes one.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { api, url } from '../api/client';
import type { Device } from '../api/types';
import {
  allowedText,
  choicesOf,
  intervalText,
  wordsOf,
  type Choices,
  type Chosen,
  type DeviceIo,
  type Possible,
} from '../model/connections';
import type { PlantModel } from '../model/plant';
import { productName } from '../model/text';
import { Field } from '../parts/controls';
import { FormDialog } from '../parts/dialog';

type Option = [value: string, text: string];

interface Question {
  name: string;
  label: string;
  hint?: string;
  placeholder?: string;
  options?: Option[];
}

const sides = [
  ['input', 'Input'],
  ['output', 'Output'],
] as const;

/** The controllers first. */
export function scannerOptions(plant: PlantModel, except?: Device): Option[] {
  const controller = 0x0e;
  return plant.devices
    .filter(
      (each) =>
        each !== except &&
        each.state !== 'displaced' &&
        (each.device_type === controller || each.ports.length > 1),
    )
    .sort((one, other) => Number(other.device_type === controller) - Number(one.device_type === controller))
    .map((each) => [each.tag ?? each.path, `${each.tag ?? productName(each)} (${each.path})`]);
}

function pickOf(name: string, label: string, values: string[]): Question[] {
  const options = values.map((value): Option => [value, wordsOf(value)]);
  return values.length > 1 ? [{ name, label, options: [['', 'Default'], ...options] }] : [];
}

function dataQuestions(possible: Possible, io: DeviceIo): Question[] {
  return sides.flatMap(([side, title]) => {
    const { size, channel_choices: channels } = possible[side];
    const nameOf = (id: string): string => io.channels.find((each) => each.id === id)?.name ?? id;
    const questions: Question[] = [];
    if (channels.length > 1)
      questions.push({
        name: side,
        label: `${title} data`,
        options: [['', 'Default'], ...channels.map((id): Option => [id, nameOf(id)])],
      });
    if (!size.is_fixed) {
      questions.push({
        name: `${side}-size`,
        label: `${title} size (bytes)`,
        placeholder: channels.length > 1 ? 'That of the data' : String(size.default ?? ''),
        hint: possible.kind === 'cip' ? allowedText(size, String) : undefined,
      });
    }
    return questions;
  });
}

function questionsFor(possible: Possible | undefined, io: DeviceIo, scanners: Option[]): Question[] {
  const offsets = sides.map(([side, title]) => ({
    name: `${side}-offset`,
    label: `${title} offset (bytes)`,
    placeholder: 'The first gap',
  }));
  if (!possible) {
    const bits = sides.map(([side, title]) => ({ name: `${side}-bits`, label: `${title} bits` }));
    return io.network === 'componet'
      ? [...bits, ...offsets, { name: 'category', label: 'Device category', placeholder: '2' }]
      : [];
  }
  const { rpi, deliveries } = possible.input;
  const isCip = possible.kind === 'cip';
  const questions: (Question | false)[] = [
    {
      name: 'rpi',
      label: isCip ? 'RPI (ms)' : 'Packet rate (ms)',
      placeholder: rpi.default === undefined ? 'Default' : String(rpi.default / 1000),
      hint: isCip ? allowedText(rpi, intervalText) : undefined,
    },
    {
      name: 'keying',
      label: 'Keying',
      options: [
        ['', 'compatible'],
        ['exact', 'exact'],
        ['off', 'off'],
      ],
    },
    isCip && { name: 'scanner', label: 'Scanner', options: [['', 'Not named'], ...scanners] },
    ...dataQuestions(possible, io),
    ...pickOf('delivery', 'Delivery of inputs', deliveries),
    ...pickOf('trigger', 'Trigger', possible.triggers),
    ...pickOf('priority', 'Priority', possible.priorities),
    [possible.kind, ...possible.triggers].includes('change-of-state') && {
      name: 'inhibit',
      label: 'Inhibit time (ms)',
      hint: 'For a change of state',
    },
    possible.takes_symbol && { name: 'symbol', label: 'Symbol' },
    ...possible.path_parameters.map((id) => ({
      name: id,
      label: `${id} in the path`,
      placeholder: 'That of the data set',
    })),
    ...offsets,
  ];
  return questions.filter((each) => each !== false);
}

export function Pick({
  label,
  value,
  options,
  onChange,
}: {
  label: string;
  value: string;
  options: Option[];
  onChange: (value: string) => void;
}): JSX.Element {
  const all: Option[] = options.some(([each]) => each === value) ? options : [...options, [value, value]];
  return (
    <div class="field">
      <label>
        <span>{label}</span>
        <select value={value} onChange={(event) => onChange(event.currentTarget.value)}>
          {all.map(([each, text]) => (
            <option key={each} value={each}>
              {text}
            </option>
          ))}
        </select>
      </label>
    </div>
  );
}

interface ConnectionDialogProps {
  device: Device;
  plant: PlantModel;
  io: DeviceIo;
  /** Without it, one is added. */
  chosen?: Chosen;
}

export function ConnectionDialog({ device, plant, io, chosen }: ConnectionDialogProps): JSX.Element {
  const usable = io.possible.filter(({ obstacle }) => obstacle === '');
  const [id, setId] = useState(
    chosen?.connection ?? (usable.find((each) => each.is_default) ?? usable[0])?.id ?? '',
  );
  const [edits, setEdits] = useState<Choices>({});
  const possible = io.possible.find((each) => each.id === id);
  const questions = questionsFor(possible, io, scannerOptions(plant, device));
  const before = chosen ? choicesOf(chosen) : {};
  // Other data brings its own size.
  for (const [side] of sides) if (id !== chosen?.connection || side in edits) before[`${side}-size`] = '';

  const save = (): Promise<unknown> => {
    const isAsked = (name: string): boolean => questions.some((each) => each.name === name);
    // What was chosen for another connection need not suit this one.
    const dropped = Object.keys(before).filter(
      (name) => id !== chosen?.connection && before[name] && !isAsked(name) && !/-rpi$/.test(name),
    );
    const assignments = [
      ...dropped.map((name) => ({ name, value: '' })),
      ...Object.entries(edits)
        .filter(([name]) => isAsked(name))
        .map(([name, value]) => ({ name, value })),
    ];
    return api<'DeviceIo'>('POST', url`/devices/${device.key}/connections`, {
      version: io.version,
      id: chosen?.id,
      connection: id,
      assignments: assignments.length > 0 ? assignments : undefined,
    });
  };
  return (
    <FormDialog
      title={chosen ? `Connection ${chosen.id}` : 'Add a connection'}
      verb={chosen ? 'Save' : 'Add'}
      work={save}
    >
      {usable.length > 0 && (
        <Pick
          label="Connection"
          value={id}
          options={usable.map((each) => [
            each.id,
            each.kind === 'cip' ? `${each.name} (${wordsOf(each.type)})` : wordsOf(each.name),
          ])}
          onChange={setId}
        />
      )}
      {possible?.help && <p class="muted">{possible.help}</p>}
      <div class="choices">
        {questions.map(({ name, options, ...rest }) => {
          const [value, onChange] = [
            edits[name] ?? before[name] ?? '',
            (text: string): void => setEdits({ ...edits, [name]: text }),
          ];
          return options ? (
            <Pick key={name} label={rest.label} value={value} options={options} onChange={onChange} />
          ) : (
            <Field key={name} {...rest} value={value} onChange={onChange} />
          );
        })}
      </div>
      <p class="muted">
        It is saved in the project, and no device is written to.
        {!!possible?.configuration_size &&
          ` Its ${possible.configuration_size} bytes of configuration data come from the offline values.`}
      </p>
    </FormDialog>
  );
}
