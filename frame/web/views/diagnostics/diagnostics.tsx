export function DiagnosticsView(_: { plant: unknown }): null {
  return null;
}
