import type { JSX } from 'preact';
import type { components } from '../api/schema';
import { InfoDialog } from '../parts/dialog';

const files: [name: components['schemas']['ExportName'], label: string, holds: string][] = [
  [
    'report.html',
    'Report',
    'One HTML file to print for handover: drawing, inventory, firmware and non-default parameters.',
  ],
  [
    'inventory.xlsx',
    'Excel workbook',
    'Sheets for the inventory, firmware, non-default parameters and problems.',
  ],
  ['inventory.csv', 'CSV', 'The inventory, a line for each device.'],
  ['topology.dot', 'Graphviz drawing', 'The chassis and networks, for the program dot.'],
];

const fdtFiles: [name: components['schemas']['FdtExportName'], label: string, holds: string][] = [
  [
    'project.zip',
    'FDT project',
    'Parameters, connections, process channels and descriptions, to import again.',
  ],
  ['scan.zip', 'FDT scan', 'The devices of each network, as they were last seen.'],
  ['types.zip', 'FDT device types', 'The devices that each DTM serves.'],
  ['schemas.zip', 'FDT schemas', 'The XSDs of these documents.'],
];

const downloads = [
  ...files.map(([name, label, holds]) => ({ route: `exports/${name}`, name, label, holds })),
  ...fdtFiles.map(([name, label, holds]) => ({
    route: `fdt/exports/${name}`,
    name: `fdt-${name}`,
    label,
    holds,
  })),
];

export function ExportDialog({ project }: { project: string | null }): JSX.Element {
  return (
    <InfoDialog title="Export">
      <div class="body">
        <p>Each file has the whole plant, whatever the list shows. No device is asked.</p>
        <ul class="downloads">
          {downloads.map(({ route, name, label, holds }) => (
            <li key={name}>
              <a class="button" href={`/api/v1/${route}`} download={project ? `${project}-${name}` : name}>
                {label}
              </a>
              <span class="muted">{holds}</span>
            </li>
          ))}
        </ul>
      </div>
    </InfoDialog>
  );
}
