import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Value } from '../../api/types';
import { unsetMeaning, type ParameterRow, type Side } from '../../model/parameter-rows';
import { closedChoices, entryText, isLive, rangeText, valueText } from '../../model/values';
import { IconButton } from '../../parts/controls';
import { Icon } from '../../parts/icon';
import { Cell } from '../../parts/list';
import type { Live } from '../../state/live';
import { Editor } from './editors';

interface Props {
  row: ParameterRow;
  side: Side;
  isActive: boolean;
  edited?: string;
  /** Without a text, it undoes the edit. */
  onText?: (text: string | undefined) => void;
  onBits: () => void;
  live?: Live;
}

function Beside({ value, units, differs }: { value?: Value; units: string; differs: boolean }): JSX.Element {
  const text = value ? valueText(value, units) : '';
  return (
    <Cell class={differs ? 'differs' : 'muted'} title={text}>
      {differs && (
        <span class="mark" role="img" aria-label="differs">
          ≠
        </span>
      )}
      {text}
    </Cell>
  );
}

function Own({ row: { parameter }, side, isActive, edited, onText, onBits, live }: Props): JSX.Element {
  const reading = isLive(parameter) ? live?.readings.get(parameter.id) : undefined;
  // A live value stands still while its editor has the focus.
  const [frozen, freeze] = useState<string>();
  const present = (reading && frozen) ?? entryText(parameter, reading ?? parameter);
  if (onText) {
    return (
      <Cell
        class={`own ${edited === undefined ? '' : 'edited'} ${parameter.is_default ? 'unset' : ''}`}
        title={parameter.is_default ? unsetMeaning : undefined}
        onFocusIn={() => freeze(present)}
        onFocusOut={() => freeze(undefined)}
      >
        <Editor
          parameter={parameter}
          text={edited ?? present}
          onText={onText}
          tabIndex={isActive ? 0 : -1}
          onBits={onBits}
        />
        {edited !== undefined && (
          <IconButton
            icon="undo"
            label={`Undo the edit of ${parameter.name}`}
            tabIndex={-1}
            onClick={() => onText(undefined)}
          />
        )}
      </Cell>
    );
  }
  if (side === 'device' && parameter.access === 'offline-only')
    return <Cell class="fixed muted">offline only</Cell>;
  const error = (reading ?? parameter).error;
  if (error)
    return (
      <Cell class="fixed muted" title={error}>
        <Icon name="silent" /> not read
      </Cell>
    );
  const text = side === 'project' && isLive(parameter) ? '' : valueText(reading ?? parameter, parameter.units);
  return (
    <Cell class="fixed" title={text}>
      {text}{' '}
      {reading && !live?.failure && (
        <span class="live" title="It is read live">
          <Icon name="trend" />
        </span>
      )}
    </Cell>
  );
}

export function ParameterCells(props: Props): JSX.Element {
  const { row, side } = props;
  const { parameter } = row;
  const hasRange = parameter.access !== 'read-only' && !closedChoices(parameter);
  return (
    <>
      <Cell title={`${parameter.name} (${parameter.id})`}>{parameter.name}</Cell>
      <Own {...props} />
      <Beside
        value={side === 'device' ? row.project : row.device}
        units={parameter.units}
        differs={row.differsFromProject}
      />
      <Beside value={row.usual} units={parameter.units} differs={row.differsFromDefault} />
      <Cell class="muted">{hasRange ? rangeText(parameter) : ''}</Cell>
    </>
  );
}
