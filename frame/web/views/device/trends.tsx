import type { JSX } from 'preact';
import type { Loaded } from '../../api/hooks';
import type { Device, Parameter, ParameterView } from '../../api/types';
import { countOf, matcher } from '../../model/text';
import { isLive, valueText } from '../../model/values';
import { Search } from '../../parts/controls';
import { Empty, Pending } from '../../parts/states';
import { Trend } from '../../parts/trend';
import { useLive } from '../../state/live';
import { setQuery, useQuery } from '../../state/location';
import { LiveStopped, NoParameters } from './parameters';

const mostPlots = 12;

export function TrendsTab({ device, online }: { device: Device; online: Loaded<ParameterView> }): JSX.Element {
  const search = useQuery('search');
  const matches = matcher(search);
  const numbers = online.data?.parameters.filter((each) => typeof each.value === 'number') ?? [];
  // A search also finds what its EDS does not call a monitored value.
  const found = numbers.filter((each) =>
    search.trim() ? matches(`${each.id} ${each.name}`.toLowerCase()) : isLive(each),
  );
  const isOutput = (each: Parameter): number => Number(each.role === 'output');
  const shown = found.sort((one, other) => isOutput(one) - isOutput(other)).slice(0, mostPlots);
  const live = useLive(
    device.path,
    online.data,
    shown.map((each) => each.id),
  );
  if (!online.data) return <Pending loaded={online} doing="Reading the device" />;
  if (online.data.parameters.length === 0) return <NoParameters device={device} view={online.data} />;
  return (
    <div class="column">
      <div class="toolbar">
        <Search
          label="Search any parameter to plot"
          value={search}
          onChange={(text) => setQuery({ search: text })}
        />
        <span class="muted grow">
          {found.length > shown.length && `The first ${mostPlots} of `}
          {countOf(found.length, 'value')}, read about once a second while you look
        </span>
      </div>
      {live.failure && <LiveStopped failure={live.failure} />}
      {shown.length === 0 ? (
        <Empty icon="trend" title={search ? 'No parameter matches' : 'The device has no monitored values'}>
          <p>Search for any parameter that is a number to plot it.</p>
        </Empty>
      ) : (
        <div class="sheet plots" tabIndex={0}>
          {shown.map((each) => (
            <section key={each.id} class="card">
              <h3>
                <span class="grow">{each.name}</span>{' '}
                <output aria-live="off" title={live.readings.get(each.id)?.error}>
                  {live.readings.get(each.id)?.error
                    ? 'not read'
                    : valueText(live.readings.get(each.id) ?? each, each.units)}
                </output>
              </h3>
              <Trend samples={live.trends.get(each.id)} label={each.name} />
            </section>
          ))}
        </div>
      )}
    </div>
  );
}
