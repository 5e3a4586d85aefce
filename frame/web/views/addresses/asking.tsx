import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { api, failureOf, url } from '../../api/client';
import { useEvent } from '../../api/events';
import type { AddressRequest, Failure } from '../../api/types';
import { FailureNotice } from '../../parts/states';
import { addOffer, isSameMac, offers } from '../../state/offers';

function HeardTable({ heard }: { heard: AddressRequest[] }): JSX.Element {
  const rows = offers.use();
  return (
    <table aria-label="Devices that ask">
      <thead>
        <tr>
          <th>MAC address</th>
          <th>Asks by</th>
          <th>Calls itself</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {heard.map(({ mac, protocol, name, vendor }) => (
          <tr key={mac}>
            <td>
              <code>{mac}</code>
            </td>
            <td>{protocol.toUpperCase()}</td>
            <td>{[name, vendor].filter(Boolean).join(' · ')}</td>
            <td>
              <span class="buttons">
                <button
                  aria-label={`Add ${mac} to the list`}
                  disabled={rows.some((row) => isSameMac(row.mac, mac))}
                  onClick={() => addOffer(mac)}
                >
                  Add
                </button>
              </span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Who asks for an address on one interface. Leaving the view stops the listening. */
export function Asking({ name }: { name: string }): JSX.Element {
  const [isListening, listen] = useState(false);
  const [heard, setHeard] = useState<AddressRequest[]>([]);
  const [failure, setFailure] = useState<Failure>();
  useEvent('asking', ({ interface: where, request }) => {
    if (where === name)
      setHeard((all) => (all.some(({ mac }) => mac === request.mac) ? all : [...all, request]));
  });
  useEvent('assignment', ({ mac, state }) => {
    if (state === 'leased') setHeard((all) => all.filter((each) => each.mac !== mac));
  });
  useEffect(() => {
    if (!isListening) return;
    const abort = new AbortController();
    setHeard([]);
    setFailure(undefined);
    void api<'AddressRequests'>('POST', url`/interfaces/${name}/listen`, { seconds: 600 }, abort.signal)
      .catch((error: unknown) => abort.signal.aborted || setFailure(failureOf(error)))
      .then(() => abort.signal.aborted || listen(false));
    return () => abort.abort();
  }, [isListening]);
  return (
    <section class="card">
      <h2>Devices that ask for an address</h2>
      <div class="buttons">
        <button onClick={() => listen(!isListening)}>{isListening ? 'Stop listening' : 'Listen'}</button>
        {isListening && <span class="spinner" />}
        <span class="muted">Listening sends nothing. Many devices ask only for a while after power-up.</span>
      </div>
      <FailureNotice failure={failure} />
      {heard.length > 0 && <HeardTable heard={heard} />}
    </section>
  );
}
