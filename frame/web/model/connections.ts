// Connections in words, and as the choices that the server takes.
import type { Schemas } from '../api/types';

export type Chosen = Schemas['ChosenConnection'];
export type DeviceIo = Schemas['DeviceIo'];
export type Possible = Schemas['PossibleConnection'];
export type Resolved = Schemas['ResolvedConnection'];
export type Choices = Record<string, string>;

export const intervalText = (microseconds: number): string => `${microseconds / 1000} ms`;

export const wordsOf = (name: string): string => name.replaceAll('-', ' ');

export function rpiText({ kind, input, output }: Resolved): string {
  if (kind === 'componet') return '';
  return intervalText(input.rpi) + (input.rpi === output.rpi ? '' : `, out ${intervalText(output.rpi)}`);
}

export function dataText(size: number, offset: number | undefined): string {
  if (size === 0) return 'none';
  return `${size} B${offset === undefined ? '' : ` at ${offset}`}`;
}

export function allowedText(allowed: Schemas['AllowedQuantity'], text: (value: number) => string): string {
  if (allowed.choices) return allowed.choices.map(text).join(', ');
  if (allowed.minimum !== undefined && allowed.maximum !== undefined && allowed.minimum !== allowed.maximum)
    return `${text(allowed.minimum)} to ${text(allowed.maximum)}`;
  return allowed.is_fixed && allowed.default !== undefined ? text(allowed.default) : 'any';
}

/** What is chosen now. An empty one has its default. */
export function choicesOf(chosen: Chosen): Choices {
  const choices: Record<string, string | number | undefined> = {
    scanner: chosen.scanner,
    delivery: chosen.input?.delivery,
    trigger: chosen.trigger,
    priority: chosen.priority,
    keying: chosen.keying,
    inhibit: chosen.inhibit_time,
    symbol: chosen.symbol,
    category: chosen.componet && (chosen.componet.device_category ?? 0),
  };
  for (const side of ['input', 'output'] as const) {
    const [flow, length] = [chosen[side], chosen.componet?.[side]];
    choices[side] = flow?.channel;
    choices[`${side}-rpi`] = flow?.rpi === undefined ? undefined : flow.rpi / 1000;
    choices[`${side}-size`] = flow?.size;
    choices[`${side}-offset`] = flow?.offset;
    choices[`${side}-bits`] = length && (length.length ?? 0) * ([1, 8][length.unit ?? 0] ?? 16);
  }
  choices.rpi = choices['input-rpi'];
  for (const { id, raw } of chosen.values ?? []) choices[id] = `raw:${raw}`;
  return Object.fromEntries(Object.entries(choices).map(([name, value]) => [name, String(value ?? '')]));
}
