import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Box } from '../../model/drawing';
import type { Size } from '../../parts/size';
import { Store } from '../../state/store';

/** A point of the drawing is on the screen at point * scale + offset. */
export interface View {
  x: number;
  y: number;
  scale: number;
}

export interface Camera {
  view: View;
  /** The part of the drawing that can be seen. */
  sight: Box;
  zoom: (factor: number) => void;
  fit: () => void;
  reveal: (box: Box) => void;
  handlers: JSX.HTMLAttributes<HTMLDivElement>;
}

const margin = 14;
const largestScale = 3;
const readableScale = 0.6;

/** Nothing while the whole drawing is fitted, which then follows a scan. */
const chosen = new Store<{ plant: string | null; view: View } | undefined>(undefined);

export function useCamera(drawing: Box, frame: Size, plant: string | null): Camera {
  const scale = Math.max(
    0.001,
    Math.min(1.3, (frame.width - 2 * margin) / drawing.width, (frame.height - 2 * margin) / drawing.height),
  );
  const fitted = {
    x: (frame.width - drawing.width * scale) / 2,
    y: (frame.height - drawing.height * scale) / 2,
    scale,
  };
  const current = (): View => (chosen.value?.plant === plant ? chosen.value.view : fitted);
  const show = (view: View): void => chosen.set({ plant, view });
  chosen.use();
  const view = current();
  const pointers = useRef(new Map<number, { x: number; y: number }>()).current;
  const travelled = useRef(0);

  const pan = (dx: number, dy: number): void =>
    show({ ...current(), x: current().x + dx, y: current().y + dy });
  const zoom = (factor: number, x = frame.width / 2, y = frame.height / 2): void => {
    const from = current();
    const by = Math.min(Math.max(from.scale * factor, fitted.scale / 2), largestScale) / from.scale;
    show({ x: x - (x - from.x) * by, y: y - (y - from.y) * by, scale: from.scale * by });
  };
  const fit = (): void => chosen.set(undefined);
  const sight = {
    x: -view.x / view.scale,
    y: -view.y / view.scale,
    width: frame.width / view.scale,
    height: frame.height / view.scale,
  };
  const reveal = (box: Box): void => {
    const isInside =
      box.x >= sight.x &&
      box.y >= sight.y &&
      box.x + box.width <= sight.x + sight.width &&
      box.y + box.height <= sight.y + sight.height;
    if (isInside && view.scale >= readableScale / 2) return;
    const near = Math.max(view.scale, readableScale);
    show({
      x: frame.width / 2 - (box.x + box.width / 2) * near,
      y: frame.height / 2 - (box.y + box.height / 2) * near,
      scale: near,
    });
  };

  const keys: Record<string, () => void> = {
    ArrowLeft: () => pan(80, 0),
    ArrowRight: () => pan(-80, 0),
    ArrowUp: () => pan(0, 80),
    ArrowDown: () => pan(0, -80),
    '+': () => zoom(1.3),
    '=': () => zoom(1.3),
    '-': () => zoom(1 / 1.3),
    '0': fit,
  };
  const handlers: Camera['handlers'] = {
    onKeyDown: (event) => {
      const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key];
      if (act) event.preventDefault();
      act?.();
    },
    onWheel: (event) => {
      event.preventDefault();
      const { left, top } = event.currentTarget.getBoundingClientRect();
      zoom(
        Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.0018 : 0.05)),
        event.clientX - left,
        event.clientY - top,
      );
    },
    onPointerDown: (event) => {
      if (event.isPrimary) pointers.clear();
      pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
      travelled.current = 0;
    },
    onPointerMove: (event) => {
      const last = pointers.get(event.pointerId);
      if (!last || event.buttons === 0) return;
      const now = { x: event.clientX, y: event.clientY };
      const other = [...pointers.values()].find((each) => each !== last);
      pointers.set(event.pointerId, now);
      travelled.current += Math.hypot(now.x - last.x, now.y - last.y);
      if (travelled.current < 5) return;
      // With the pointer captured, the drag ends in no click on a device.
      event.currentTarget.setPointerCapture(event.pointerId);
      if (other)
        zoom(
          Math.hypot(now.x - other.x, now.y - other.y) /
            Math.max(1, Math.hypot(last.x - other.x, last.y - other.y)),
        );
      else pan(now.x - last.x, now.y - last.y);
    },
    onPointerUp: (event) => pointers.delete(event.pointerId),
  };
  return { view, sight, zoom, fit, reveal, handlers };
}
