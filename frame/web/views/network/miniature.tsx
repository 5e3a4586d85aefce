import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { conditionsOf } from '../../model/condition';
import type { Box, Drawing } from '../../model/drawing';
import type { PlantModel } from '../../model/plant';
import { matcher } from '../../model/text';
import type { Size } from '../../parts/size';
import type { View } from './camera';

interface Props {
  drawing: Drawing;
  plant: PlantModel;
  search: string;
  view: View;
  frame: Size;
}

/** A large plant from afar, on a canvas. Matches and devices in trouble are drawn larger, so that they show. */
export function Miniature({ drawing, plant, search, view, frame }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const layers = useMemo(() => {
    const matches = matcher(search);
    const tiles = drawing.tiles.filter((tile) => tile.device);
    const isInTrouble = tiles.filter(
      ({ device }) => device && ['silent', 'faulted', 'problem'].includes(conditionsOf(device, plant)[0] ?? ''),
    );
    const hits = search.trim() ? tiles.filter(({ device }) => device && matches(plant.searchText(device))) : [];
    return [
      ['--strong-line', 1, tiles],
      ['--muted', 1, drawing.buses.flatMap((bus) => bus.runs)],
      ['--accent', hits.length > 200 ? 1 : 6, hits],
      ['--bad', 8, isInTrouble],
    ] satisfies [string, number, Box[]][];
  }, [drawing, search]);

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, frame.width, frame.height);
    for (const [colour, least, boxes] of layers) {
      context.fillStyle = getComputedStyle(context.canvas).getPropertyValue(colour);
      for (const box of boxes) {
        const [x, y] = [box.x * view.scale + view.x, box.y * view.scale + view.y];
        const [width, height] = [
          Math.max(least, box.width * view.scale - 0.5),
          Math.max(least, box.height * view.scale),
        ];
        if (x < frame.width && y < frame.height && x + width > 0 && y + height > 0)
          context.fillRect(x, y, width, height);
      }
    }
  });
  return (
    <canvas ref={canvas} width={frame.width * devicePixelRatio} height={frame.height * devicePixelRatio} />
  );
}
