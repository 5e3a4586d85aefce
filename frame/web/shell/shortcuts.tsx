import { closeDialog, Dialog, openDialog } from '../parts/dialog';
import { session } from '../state/plant';

const shortcuts = [
  ['/', 'Search'],
  ['↑ ↓ Home End', 'Move in a list'],
  ['← →', 'Fold and unfold a branch of the tree'],
  ['Enter', 'Open a device, edit a value, or review the edits'],
  ['Esc', 'Undo the edit of a value, or close a dialog'],
  ['R', 'Scan the branch of the tree again'],
  ['Arrows + − 0', 'Pan, zoom and fit the drawing'],
  ['?', 'Show this'],
];

export function showShortcuts(): void {
  openDialog(
    <Dialog title="Keyboard shortcuts">
      <dl class="body facts">
        {shortcuts.map(([keys, what]) => (
          <div key={keys}>
            <dt>
              <kbd>{keys}</kbd>
            </dt>
            <dd>{what}</dd>
          </div>
        ))}
      </dl>
      <footer>
        <span class="muted grow">Fieldframe {session.value?.version}</span>
        <button onClick={closeDialog}>Close</button>
      </footer>
    </Dialog>,
  );
}

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    const { target } = event;
    if (
      !(target instanceof Element) ||
      target.closest('input, textarea, select, dialog') ||
      event.ctrlKey ||
      event.metaKey
    )
      return;
    if (event.key === '?') showShortcuts();
    if (event.key !== '/') return;
    event.preventDefault();
    const own = target.closest('.column')?.querySelector<HTMLInputElement>('[type=search]');
    (own ?? document.querySelector<HTMLInputElement>('[type=search]'))?.focus();
  });
}
