import type { JSX } from 'preact';
import { url } from '../../api/client';
import { useGet } from '../../api/hooks';
import type { Device, Link } from '../../api/types';
import type { PlantModel } from '../../model/plant';
import { timeText } from '../../model/text';
import { Busy, Notice, Pending } from '../../parts/states';
import { CablingCard } from '../diagnostics/cabling';
import { RingCard, severities, StatusLabel } from '../diagnostics/health';

function LinkCard({ link: { name, summary, mac, counters } }: { link: Link }): JSX.Element {
  return (
    <section class="card">
      <h3>
        {name} <span class="muted">{summary}</span>
      </h3>
      <dl class="facts">
        {mac && (
          <div>
            <dt>MAC address</dt>
            <dd>
              <code>{mac}</code>
            </dd>
          </div>
        )}
        {counters.map(({ name, value, rise }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              {value.toLocaleString('en')} {!!rise && <strong class="bad">+{rise}</strong>}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function DiagnosticsTab({ device, plant }: { device: Device; plant: PlantModel }): JSX.Element {
  const loaded = useGet<'Diagnosis'>(url`/devices/${device.key}/diagnosis`);
  const [diagnosis, diagnosed] = [loaded.data, loaded.data?.devices[0]];
  if (!diagnosis || !diagnosed) return <Pending loaded={loaded} doing="Diagnosing" />;
  return (
    <>
      <div class="toolbar">
        <StatusLabel device={diagnosed} />
        <span class="muted grow">
          {diagnosed.health?.reason}, at {timeText(diagnosis.time)}
        </span>
        <button onClick={loaded.reload}>Diagnose again</button>
      </div>
      {loaded.isLoading ? (
        <Busy>Diagnosing…</Busy>
      ) : (
        <div class="sheet" tabIndex={0} role="group" aria-label="Diagnosis">
          {diagnosis.findings.map(({ severity, message }) => (
            <Notice key={message} kind={severities[severity][1]}>
              {message}
            </Notice>
          ))}
          {diagnosis.findings.length === 0 && <Notice kind="done">Nothing is amiss.</Notice>}
          <div class="cards">
            {diagnosed.health?.links.map((link, index) => (
              <LinkCard key={index} link={link} />
            ))}
          </div>
          {diagnosis.rings.map((ring) => (
            <RingCard key={ring.reported_by} ring={ring} plant={plant} />
          ))}
          <CablingCard cables={diagnosis.cables} plant={plant} />
        </div>
      )}
    </>
  );
}
