import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { useAction } from '../api/hooks';
import { Store } from '../state/store';
import { onSubmit } from './controls';
import { FailureNotice } from './states';

const shown = new Store<{ content: JSX.Element; number: number } | undefined>(undefined);
let count = 0;

/** It stays whatever happens to the view beneath, so that no result of a write is missed. */
export function openDialog(content: JSX.Element): void {
  shown.set({ content, number: ++count });
}

export function closeDialog(): void {
  shown.set(undefined);
}

export function DialogHost(): JSX.Element | null {
  const dialog = shown.use();
  return dialog ? <div key={dialog.number}>{dialog.content}</div> : null;
}

interface DialogProps {
  title: string;
  isWide?: boolean;
  /** Escape does not close it. */
  isLocked?: boolean;
  children: ComponentChildren;
}

export function Dialog({ title, isWide, isLocked, children }: DialogProps): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  // The button that had the focus may have gone with the last step.
  useLayoutEffect(() => {
    const dialog = element.current;
    if (!dialog?.contains(document.activeElement)) dialog?.querySelector('button')?.focus();
  });
  const onClose = (): void => (isLocked ? element.current?.showModal() : closeDialog());
  return (
    <dialog
      ref={element}
      class={isWide ? 'wide' : ''}
      aria-labelledby={id}
      onClose={() => element.current && onClose()}
    >
      <h2 id={id}>{title}</h2>
      {children}
    </dialog>
  );
}

/** One that only tells something. */
export function InfoDialog({ title, isWide, children }: Omit<DialogProps, 'isLocked'>): JSX.Element {
  return (
    <Dialog title={title} isWide={isWide}>
      {children}
      <footer>
        <button onClick={closeDialog}>Close</button>
      </footer>
    </Dialog>
  );
}

interface FormDialogProps {
  title: string;
  verb: string;
  isDanger?: boolean;
  /** The dialog closes when it succeeds, and else shows why not. */
  work: () => Promise<unknown>;
  children: ComponentChildren;
}

export function FormDialog({ title, verb, isDanger, work, children }: FormDialogProps): JSX.Element {
  const action = useAction();
  const submit = async (): Promise<void> => {
    const own = shown.value;
    await work();
    if (shown.value === own) closeDialog();
  };
  return (
    <Dialog title={title}>
      <form onSubmit={onSubmit(() => action.run(submit))}>
        <div class="body">
          {children}
          <FailureNotice failure={action.failure} />
        </div>
        <footer>
          {action.isBusy && <span class="spinner" />}
          <button type="button" onClick={closeDialog}>
            Cancel
          </button>
          <button class={isDanger ? 'danger' : 'primary'}>{verb}</button>
        </footer>
      </form>
    </Dialog>
  );
}
