// What verifying and watching have in common.
import type { JSX } from 'preact';
import type { Deviation } from '../api/types';
import { Check } from '../parts/controls';
import { Label, type Look } from '../parts/states';
import { setQuery, useQuery } from '../state/location';

export const kinds: Record<Deviation['kind'], Look> = {
  missing: ['Missing', 'silent', 'silent'],
  unreachable: ['Unreachable', 'bus', 'silent'],
  'wrong-product': ['Wrong product', 'faulted', 'faulted'],
  replaced: ['Replaced', 'again', 'problem'],
  firmware: ['Firmware', 'controller', 'problem'],
  moved: ['Moved', 'displaced', 'problem'],
  parameters: ['Parameters', 'file', 'problem'],
  new: ['New', 'plus', 'info'],
};

export const keyings = { exact: 'Exact keying', compatible: 'Compatible keying', off: 'No keying' };

export function KindBadge({ kind }: Pick<Deviation, 'kind'>): JSX.Element {
  return <Label look={kinds[kind]} />;
}

export function useTerms(): { keying: string; parameters: boolean } {
  return { keying: useQuery('keying') || 'exact', parameters: useQuery('parameters') === 'yes' };
}

export function TermsControls(): JSX.Element {
  const { keying, parameters } = useTerms();
  return (
    <>
      <select
        aria-label="Keying"
        value={keying}
        onChange={(event) => setQuery({ keying: event.currentTarget.value })}
      >
        {Object.entries(keyings).map(([name, label]) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </select>
      <Check
        label="Compare parameters too"
        isOn={parameters}
        onChange={(isOn) => setQuery({ parameters: isOn ? 'yes' : '' })}
      />
    </>
  );
}
