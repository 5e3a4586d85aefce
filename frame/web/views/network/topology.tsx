import type { JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { drawPlant, type Box, type Tile } from '../../model/drawing';
import type { PlantModel } from '../../model/plant';
import { countOf, matcher } from '../../model/text';
import { IconButton } from '../../parts/controls';
import { useSize } from '../../parts/size';
import { Badge } from '../../parts/states';
import { isEngineer, mayWrite } from '../../state/plant';
import { download, upload } from '../../work/transfer';
import { useCamera } from './camera';
import { Miniature } from './miniature';
import { BusShape, LinkShape, outline, TileShape } from './shapes';

/** Below this scale no text can be read, and there may be thousands of devices in sight. */
const scaleForDetail = 0.4;

function overlap(one: Box, other: Box): boolean {
  return (
    one.x <= other.x + other.width &&
    other.x <= one.x + one.width &&
    one.y <= other.y + other.height &&
    other.y <= one.y + one.height
  );
}

export function Topology({
  plant,
  search,
  pointedAt,
}: {
  plant: PlantModel;
  search: string;
  pointedAt?: string;
}): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const frame = useSize(element);
  const aspect = Math.round((10 * frame.width) / frame.height) / 10 || 1.5;
  const drawing = useMemo(() => drawPlant(plant, aspect), [plant, aspect]);
  const { view, sight, zoom, fit, reveal, handlers } = useCamera(drawing, frame, plant.project);
  useEffect(() => {
    const tile = pointedAt && drawing.tiles.find((each) => each.device?.key === pointedAt);
    if (tile) reveal(tile);
  }, [pointedAt]);

  const matches = matcher(search);
  const marksOf = ({ device }: Tile): string => {
    if (device && device.key === pointedAt) return 'pointed';
    return search.trim() === '' ? '' : device && matches(plant.searchText(device)) ? 'hit' : 'dimmed';
  };
  const hasDetail = view.scale >= scaleForDetail || drawing.tiles.length < 300;
  const inSight = (box: Box): boolean => overlap(box, sight);
  return (
    <section class="column" aria-label="Topology">
      <div class="toolbar">
        <h2>Topology</h2>
        <span class="muted grow">
          {countOf(drawing.buses.length, 'network')}, {countOf(drawing.racks.length, 'chassis', 'chassis')}
        </span>
        {isEngineer() && (
          <button onClick={() => upload({})} title="Read the settings of all devices into the project">
            Upload all…
          </button>
        )}
        {mayWrite() && plant.project && (
          <button onClick={() => download({})} title="Write the project's values to all devices">
            Download all…
          </button>
        )}
        <IconButton icon="minus" label="Zoom out" onClick={() => zoom(1 / 1.3)} />
        <span class="zoom muted">{Math.max(1, Math.round(view.scale * 100))}%</span>
        <IconButton icon="plus" label="Zoom in" onClick={() => zoom(1.3)} />
        <button onClick={fit}>Fit</button>
      </div>
      <div
        ref={element}
        class="drawing"
        role="application"
        aria-label="Drawing of the plant. Arrows pan it, and plus and minus zoom."
        tabIndex={0}
        {...handlers}
      >
        {hasDetail ? (
          <svg>
            <g transform={`translate(${view.x} ${view.y}) scale(${view.scale})`}>
              <path class="racks" d={drawing.racks.filter(inSight).map(outline).join('')} />
              {drawing.buses.filter(inSight).map((bus) => (
                <BusShape key={`${bus.x} ${bus.y}`} bus={bus} />
              ))}
              {drawing.tiles.filter(inSight).map((tile) => (
                <TileShape key={`${tile.x} ${tile.y}`} tile={tile} plant={plant} marks={marksOf(tile)} />
              ))}
              {drawing.links
                .filter(({ from, to }) =>
                  inSight({
                    x: Math.min(from.x, to.x),
                    y: Math.min(from.y, to.y),
                    width: Math.abs(to.x - from.x),
                    height: Math.abs(to.y - from.y),
                  }),
                )
                .map((link, index) => (
                  <LinkShape key={index} link={link} />
                ))}
            </g>
          </svg>
        ) : (
          <Miniature drawing={drawing} plant={plant} search={search} view={view} frame={frame} />
        )}
      </div>
      <div class="toolbar legend">
        <Badge condition="faulted" />
        <Badge condition="silent" />
        <Badge condition="no-eds" />
        <Badge condition="planned" />
        <span class="muted">
          <span class="dashes" /> Second route
        </span>
        <span class="muted grow right">
          {hasDetail ? 'Drag to pan, scroll to zoom, click to open' : 'Zoom in to see the devices'}
        </span>
      </div>
    </section>
  );
}
