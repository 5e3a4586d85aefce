// What a view shows in place of its content, or above it.
import type { ComponentChildren, JSX } from 'preact';
import type { Loaded } from '../api/hooks';
import type { Failure } from '../api/types';
import { conditions, type Condition } from '../model/condition';
import { sentence } from '../model/text';
import { Icon, type IconName } from './icon';

interface Framed {
  children?: ComponentChildren;
}

export function Empty({ icon, title, children }: Framed & { icon: IconName; title: string }): JSX.Element {
  return (
    <div class="empty">
      <Icon name={icon} />
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Busy({ children }: Framed): JSX.Element {
  return (
    <div class="busy" role="status">
      <span class="spinner" />
      {children}
    </div>
  );
}

export function Notice({ kind, children }: Framed & { kind: Condition | 'info' | 'done' }): JSX.Element {
  return (
    <div class={`notice ${kind}`} role={kind === 'faulted' ? 'alert' : 'status'}>
      <Icon name={kind} />
      <div>{children}</div>
    </div>
  );
}

export function FailureNotice({ failure }: { failure: Failure | undefined }): JSX.Element | null {
  return failure ? <Notice kind="faulted">{sentence(failure.message)}</Notice> : null;
}

const silentKinds = ['unreachable', 'absent', 'timeout', 'network-offline', 'no-route', 'connection-lost'];

/** For as long as there is no data: that it loads, or why it did not. */
export function Pending({
  loaded,
  doing,
  children,
}: Framed & { loaded: Loaded<unknown>; doing: string }): JSX.Element {
  if (!loaded.failure) return <Busy>{doing}…</Busy>;
  const isSilent = silentKinds.includes(loaded.failure.kind);
  return (
    <Empty icon={isSilent ? 'silent' : 'faulted'} title={isSilent ? 'No answer' : `${doing} failed`}>
      <p role="alert">{sentence(loaded.failure.message)}</p>
      <div class="buttons">
        <button onClick={loaded.reload}>Try again</button>
        {children}
      </div>
    </Empty>
  );
}

export function Badge({ condition }: { condition: Condition }): JSX.Element {
  return (
    <span class={`badge ${condition}`} title={conditions[condition].advice}>
      <Icon name={condition} />
      {conditions[condition].label}
    </span>
  );
}

export type Look = [text: string, icon: IconName, tint: string];

/** A badge for anything other than a device's condition. */
export function Label({ look: [text, icon, tint] }: { look: Look }): JSX.Element {
  return (
    <span class={`badge ${tint}`}>
      <Icon name={icon} />
      {text}
    </span>
  );
}
