import type { JSX } from 'preact';
import type { Value } from '../../api/types';
import { unsetMeaning, whyFixed, type ParameterRow, type Side } from '../../model/parameter-rows';
import {
  closedChoices,
  entryFault,
  entryText,
  isLive,
  rangeText,
  scalarText,
  valueText,
} from '../../model/values';
import { Notice } from '../../parts/states';
import { Trend } from '../../parts/trend';
import type { Live } from '../../state/live';
import { BitBoxes } from './editors';

interface Props {
  row: ParameterRow;
  side: Side;
  /** The text of its edit. */
  edited?: string;
  onText?: (text: string) => void;
  live?: Live;
}

export function ParameterDetails({ row, side, edited, onText, live }: Props): JSX.Element {
  const { parameter, usual } = row;
  const now: Value = (isLive(parameter) ? live?.readings.get(parameter.id) : undefined) ?? parameter;
  const fault = edited === undefined ? undefined : entryFault(parameter, edited);
  const other = side === 'device' ? row.project : row.device;
  const facts = [
    [
      'Device',
      side === 'device'
        ? valueText(now, parameter.units)
        : row.device && valueText(row.device, parameter.units),
    ],
    ['Project', row.project && valueText(row.project, parameter.units)],
    ['Default', usual && valueText(usual, parameter.units)],
    ['Range', parameter.access !== 'read-only' && !closedChoices(parameter) && rangeText(parameter)],
    ['Type', `${parameter.type}${now.raw === null ? '' : `, raw ${scalarText(now.raw)}`}`],
  ] as const;
  const offer = (value: Value | undefined, label: string): JSX.Element | undefined => {
    // A default is stated in engineering units, which for a list or a bit field are its raw value.
    const text = value && entryText(parameter, { ...value, raw: value.raw ?? value.value });
    return onText &&
      text !== undefined &&
      text !== (edited ?? (parameter.is_default ? undefined : entryText(parameter, parameter))) ? (
      <button onClick={() => onText(text)}>{label}</button>
    ) : undefined;
  };
  return (
    <>
      <h3>
        {parameter.name} <span class="muted">{parameter.id}</span>
      </h3>
      {parameter.help && <p class="help">{parameter.help}</p>}
      {fault && <Notice kind="faulted">{fault}</Notice>}
      {parameter.bits && (
        <BitBoxes parameter={parameter} text={edited ?? entryText(parameter, now)} onText={onText} />
      )}
      <dl class="facts">
        {facts.map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
      {live && isLive(parameter) && typeof now.value === 'number' && (
        <Trend samples={live.trends.get(parameter.id)} label={parameter.name} />
      )}
      <p class="muted">
        {whyFixed(parameter, side) ?? (parameter.is_default && edited === undefined && unsetMeaning)}
      </p>
      {parameter.role === 'address' && (
        <Notice kind="problem">
          Changing it may cut the device off from its network. Restore and download leave it alone.
        </Notice>
      )}
      <div class="buttons">
        {offer(other, side === 'device' ? "Take the project's" : "Take the device's")}
        {offer(usual, 'Take the default')}
      </div>
    </>
  );
}
