import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useSize } from './size';

const spareRows = 4;

export interface ListProps<T> {
  label: string;
  role: 'grid' | 'tree';
  class: string;
  items: readonly T[];
  rowHeight: number;
  keyOf: (item: T) => string | number;
  /** The cells of a row, and its attributes. */
  row: (item: T, isActive: boolean) => [ComponentChildren, JSX.HTMLAttributes<HTMLDivElement>?];
  /** The cells of a row that stays at the top. */
  header?: ComponentChildren;
  /** The index of the row that the keyboard is at, or -1. */
  active: number;
  onActive: (item: T, index: number) => void;
  /** For Enter. */
  onOpen?: (item: T) => void;
  /** Gives true for a key that it has taken. */
  onKey?: (key: string, item: T) => boolean;
  /** How many rows below the active one are kept in sight. */
  lookahead?: number;
  onVisible?: (items: T[]) => void;
}

/** A list of any length, of which only the rows in sight exist. It is one stop for Tab, and arrows move in it. */
export function List<T>(props: ListProps<T>): JSX.Element {
  const { items, rowHeight, active, header } = props;
  const element = useRef<HTMLDivElement>(null);
  const id = useId();
  const height = useSize(element).height - (header ? rowHeight : 0);
  const [scrolled, setScrolled] = useState(0);
  const page = Math.max(1, Math.floor(height / rowHeight));
  const first = Math.max(0, Math.min(scrolled, items.length - page) - spareRows);
  const visible = items.slice(first, first + page + 1 + 2 * spareRows);
  const activeItem = items[active];

  useLayoutEffect(() => {
    const list = element.current;
    if (!list || active < 0 || height <= 0) return;
    const [top, lowest] = [active * rowHeight, (active + 1 + (props.lookahead ?? 0)) * rowHeight - height];
    const isFar = list.scrollTop > top + height / 2 || list.scrollTop < lowest - height / 2;
    list.scrollTop = isFar ? top - height / 3 : Math.min(Math.max(list.scrollTop, lowest), top);
    setScrolled(Math.floor(list.scrollTop / rowHeight));
  }, [activeItem === undefined ? undefined : props.keyOf(activeItem), height > 0]);
  useEffect(() => props.onVisible?.(visible), [items, first, visible.length]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const isOwn = event.target === element.current;
    const isInText =
      event.target instanceof HTMLInputElement && !event.target.list && /Arrow(Up|Down)|Page/.test(event.key);
    if (event.altKey || event.ctrlKey || event.metaKey || (!isOwn && !isInText)) return;
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key];
    if (step !== undefined) {
      const index = Math.min(Math.max(active + step, 0), items.length - 1);
      const item = items[index];
      element.current?.focus();
      if (item !== undefined) props.onActive(item, index);
    } else if (activeItem !== undefined && event.key === 'Enter' && props.onOpen) {
      props.onOpen(activeItem);
    } else if (activeItem === undefined || !props.onKey?.(event.key, activeItem)) {
      return;
    }
    event.preventDefault();
  };

  const isGrid = props.role === 'grid';
  return (
    <div
      ref={element}
      class={`list ${props.class}`}
      style={{ '--row': `${rowHeight}px` }}
      role={props.role}
      aria-label={props.label}
      tabIndex={0}
      aria-rowcount={isGrid ? items.length + 1 : undefined}
      aria-activedescendant={active >= first && active < first + visible.length ? `${id}-${active}` : undefined}
      onScroll={(event) => setScrolled(Math.floor(event.currentTarget.scrollTop / rowHeight))}
      onKeyDown={onKeyDown}
    >
      {header && (
        <div class="row header" role="row">
          {header}
        </div>
      )}
      <div
        role={isGrid ? 'rowgroup' : 'none'}
        style={{ height: items.length * rowHeight, paddingTop: first * rowHeight }}
      >
        {visible.map((item, offset) => {
          const index = first + offset;
          const [cells, attributes] = props.row(item, index === active);
          return (
            <div
              key={props.keyOf(item)}
              id={`${id}-${index}`}
              role={isGrid ? 'row' : 'treeitem'}
              aria-selected={index === active}
              aria-rowindex={isGrid ? index + 2 : undefined}
              onClick={() => props.onActive(item, index)}
              {...attributes}
              class={`row ${(attributes?.class as string | undefined) ?? ''}`}
            >
              {cells}
            </div>
          );
        })}
      </div>
    </div>
  );
}

export function Cell({ children, ...attributes }: JSX.HTMLAttributes<HTMLDivElement>): JSX.Element {
  return (
    <div role="gridcell" title={typeof children === 'string' ? children : undefined} {...attributes}>
      {children}
    </div>
  );
}

export function headings(...names: string[]): JSX.Element[] {
  return names.map((name) => (
    <div key={name} role="columnheader">
      {name}
    </div>
  ));
}
