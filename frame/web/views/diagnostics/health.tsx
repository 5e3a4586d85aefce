// The parts of a diagnosis, for a whole plant or one device.
import type { JSX } from 'preact';
import type { Diagnosis, Health, Link, Ring, Station } from '../../api/types';
import type { PlantModel } from '../../model/plant';
import { countOf } from '../../model/text';
import { DeviceLink } from '../../parts/device-link';
import { Label, type Look } from '../../parts/states';

type Diagnosed = Diagnosis['devices'][number];
type Finding = Diagnosis['findings'][number];

const signals: Record<NonNullable<Health['status']>, Look> = {
  good: ['Good', 'done', 'done'],
  'maintenance-required': ['Maintenance required', 'valve', 'info'],
  'out-of-specification': ['Out of specification', 'problem', 'problem'],
  'function-check': ['Function check', 'again', 'problem'],
  failure: ['Failure', 'faulted', 'faulted'],
};

export const severities: Record<Finding['severity'], [string, 'info' | 'problem' | 'faulted', string]> = {
  note: ['Note', 'info', 'info'],
  warning: ['Warning', 'problem', 'problem'],
  error: ['Error', 'faulted', 'faulted'],
};

export function StatusLabel({ device: { health, error } }: { device: Diagnosed }): JSX.Element {
  if (!health) return <Label look={[error ? 'No answer' : 'Not asked', 'silent', 'silent']} />;
  return <Label look={health.status ? signals[health.status] : ['Unknown', 'no-eds', 'no-eds']} />;
}

export function errorsText({ counters }: Link): string {
  const counted = counters.filter(({ value }) => value > 0);
  if (counted.length === 0) return counters.length === 0 ? '' : 'none';
  return counted.map(({ name, value, rise }) => `${name} ${value}${rise ? ` (+${rise})` : ''}`).join(', ');
}

export function RingCard({ ring, plant }: { ring: Ring; plant: PlantModel }): JSX.Element {
  const { members, state, supervisor, fault_count } = ring;
  const isAmong = (stations: Station[], station?: Station): boolean =>
    stations.some(({ label }) => label === station?.label);
  const edge = [...ring.break_between, ...ring.cut_off];
  const isBrokenAfter = (member: Station, index: number): boolean => {
    const next = members[(index + 1) % members.length];
    const touchesCutOff = isAmong(ring.cut_off, member) || isAmong(ring.cut_off, next);
    return touchesCutOff || (edge.length === 2 && isAmong(edge, member) && isAmong(edge, next));
  };
  return (
    <section class="card">
      <h3>
        Ring{supervisor && ` of ${supervisor.label}`}{' '}
        <Label look={state === 'normal' ? ['closed', 'done', 'done'] : [state, 'faulted', 'faulted']} />{' '}
        {!!fault_count && <span class="muted">{countOf(fault_count, 'fault')} so far</span>}
      </h3>
      {members.length === 0 ? (
        <p class="muted">
          Only{' '}
          <DeviceLink plant={plant} path={supervisor?.path} tab="diagnostics">
            its supervisor
          </DeviceLink>{' '}
          lists the members.
        </p>
      ) : (
        <ol class="ring">
          {members.map((member, index) => (
            <li key={index}>
              <DeviceLink plant={plant} path={member.path} tab="diagnostics">
                {member.label}
              </DeviceLink>
              {isBrokenAfter(member, index) ? (
                <Label look={['break', 'close', 'faulted']} />
              ) : (
                <span class="joint" />
              )}
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}
