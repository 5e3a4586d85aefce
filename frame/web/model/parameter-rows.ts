import type { Parameter, ParameterView, Value } from '../api/types';
import { defaultOf, isSameValue } from './values';

export type Side = 'device' | 'project';

/** A parameter with its values side by side. */
export interface ParameterRow {
  key: string;
  parameter: Parameter;
  device?: Value;
  /** Missing where the project has none of its own. */
  project?: Value;
  usual?: Value;
  differsFromProject: boolean;
  differsFromDefault: boolean;
  searchText: string;
}

export interface Section {
  name: string;
  rows: ParameterRow[];
}

function rowOf(parameter: Parameter, other: Parameter | undefined, side: Side, key: string): ParameterRow {
  const [read, kept] = side === 'device' ? [parameter, other] : [other, parameter];
  const device = read?.raw === null ? undefined : read;
  const project = kept?.is_default || kept?.raw === null ? undefined : kept;
  const isKept = parameter.role === 'setting' || parameter.role === 'address';
  const usual = isKept ? defaultOf(parameter) : undefined;
  const own = side === 'device' ? device : project;
  return {
    key,
    parameter,
    device,
    project,
    usual,
    differsFromProject: isKept && !!device && !!project && !isSameValue(device, project),
    differsFromDefault: !!own && !!usual && parameter.access !== 'read-only' && !isSameValue(own, usual),
    searchText: `${parameter.id} ${parameter.name} ${parameter.help}`.toLowerCase(),
  };
}

/** `view` is that of `side`. A parameter stands in each group that has it. */
export function sectionsOf(view: ParameterView, other: ParameterView | undefined, side: Side): Section[] {
  const byId = new Map(view.parameters.map((each) => [each.id, each]));
  const others = new Map(other?.parameters.map((each) => [each.id, each]));
  const grouped = new Set(view.groups.flatMap((group) => group.members));
  const rest = {
    name: view.groups.length > 0 ? 'In no group' : '',
    members: [...byId.keys()].filter((id) => !grouped.has(id)),
  };
  return [...view.groups, rest].map(({ name, members }, index) => ({
    name,
    rows: [...new Set(members)].flatMap((id) => {
      const parameter = byId.get(id);
      return parameter ? [rowOf(parameter, others.get(id), side, `${index} ${id}`)] : [];
    }),
  }));
}

/** Why a parameter cannot be edited on this side, if it cannot. */
export function whyFixed(parameter: Parameter, side: Side): string | undefined {
  if (parameter.role === 'output') return 'It is process data, which only a controller writes.';
  if (parameter.access === 'read-only') return 'It is read-only.';
  if (side === 'project')
    return parameter.role === 'monitor' ? 'It is a live value, and no setting.' : undefined;
  if (parameter.access === 'offline-only') return 'It has a place in the project, and none in the device.';
  return parameter.error && `It could not be read: ${parameter.error}.`;
}

export const unsetMeaning =
  'The project has no value for it, so the default is shown. A download leaves such a value alone, and an export takes the default.';
