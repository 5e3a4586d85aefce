import type { Definition, Scalar, Value } from '../api/types';

export function scalarText(scalar: Scalar): string {
  if (scalar === null) return '';
  if (typeof scalar === 'object') return scalar.real;
  // Scaling leaves noise in the last digits.
  return typeof scalar === 'number' && !Number.isInteger(scalar)
    ? String(Number(scalar.toPrecision(15)))
    : String(scalar);
}

export function valueText(value: Value, units = ''): string {
  if (value.text !== null) return value.text;
  if (value.value === null) return value.raw === null ? '–' : `raw:${scalarText(value.raw)}`;
  if (value.value === '') return '(empty)';
  return scalarText(value.value) + (units && ` ${units}`);
}

export function isSameValue(one: Value, other: Value): boolean {
  const isScaled = one.value !== null && other.value !== null;
  return isScaled
    ? scalarText(one.value) === scalarText(other.value)
    : scalarText(one.raw) === scalarText(other.raw);
}

export function bitsOf(raw: Scalar): bigint {
  const text = scalarText(raw);
  return /^\d+$/.test(text) ? BigInt(text) : 0n;
}

export function bitsText(parameter: Definition, bits: bigint): string {
  const names: string[] = [];
  for (let bit = 0; bits >> BigInt(bit) > 0n; ++bit) {
    if ((bits >> BigInt(bit)) & 1n)
      names.push(parameter.bits?.find((each) => each.bit === bit)?.text ?? `bit ${bit}`);
  }
  return names.join(' + ') || 'none';
}

export function defaultOf(parameter: Definition): Value | undefined {
  const value = parameter.default;
  if (value === null) return undefined;
  const choice = parameter.choices?.find((each) => each.value === value);
  return choice ?? { value, raw: null, text: parameter.bits ? bitsText(parameter, bitsOf(value)) : null };
}

export function rangeText(parameter: Definition): string {
  if (parameter.only_choices || parameter.bits || parameter.minimum === null) return '';
  const units = { text: 'characters', bytes: 'bytes' }[parameter.kind as string] ?? parameter.units;
  return `${scalarText(parameter.minimum)} to ${scalarText(parameter.maximum)} ${units}`.trim();
}

/** The values to pick from, if there can be no others. */
export function closedChoices(parameter: Definition): Value[] | undefined {
  const { minimum, maximum, choices } = parameter;
  const steps = parameter.kind === 'real' ? NaN : Number(maximum) - Number(minimum) + 1;
  const isWholeRange =
    choices?.length === steps && choices.every(({ value }, index) => value === Number(minimum) + index);
  if (parameter.only_choices || (isWholeRange && choices.every(({ value, raw }) => value === raw)))
    return choices;
  if (parameter.kind !== 'boolean') return undefined;
  return [0, 1].map(
    (raw) => parameter.choices?.find((each) => each.raw === raw) ?? { value: raw, raw, text: null },
  );
}

/** A value as its editor holds it, and as the server takes it. */
export function entryText(parameter: Definition, value: Value): string {
  const isRaw = closedChoices(parameter) !== undefined || parameter.bits !== undefined || value.value === null;
  if (!isRaw) return scalarText(value.value);
  return value.raw === null ? '' : `raw:${scalarText(value.raw)}`;
}

/** An early word on what is plainly wrong. The server checks every value. */
export function entryFault(parameter: Definition, text: string): string | undefined {
  if (parameter.kind === 'text' || parameter.kind === 'bytes') return undefined;
  if (text.trim() === '') return 'Enter a value.';
  const number = Number(text);
  const { minimum, maximum } = parameter;
  const isOutside =
    typeof minimum === 'number' && typeof maximum === 'number' && (number < minimum || number > maximum);
  return isOutside && !parameter.choices ? `It takes ${rangeText(parameter)}.` : undefined;
}

export function isLive(parameter: Definition): boolean {
  return (parameter.role === 'monitor' || parameter.role === 'output') && parameter.access !== 'offline-only';
}
