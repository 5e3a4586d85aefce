import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { url } from '../../api/client';
import { useCurrent } from '../../api/hooks';
import type { Entry } from '../../api/types';
import { countOf, matcher, versionText } from '../../model/text';
import { Field, FileButton, Search } from '../../parts/controls';
import { FormDialog, openDialog } from '../../parts/dialog';
import { Cell, headings, List } from '../../parts/list';
import { Empty, Pending } from '../../parts/states';
import { go } from '../../state/location';
import { isEngineer } from '../../state/plant';
import { droppedFiles, fetchDescription, importFiles } from '../../work/import';
import { EntryView } from './entry';

function FetchDialog(): JSX.Element {
  const [path, setPath] = useState('');
  return (
    <FormDialog
      title="Fetch an EDS from a device"
      verb="Fetch"
      work={() => Promise.resolve(fetchDescription({ key: path.trim() }))}
    >
      <Field
        label="Path"
        value={path}
        onChange={setPath}
        isRequired
        hint="A device that lacks its EDS also offers this on its own page."
      />
    </FormDialog>
  );
}

function searchText({ identity, file, kind }: Entry): string {
  return [
    identity.product_name,
    identity.vendor_name,
    identity.catalog_number,
    identity.product_code,
    file,
    kind,
  ]
    .join(' ')
    .toLowerCase();
}

function Entries({ entries, search, id }: { entries: Entry[]; search: string; id?: string }): JSX.Element {
  const rows = useMemo(() => {
    const matches = matcher(search);
    return entries.filter((entry) => matches(searchText(entry)));
  }, [entries, search]);
  if (rows.length === 0)
    return (
      <Empty icon={search ? 'search' : 'file'} title={search ? 'No entry matches' : 'The catalogue is empty'} />
    );
  return (
    <List
      label="Description files"
      role="grid"
      class="entries"
      items={rows}
      rowHeight={26}
      keyOf={(entry) => entry.id}
      header={headings('Product', 'Rev', 'Vendor')}
      row={(entry) => [
        <>
          <Cell>{entry.identity.product_name ?? '?'}</Cell>
          <Cell>{versionText(entry)}</Cell>
          <Cell>{entry.identity.vendor_name ?? ''}</Cell>
        </>,
      ]}
      active={rows.findIndex((entry) => String(entry.id) === id)}
      onActive={(entry) => go(url`/catalogue/${entry.id}`, id ? 'replace' : 'push')}
    />
  );
}

export function CatalogView({ id }: { id?: string }): JSX.Element {
  const loaded = useCurrent<'Catalog'>('/catalog', 'catalog');
  const [search, setSearch] = useState('');
  const [isDragging, setDragging] = useState(false);
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setDragging(isEngineer() && event.type === 'dragover');
    if (isEngineer() && event.type === 'drop') importFiles(droppedFiles(event.dataTransfer));
  };
  const adders = isEngineer() && (
    <>
      <FileButton label="Add files…" isMany onFiles={importFiles} />
      <button onClick={() => openDialog(<FetchDialog />)}>Fetch from a device…</button>
    </>
  );
  return (
    <div
      class={`split catalog ${isDragging ? 'dragging' : ''}`}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      <aside class="column side" aria-label="Catalogue">
        <div class="toolbar">
          <Search label="Product, vendor or file" value={search} onChange={setSearch} />
          <span class="muted">{loaded.data && countOf(loaded.data.entries.length, 'file')}</span>
        </div>
        {loaded.data ? (
          <Entries entries={loaded.data.entries} search={search} id={id} />
        ) : (
          <Pending loaded={loaded} doing="Reading the catalogue" />
        )}
        {adders && id && <div class="toolbar legend">{adders}</div>}
      </aside>
      {id ? (
        <EntryView key={id} id={id} />
      ) : (
        <div class="drop">
          <Empty
            icon="file"
            title={
              isEngineer()
                ? 'Drop description files, folders or zip archives here'
                : 'Choose a file to see what it holds'
            }
          >
            <p>
              A device's EDS gives its parameters their names, units, limits and help. Each device is matched
              with the file for its product and revision. Files for PROFIBUS, CANopen, POWERLINK and other
              networks serve devices that you plan offline.
            </p>
            <div class="buttons">{adders}</div>
          </Empty>
        </div>
      )}
    </div>
  );
}
