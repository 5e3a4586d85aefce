import type { JSX } from 'preact';
import type { Parameter } from '../../api/types';
import {
  bitsOf,
  bitsText,
  closedChoices,
  entryFault,
  entryText,
  scalarText,
  valueText,
} from '../../model/values';

interface Props {
  parameter: Parameter;
  /** The edit, or else the present value. */
  text: string;
  /** Without it, nothing can be changed. */
  onText?: (text: string) => void;
}

const bitsIn = (text: string): bigint => bitsOf(text.replace('raw:', ''));

export function BitBoxes({ parameter, text, onText }: Props): JSX.Element {
  const bits = bitsIn(text);
  return (
    <fieldset class="bits" disabled={!onText}>
      <legend>Bits</legend>
      {parameter.bits?.map(({ bit, text: name }) => {
        const mask = 1n << BigInt(bit);
        return (
          <label key={bit} class="check">
            <input
              type="checkbox"
              checked={(bits & mask) !== 0n}
              onChange={() => onText?.(`raw:${bits ^ mask}`)}
            />
            <span class="muted">{bit}</span> {name}
          </label>
        );
      })}
    </fieldset>
  );
}

/** The editor in a row. That of a bit field leads to its check boxes. */
export function Editor({
  parameter,
  text,
  onText,
  tabIndex,
  onBits,
}: Required<Props> & { tabIndex: number; onBits: () => void }): JSX.Element {
  const common = { class: 'editor', 'aria-label': parameter.name, tabIndex };
  if (parameter.bits) {
    const names = bitsText(parameter, bitsIn(text));
    return (
      <button {...common} aria-label={`${parameter.name}: ${names}`} title={names} onClick={onBits}>
        {names}
      </button>
    );
  }
  const choices = closedChoices(parameter);
  if (choices) {
    const isListed = choices.some((choice) => entryText(parameter, choice) === text);
    return (
      <select {...common} value={text} onChange={(event) => onText(event.currentTarget.value)}>
        {!isListed && <option value={text}>{valueText(parameter)}</option>}
        {choices.map((choice, index) => (
          <option key={index} value={entryText(parameter, choice)}>
            {valueText(choice)}
          </option>
        ))}
      </select>
    );
  }
  const suggestions = parameter.choices && `choices-${parameter.id}`;
  const meaning = parameter.choices?.find((choice) => scalarText(choice.value) === text)?.text;
  return (
    <>
      <input
        {...common}
        type="text"
        value={text}
        list={suggestions}
        spellcheck={false}
        autocomplete="off"
        aria-invalid={entryFault(parameter, text) !== undefined}
        onInput={(event) => onText(event.currentTarget.value)}
      />
      <span class="units" title={meaning ?? parameter.units}>
        {meaning ?? parameter.units}
      </span>
      {suggestions && (
        <datalist id={suggestions}>
          {parameter.choices?.map((choice, index) => (
            <option key={index} value={scalarText(choice.value)}>
              {choice.text}
            </option>
          ))}
        </datalist>
      )}
    </>
  );
}
