import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Icon, type IconName } from './icon';
import { orToast, toast } from './toast';

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick: () => void;
  tabIndex?: number;
}

export function IconButton({ icon, label, onClick, tabIndex }: IconButtonProps): JSX.Element {
  const click = (event: Event): void => {
    event.stopPropagation();
    onClick();
  };
  return (
    <button type="button" class="plain" title={label} aria-label={label} tabIndex={tabIndex} onClick={click}>
      <Icon name={icon} />
    </button>
  );
}

export function copy(text: string, what: string): void {
  orToast(navigator.clipboard.writeText(text).then(() => toast(`${what} is copied.`)));
}

export function PathToCopy({ path }: { path: string }): JSX.Element {
  return (
    <span class="path">
      <code>{path}</code>
      <IconButton icon="copy" label={`Copy the path ${path}`} onClick={() => copy(path, 'The path')} />
    </span>
  );
}

interface SearchProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  onEnter?: () => void;
}

/** The arrow key leads on to the list that it searches. */
export function Search({ label, value, onChange, onEnter }: SearchProps): JSX.Element {
  const onKeyDown = (event: JSX.TargetedKeyboardEvent<HTMLInputElement>): void => {
    if (event.key === 'Enter') onEnter?.();
    if (event.key !== 'ArrowDown') return;
    event.preventDefault();
    event.currentTarget.closest('.column')?.querySelector<HTMLElement>('.list')?.focus();
  };
  return (
    <label class="search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        spellcheck={false}
        onKeyDown={onKeyDown}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

interface FieldProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  hint?: string;
  placeholder?: string;
  list?: string;
  isRequired?: boolean;
}

export function Field({ label, value, onChange, hint, isRequired, ...rest }: FieldProps): JSX.Element {
  return (
    <div class="field">
      <label>
        <span>{label}</span>
        <input
          type="text"
          value={value}
          required={isRequired}
          spellcheck={false}
          autocomplete="off"
          {...rest}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      </label>
      {hint && <small>{hint}</small>}
    </div>
  );
}

export function Check({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}): JSX.Element {
  return (
    <label class="check">
      <input type="checkbox" checked={isOn} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

export function FileButton({
  label,
  isMany,
  onFiles,
}: {
  label: string;
  isMany?: boolean;
  onFiles: (files: File[]) => void;
}): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: JSX.TargetedEvent<HTMLInputElement>): void => {
    onFiles([...(currentTarget.files ?? [])]);
    currentTarget.value = '';
  };
  return (
    <>
      <button onClick={() => input.current?.click()}>{label}</button>
      <input ref={input} type="file" hidden multiple={isMany} onChange={take} />
    </>
  );
}

export function onSubmit(work: () => void): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    work();
  };
}

/** The time, often enough for ages in minutes. */
export function useNow(): number {
  const [, setTick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTick((tick) => tick + 1), 20_000);
    return () => clearInterval(timer);
  }, []);
  return Date.now();
}
