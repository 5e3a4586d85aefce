export function DiagnosticsTab(_: { plant: unknown; device: unknown }): null {
  return null;
}
