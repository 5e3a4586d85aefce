import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Parameter, ParameterView } from '../../api/types';
import { sectionsOf, whyFixed, type ParameterRow, type Side } from '../../model/parameter-rows';
import { countOf, matcher } from '../../model/text';
import { entryText, isLive } from '../../model/values';
import { Search } from '../../parts/controls';
import { Cell, headings, List } from '../../parts/list';
import { Empty } from '../../parts/states';
import type { Edits } from '../../state/edits';
import type { Live } from '../../state/live';
import { setQuery, useQuery } from '../../state/location';
import { ParameterDetails } from './parameter-details';
import { ParameterCells } from './parameter-row';

interface Props {
  /** Whose values are edited. `view` has them, and `other` those of the other side. */
  side: Side;
  view: ParameterView;
  other?: ParameterView;
  edits: Edits;
  onEdits?: (edits: Edits) => void;
  verb: string;
  onSubmit?: () => void;
  live?: Live;
  onLiveIds?: (ids: string[]) => void;
  tools: ComponentChildren;
  /** Notices. */
  children: ComponentChildren;
}

type Line = ParameterRow | { key: string; heading: string };

const filters: Record<string, [string, (row: ParameterRow, edits: Edits) => boolean]> = {
  project: ['Device ≠ project', (row) => row.differsFromProject],
  default: ['Not at default', (row) => row.differsFromDefault],
  edited: ['Edited', (row, edits) => edits.has(row.parameter.id)],
  live: ['Live values', (row) => isLive(row.parameter)],
};

export function ParameterTable(props: Props): JSX.Element {
  const { side, view, other, edits, onEdits, live } = props;
  const [search, show] = [useQuery('search'), useQuery('show')];
  const [activeKey, setActiveKey] = useState<string>();
  const element = useRef<HTMLDivElement>(null);
  const sections = useMemo(() => sectionsOf(view, other, side), [view, other, side]);
  const lines = useMemo(() => {
    const matches = matcher(search);
    return sections.flatMap(({ name, rows }, index): Line[] => {
      const isInView = (row: ParameterRow): boolean =>
        /^\d+$/.test(show) ? Number(show) === index : (filters[show]?.[1](row, edits) ?? true);
      const shown = rows.filter((row) => isInView(row) && matches(row.searchText));
      return name && shown.length > 0 ? [{ key: String(index), heading: name }, ...shown] : shown;
    });
  }, [sections, search, show]);
  const hasLongNames = useMemo(() => view.parameters.some(({ name }) => name.length > 22), [view]);
  const chosen = lines.findIndex((line) => line.key === activeKey);
  const active = chosen >= 0 ? chosen : lines.findIndex((line) => 'parameter' in line);
  const activeLine = lines[active];

  const editorOf = (parameter: Parameter): ((text: string | undefined) => void) | undefined => {
    if (!onEdits || whyFixed(parameter, side)) return undefined;
    // The value shown is not one that is held, where it is only the default or moves by itself.
    const held = parameter.is_default || isLive(parameter) ? undefined : entryText(parameter, parameter);
    return (text) => {
      const next = new Map(edits);
      if (text === undefined || text === held) next.delete(parameter.id);
      else
        next.set(parameter.id, {
          text,
          from: edits.get(parameter.id)?.from ?? live?.readings.get(parameter.id) ?? parameter,
        });
      onEdits(next);
    };
  };
  const focus = (selector: string): void => {
    const target = element.current?.querySelector<HTMLElement>(selector);
    target?.focus();
    if (target instanceof HTMLInputElement) target.select();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (
      !(event.target instanceof Element) ||
      !event.target.matches('.editor, .bits input') ||
      !activeLine ||
      !('parameter' in activeLine)
    )
      return;
    if (event.key === 'Escape') {
      editorOf(activeLine.parameter)?.(undefined);
      focus('.list');
    } else if (event.key === 'Enter' && edits.size > 0 && event.target.tagName === 'INPUT') {
      event.preventDefault();
      props.onSubmit?.();
    }
  };
  const row = (line: Line, isActive: boolean): [JSX.Element, JSX.HTMLAttributes<HTMLDivElement>] => {
    if ('heading' in line) return [<Cell>{line.heading}</Cell>, { class: 'group' }];
    const { parameter } = line;
    return [
      <ParameterCells
        row={line}
        side={side}
        isActive={isActive}
        edited={edits.get(parameter.id)?.text}
        onText={editorOf(parameter)}
        live={live}
        onBits={() => requestAnimationFrame(() => focus('.bits input'))}
      />,
      { onFocusIn: () => setActiveKey(line.key) },
    ];
  };
  const onVisible = (visible: Line[]): void =>
    props.onLiveIds?.([
      ...new Set(
        [activeLine, ...visible].flatMap((line) =>
          line && 'parameter' in line && isLive(line.parameter) ? [line.parameter.id] : [],
        ),
      ),
    ]);

  return (
    <div ref={element} class="column" onKeyDown={onKeyDown}>
      <div class="toolbar">
        <Search
          label={`Search ${countOf(view.parameters.length, 'parameter')}`}
          value={search}
          onChange={(text) => setQuery({ search: text })}
        />
        <select
          aria-label="Show"
          value={show}
          onChange={(event) => setQuery({ show: event.currentTarget.value })}
        >
          <option value="">All parameters</option>
          {Object.entries(filters).map(([name, [label]]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
          {view.groups.length > 0 && (
            <optgroup label="Groups">
              {sections.map(
                ({ name, rows }, index) =>
                  rows.length > 0 && (
                    <option key={index} value={index}>
                      {name}
                    </option>
                  ),
              )}
            </optgroup>
          )}
        </select>
        {props.tools}
        <span class="grow" />
        {edits.size > 0 && onEdits && (
          <>
            <button onClick={() => onEdits(new Map())}>Discard</button>
            <button
              class="primary"
              disabled={!props.onSubmit}
              onClick={() => {
                focus('.list');
                props.onSubmit?.();
              }}
            >
              {props.verb}
            </button>
          </>
        )}
      </div>
      {props.children}
      {lines.length === 0 ? (
        <Empty
          icon="search"
          title={
            show === 'project' && !other
              ? `Nothing to compare with: the ${side === 'device' ? 'project has no values' : 'device has not been read'}`
              : 'No parameter matches'
          }
        >
          <button onClick={() => setQuery({ search: '', show: '' })}>Show all</button>
        </Empty>
      ) : (
        <div class="split">
          <List
            label="Parameters"
            role="grid"
            class={hasLongNames ? 'parameters long-names' : 'parameters'}
            items={lines}
            rowHeight={28}
            keyOf={(line) => line.key}
            row={row}
            header={
              side === 'device'
                ? headings('Parameter', 'Device', 'Project', 'Default', 'Range')
                : headings('Parameter', 'Project', 'Device', 'Default', 'Range')
            }
            active={active}
            onActive={(line) => setActiveKey(line.key)}
            onOpen={() => focus('[aria-selected=true] .editor')}
            onVisible={onVisible}
          />
          <aside class="details" aria-label="The chosen parameter" tabIndex={0}>
            {activeLine && 'parameter' in activeLine && (
              <ParameterDetails
                row={activeLine}
                side={side}
                edited={edits.get(activeLine.parameter.id)?.text}
                onText={editorOf(activeLine.parameter)}
                live={live}
              />
            )}
          </aside>
        </div>
      )}
    </div>
  );
}
