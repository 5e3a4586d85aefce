import type { JSX } from 'preact';
import type { Device } from '../../api/types';
import { conditions, type Condition } from '../../model/condition';
import { revisionText, sentence, timeText } from '../../model/text';
import { FileButton } from '../../parts/controls';
import { Notice } from '../../parts/states';
import { isEngineer, plant } from '../../state/plant';
import { fetchDescription, importFiles } from '../../work/import';

export function EdsButtons({ device }: { device: Device }): JSX.Element | null {
  if (!isEngineer()) return null;
  return (
    <span class="buttons">
      <button onClick={() => fetchDescription(device)}>Fetch from the device</button>
      <FileButton label="Add a file…" isMany onFiles={importFiles} />
    </span>
  );
}

function detailOf(device: Device, condition: Condition): string {
  const { description } = device;
  if (condition === 'faulted') return `Its status is: ${sentence(device.status_text ?? '')}`;
  const gateway = plant.value?.gatewayOf(device.path);
  if (condition === 'silent' && gateway?.state === 'missing')
    return `But begin with its gateway at ${gateway.path}, which is silent too.`;
  if (condition === 'silent' && device.last_seen) return `It was last seen at ${timeText(device.last_seen)}.`;
  if (condition === 'no-eds' && description.file)
    return `The nearest file, ${description.file}, is for revision ${revisionText(description.revision)}.`;
  return '';
}

/** What is the matter with a device, and what to do next. */
export function Advice({ device, condition }: { device: Device; condition: Condition }): JSX.Element {
  return (
    <Notice kind={condition}>
      <span>
        <strong>{conditions[condition].label}.</strong> {conditions[condition].advice}{' '}
        {detailOf(device, condition)}
      </span>
      {condition === 'no-eds' && <EdsButtons device={device} />}
    </Notice>
  );
}
