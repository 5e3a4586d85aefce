export function TimelineView(_: { plant: unknown }): null {
  return null;
}
