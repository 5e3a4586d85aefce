import type { JSX } from 'preact';
import { url } from '../api/client';
import { identityKey } from '../model/plant';
import { countOf } from '../model/text';
import { closeDialog, InfoDialog, openDialog } from '../parts/dialog';
import { Icon } from '../parts/icon';
import { draftId, drafts, type Draft } from '../state/edits';
import { plant } from '../state/plant';

const meanings = {
  parameters: 'not written to the device',
  offline: 'not saved in the project',
  overview: 'of its tag or notes',
};

function DraftRow({ draft }: { draft: Draft }): JSX.Element {
  const device = plant
    .use()
    ?.devices.find((each) => identityKey(each) === draft.identity && draftId(each, draft.tab) === draft.id);
  return (
    <tr>
      <td>
        {device ? (
          <a href={url`/devices/${device.key}/${draft.tab}`} onClick={closeDialog}>
            {draft.name} at {device.path}
          </a>
        ) : (
          `${draft.name}, which is not in the open plant`
        )}
      </td>
      <td>
        {countOf(draft.edits.size, 'edit')} {meanings[draft.tab]}
      </td>
      <td>
        <button onClick={() => drafts.set(drafts.value.filter((each) => each !== draft))}>Discard</button>
      </td>
    </tr>
  );
}

function DraftsDialog(): JSX.Element {
  return (
    <InfoDialog title="Edits that are waiting" isWide>
      <div class="body">
        <table>
          <tbody>
            {drafts.use().map((draft) => (
              <DraftRow key={draft.id} draft={draft} />
            ))}
          </tbody>
        </table>
      </div>
    </InfoDialog>
  );
}

/** So that no edit is forgotten on a page that is out of sight. */
export function DraftsBadge(): JSX.Element | null {
  const count = drafts.use().reduce((sum, draft) => sum + draft.edits.size, 0);
  if (count === 0) return null;
  return (
    <button class="badge info" onClick={() => openDialog(<DraftsDialog />)}>
      <Icon name="info" />
      {countOf(count, 'edit')} waiting
    </button>
  );
}
