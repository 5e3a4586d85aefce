import type { JSX } from 'preact';
import { useGet } from '../../api/hooks';
import { Empty, Pending } from '../../parts/states';
import { setQuery, useQuery } from '../../state/location';
import { isEngineer } from '../../state/plant';
import { Asking } from './asking';
import { OfferList } from './offer-list';

export function AddressesView(): JSX.Element {
  const loaded = useGet<'Interfaces'>(isEngineer() ? '/interfaces' : undefined);
  const wanted = useQuery('interface');
  if (!isEngineer()) return <Empty icon="observer" title="An observer cannot give out addresses" />;
  if (!loaded.data) return <Pending loaded={loaded} doing="Looking for network interfaces" />;
  const { interfaces } = loaded.data;
  const names = [...new Set(interfaces.map(({ name }) => name))];
  const addressesOf = (name: string): string =>
    interfaces
      .filter((each) => each.name === name)
      .map(({ ip, mask }) => `${ip}, mask ${mask}`)
      .join('; ');
  // None is chosen for the user, since the wrong one may be the office's network.
  const chosen = names.find((name) => name === wanted);
  return (
    <div class="column">
      <div class="toolbar">
        <select
          class="picker"
          aria-label="Network interface"
          value={chosen ?? ''}
          onChange={(event) => setQuery({ interface: event.currentTarget.value })}
        >
          <option value="">Choose a network interface</option>
          {names.map((name) => (
            <option key={name} value={name}>
              {name}: {addressesOf(name)}
            </option>
          ))}
        </select>
        <span class="muted grow">
          Gives new devices their addresses by BOOTP or DHCP. Only those that you list are answered.
        </span>
      </div>
      <div class="sheet">
        {chosen && <Asking key={chosen} name={chosen} />}
        <OfferList name={chosen} />
      </div>
    </div>
  );
}
