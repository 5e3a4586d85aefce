import type { JSX } from 'preact';
import { api, url } from '../../api/client';
import { useGet } from '../../api/hooks';
import type { Device, Schemas } from '../../api/types';
import { sentence } from '../../model/text';
import { FileButton } from '../../parts/controls';
import { FailureNotice } from '../../parts/states';
import { orToast } from '../../parts/toast';
import { isEngineer } from '../../state/plant';
import { importDocuments } from '../../work/fdt';

function verdictOf({ verdict, mismatch }: Schemas['DtmChoice']['candidates'][number]): string {
  if (verdict === 'chosen') return 'Chosen.';
  return mismatch ? sentence(`no match: ${mismatch}`) : 'Fits, and ranks lower.';
}

/** Which DTM serves the device, and why. */
export function DtmCard({ device, isSaved }: { device: Device; isSaved: boolean }): JSX.Element {
  const { data, failure } = useGet<'DtmChoice'>(url`/devices/${device.key}/dtm`, [
    device.version,
    device.description,
  ]);
  const fitting = new Set(data?.candidates.filter(({ mismatch }) => !mismatch).map(({ dtm }) => dtm));
  if (device.dtm) fitting.add(device.dtm);
  const choose = (dtm: string): void =>
    orToast(api('PATCH', url`/devices/${device.key}`, { version: device.version, dtm }));
  return (
    <section class="card">
      <h3>Device manager (DTM)</h3>
      <FailureNotice failure={failure} />
      {data && (
        <>
          <p>
            <strong>{data.dtm ?? 'None'}.</strong> {sentence(data.reason)}
          </p>
          <dl class="facts">
            {data.candidates.map((each, index) => (
              <div key={index}>
                <dt>{each.dtm}</dt>
                <dd>
                  {each.level} for {each.serves}. {verdictOf(each)}
                </dd>
              </div>
            ))}
          </dl>
        </>
      )}
      {isSaved && isEngineer() && (
        <div class="buttons">
          {(fitting.size > 1 || device.dtm) && (
            <select
              aria-label="Its DTM"
              value={device.dtm ?? ''}
              onChange={(event) => choose(event.currentTarget.value)}
            >
              <option value="">The DTM that suits it best</option>
              {[...fitting].map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          )}
          <FileButton
            label="Import FDT documents…"
            isMany
            onFiles={(files) => importDocuments(files, device)}
          />
        </div>
      )}
    </section>
  );
}
