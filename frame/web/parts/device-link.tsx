import type { ComponentChildren, JSX } from 'preact';
import { url } from '../api/client';
import type { PlantModel } from '../model/plant';

interface DeviceLinkProps {
  plant: PlantModel;
  path: string | undefined;
  tab: string;
  tabIndex?: number;
  children?: ComponentChildren;
}

export function pageAt(plant: PlantModel, path: string | undefined, tab: string): string | undefined {
  const device = plant.at(path ?? '');
  return device && url`/devices/${device.key}/${tab}`;
}

/** A link only if the plant has a device there. It shows the path unless it has children. */
export function DeviceLink({ plant, path, tab, tabIndex, children }: DeviceLinkProps): JSX.Element {
  const [page, content] = [pageAt(plant, path, tab), children ?? <code>{path}</code>];
  return page ? (
    <a href={page} tabIndex={tabIndex}>
      {content}
    </a>
  ) : (
    <>{content}</>
  );
}
