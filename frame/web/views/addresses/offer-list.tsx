import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { api, url } from '../../api/client';
import { useAction } from '../../api/hooks';
import type { Change, Offer } from '../../api/types';
import { countOf } from '../../model/text';
import { Check, FileButton, IconButton } from '../../parts/controls';
import { FailureNotice } from '../../parts/states';
import { addOffer, offers } from '../../state/offers';
import { mayWrite } from '../../state/plant';
import { previewChange } from '../../work/change';

const columns = [
  ['mac', 'MAC address', ''],
  ['ip', 'IP address', ''],
  ['mask', 'Mask', "The interface's"],
  ['gateway', 'Gateway', 'None'],
  ['name', 'Host name', 'Unchanged'],
] as const;

function OfferRow({ offer, index }: { offer: Offer; index: number }): JSX.Element {
  const edit = (field: keyof Offer, value: string): void =>
    offers.set(offers.value.map((each, at) => (at === index ? { ...each, [field]: value } : each)));
  return (
    <tr>
      <th scope="row">{index + 1}</th>
      {columns.map(([field, title, placeholder]) => (
        <td key={field}>
          <input
            type="text"
            aria-label={`${title} of row ${index + 1}`}
            placeholder={placeholder}
            spellcheck={false}
            value={offer[field] ?? ''}
            onInput={(event) => edit(field, event.currentTarget.value)}
          />
        </td>
      ))}
      <td>
        <IconButton
          icon="close"
          label={`Remove row ${index + 1}`}
          onClick={() => offers.set(offers.value.filter((_, at) => at !== index))}
        />
      </td>
    </tr>
  );
}

function OfferTable({ rows }: { rows: Offer[] }): JSX.Element {
  if (rows.length === 0)
    return (
      <p class="muted">
        Add devices that ask, type them in, or load a CSV file with the columns MAC, IP, mask and name.
      </p>
    );
  return (
    <table class="offers" aria-label="Addresses to assign">
      <thead>
        <tr>
          <th>Row</th>
          {columns.map(([field, title]) => (
            <th key={field}>{title}</th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {rows.map((offer, index) => (
          <OfferRow key={index} offer={offer} index={index} />
        ))}
      </tbody>
    </table>
  );
}

/** Results are in the order of the rows, so those that failed stay for another try. */
function keepFailed({ assignments = [] }: Change): void {
  offers.set(offers.value.filter((_, index) => assignments[index]?.state === 'failed'));
}

export function OfferList({ name }: { name: string | undefined }): JSX.Element {
  const rows = offers.use();
  const [keepsDynamic, keepDynamic] = useState(false);
  const action = useAction();
  const load = async (file: File): Promise<void> => {
    const loaded = await api<'Offers'>('POST', '/address-list', file);
    offers.set([...offers.value, ...loaded.offers]);
  };
  const review = (): void =>
    previewChange({
      title: `Assign ${countOf(rows.length, 'address', 'addresses')}`,
      route: url`/interfaces/${name ?? ''}/assign`,
      body: { offers: rows, keep_dynamic: keepsDynamic },
      words: { confirm: 'Answer these devices', doing: 'Waiting for the devices' },
      onDone: keepFailed,
    });
  return (
    <section class="card">
      <h2>Addresses to assign</h2>
      <OfferTable rows={rows} />
      <FailureNotice failure={action.failure} />
      <div class="buttons">
        <button onClick={() => addOffer()}>Add a row</button>
        <FileButton label="Load a CSV file…" onFiles={([file]) => file && action.run(() => load(file))} />
        {rows.length > 0 && <button onClick={() => offers.set([])}>Clear</button>}
        <span class="grow" />
        <Check label="Only answer, and do not make them static" isOn={keepsDynamic} onChange={keepDynamic} />
        {mayWrite() && (
          <button class="primary" disabled={!name || rows.length === 0} onClick={review}>
            Review…
          </button>
        )}
      </div>
    </section>
  );
}
