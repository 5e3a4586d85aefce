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

export function ExportDialog({ project }: { project: string | null }): JSX.Element {
  return (
    <InfoDialog title="Export">
      <div class="body">
        <p>Each file has the whole plant, whatever the list shows. No device is asked.</p>
        <ul class="downloads">
          {files.map(([name, label, holds]) => (
            <li key={name}>
              <a
                class="button"
                href={`/api/v1/exports/${name}`}
                download={project ? `${project}-${name}` : name}
              >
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
