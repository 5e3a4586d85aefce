import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { url } from '../../api/client';
import { useEvent, useResumption } from '../../api/events';
import { useGet } from '../../api/hooks';
import type { Comparison, Device, Value } from '../../api/types';
import type { PlantModel } from '../../model/plant';
import { countOf, isSameProduct, productName, revisionText } from '../../model/text';
import { valueText } from '../../model/values';
import { IconButton } from '../../parts/controls';
import { Cell, headings, List } from '../../parts/list';
import { Empty, Notice, Pending } from '../../parts/states';
import { setQuery, useQuery } from '../../state/location';
import { useBackups } from './backups';

/** Each a title, with the API's name and a label for each choice. */
type Choices = [string, [string, string][]][];

const mostDevicesOffered = 500;

function Picker({
  label,
  value,
  choices,
  onPick,
}: {
  label: string;
  value: string;
  choices: Choices;
  onPick: (value: string) => void;
}): JSX.Element {
  return (
    <select
      class="picker"
      aria-label={label}
      value={value}
      onChange={(event) => onPick(event.currentTarget.value)}
    >
      {value === '' && <option value="">Choose…</option>}
      {choices.map(
        ([title, options]) =>
          options.length > 0 && (
            <optgroup key={title} label={title}>
              {options.map(([name, text]) => (
                <option key={name} value={name}>
                  {text}
                </option>
              ))}
            </optgroup>
          ),
      )}
    </select>
  );
}

interface Shown {
  comparison: Comparison;
  sides: [string, string];
  labels: [string, string];
  /** Then each side has all its values, and one that it lacks is of another module. */
  isOffline: boolean;
}

function Differences({ comparison, sides, labels, isOffline }: Shown): JSX.Element {
  const { a, b, equal } = comparison;
  // A project need not have every value, and a download leaves the others alone.
  const isUnset = (value: Value, side: string): boolean =>
    !isOffline && value.raw === null && side.startsWith('project:');
  const differences = comparison.differences.filter(
    (each) => !isUnset(each.a, sides[0]) && !isUnset(each.b, sides[1]),
  );
  const unset = comparison.differences.length - differences.length;
  const [active, setActive] = useState(-1);
  if (!comparison.same_product)
    return (
      <Empty icon="problem" title="They are different products">
        <p>
          {productName(a)} and {productName(b)}.
        </p>
      </Empty>
    );
  const revisions = [revisionText(a.revision), revisionText(b.revision)];
  const remarks =
    (unset > 0 ? ` The project has no value for ${unset} more.` : '') +
    (revisions[0] === revisions[1] ? '' : ` Their revisions are ${revisions.join(' and ')}.`);
  if (differences.length === 0) {
    return (
      <Empty icon="done" title="No differences">
        <p>
          {countOf(equal, 'setting is', 'settings are')} equal. Addresses and live values are not compared.
          {remarks}
        </p>
      </Empty>
    );
  }
  const text = (value: Value, units: string): string =>
    value.raw === null ? '(no value)' : valueText(value, units);
  return (
    <>
      <Notice kind="problem">
        {countOf(differences.length, 'difference')}, and {countOf(equal, 'setting')} equal.{remarks}
      </Notice>
      <List
        label="Differences"
        role="grid"
        class="differences"
        items={differences}
        rowHeight={28}
        keyOf={(each) => each.id}
        header={headings('Parameter', ...labels)}
        row={(each) => [
          <>
            <Cell>
              {each.name} <span class="muted">{each.id}</span>
            </Cell>
            <Cell>{text(each.a, each.units)}</Cell>
            <Cell class="differs">
              <span class="mark" aria-hidden="true">
                ≠
              </span>
              {text(each.b, each.units)}
            </Cell>
          </>,
        ]}
        active={active}
        onActive={(_, index) => setActive(index)}
      />
    </>
  );
}

const placeOf = ({ tag, path }: Device): string => (tag ? `${tag} at ${path}` : path);

function onlineChoices(device: Device, plant: PlantModel, backups: { name: string }[]): Choices {
  const twins = plant.devices
    .filter((each) => each !== device && each.state === 'present' && isSameProduct(each, device))
    .slice(0, mostDevicesOffered);
  const own: [string, string][] = [[`device:${device.key}`, 'The device now']];
  if (device.data_set_values) own.push([`project:${device.key}`, 'Its values in the project']);
  return [
    ['This device', own],
    ['Backups', backups.map(({ name }) => [`backup:${name}`, name])],
    ['Other devices', twins.map((each) => [`device:${each.key}`, placeOf(each)])],
  ];
}

function offlineChoices(device: Device, plant: PlantModel): Choices {
  const others = plant.devices
    .filter((each) => each.state === 'offline' && each.network === device.network)
    .slice(0, mostDevicesOffered);
  return [['In the project', others.map((each) => [`project:${each.key}`, placeOf(each)])]];
}

export function CompareTab({ device, plant }: { device: Device; plant: PlantModel }): JSX.Element {
  const [backups] = useBackups(device);
  const isOffline = device.state === 'offline';
  const own = `${isOffline ? 'project' : 'device'}:${device.key}`;
  const [one, other] = [useQuery('from') || own, useQuery('with')];
  const loaded = useGet<'Comparison'>(other ? url`/comparison?a=${one}&b=${other}` : undefined, device.version);
  useEvent(
    'written',
    ({ paths }) => paths.some((path) => [one, other].includes(`device:${path}`)) && loaded.reload(),
  );
  useResumption(loaded.reload);
  const choices = isOffline ? offlineChoices(device, plant) : onlineChoices(device, plant, backups ?? []);
  const labelOf = (side: string): string =>
    choices.flatMap(([, options]) => options).find(([name]) => name === side)?.[1] ?? side;
  return (
    <div class="column">
      <div class="toolbar">
        <Picker label="Compare" value={one} choices={choices} onPick={(from) => setQuery({ from })} />
        <span class="muted">with</span>
        <Picker label="With" value={other} choices={choices} onPick={(picked) => setQuery({ with: picked })} />
        {other &&
          (loaded.isLoading ? (
            <span class="spinner" />
          ) : (
            <IconButton icon="again" label="Compare again" onClick={loaded.reload} />
          ))}
      </div>
      {!other ? (
        <Empty icon="adapter" title="Choose what to compare with">
          <p>A backup, the values in the project, or another device of this product.</p>
        </Empty>
      ) : loaded.data ? (
        <Differences
          comparison={loaded.data}
          sides={[one, other]}
          labels={[labelOf(one), labelOf(other)]}
          isOffline={isOffline}
        />
      ) : (
        <Pending loaded={loaded} doing="Comparing" />
      )}
    </div>
  );
}
