import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { api, url } from '../../api/client';
import { useGet } from '../../api/hooks';
import type { Answer, Definition, Finding } from '../../api/types';
import { countOf, versionText } from '../../model/text';
import { defaultOf, rangeText, valueText } from '../../model/values';
import { FormDialog, openDialog } from '../../parts/dialog';
import { Icon, iconOf } from '../../parts/icon';
import { Cell, headings, List } from '../../parts/list';
import { Empty, Notice, Pending } from '../../parts/states';
import { go, setQuery, useQuery } from '../../state/location';
import { isEngineer } from '../../state/plant';

type Description = Answer<'Description'>;

const signs = { note: 'info', warning: 'problem', error: 'faulted' } as const;

function FindingText({ finding }: { finding: Finding }): JSX.Element {
  return (
    <>
      <Icon name={signs[finding.severity]} /> <strong>{finding.severity}</strong> {finding.message}
    </>
  );
}

/** The text of the file, with each finding under its line. */
function Source({ description }: { description: Description }): JSX.Element {
  const { findings, text } = description;
  const line = Number(useQuery('line'));
  const rows = useMemo(() => {
    const lines = text
      .split(/\r\n|\r|\n/)
      .map((content, index) => ({ line: index + 1, content, finding: undefined as Finding | undefined }));
    const remarks = findings.map((finding) => ({ line: finding.line, content: '', finding }));
    return [...lines, ...remarks]
      .sort((one, other) => one.line - other.line)
      .map((row, index) => ({ ...row, index }));
  }, [description]);
  const [cursor, setCursor] = useState<number>();
  const [chosen, choose] = useState(() => findings.findIndex((finding) => finding.line === line));
  const goTo = (finding: Finding, index: number): void => {
    choose(index);
    setCursor(undefined);
    setQuery({ line: String(finding.line) });
  };
  return (
    <>
      {findings.length === 0 ? (
        <Notice kind="done">Nothing is wrong with this file.</Notice>
      ) : (
        <div class="findings" style={{ height: 24 * Math.min(findings.length, 5.5) + 1 }}>
          <List
            label="Findings"
            role="grid"
            class="source"
            items={findings}
            rowHeight={24}
            keyOf={(finding) => findings.indexOf(finding)}
            row={(finding) => [
              <>
                <Cell>{String(finding.line || '')}</Cell>
                <Cell title={finding.message}>
                  <FindingText finding={finding} />
                </Cell>
              </>,
              { class: signs[finding.severity] },
            ]}
            active={chosen}
            onActive={goTo}
          />
        </div>
      )}
      <List
        label="Text of the file"
        role="grid"
        class="source"
        items={rows}
        rowHeight={20}
        lookahead={8}
        keyOf={(row) => row.index}
        row={({ line: number, content, finding }) => [
          <>
            <Cell>{finding ? '' : String(number)}</Cell>
            <Cell>{finding ? <FindingText finding={finding} /> : <code>{content}</code>}</Cell>
          </>,
          { class: finding && `finding ${signs[finding.severity]}` },
        ]}
        active={cursor ?? rows.findIndex((row) => row.line === line)}
        onActive={(row) => setCursor(row.index)}
      />
    </>
  );
}

function Definitions({ parameters }: { parameters: Definition[] }): JSX.Element {
  const [active, setActive] = useState(-1);
  if (parameters.length === 0) return <Empty icon="file" title="This file describes no parameters" />;
  const cells = (parameter: Definition): string[] => {
    const usual = defaultOf(parameter);
    const range =
      rangeText(parameter) || (parameter.choices ?? parameter.bits ?? []).map((each) => each.text).join(', ');
    return [
      parameter.id,
      parameter.name,
      usual ? valueText(usual, parameter.units) : '',
      range,
      parameter.help,
    ];
  };
  return (
    <List
      label="Parameters"
      role="grid"
      class="definitions"
      items={parameters}
      rowHeight={26}
      keyOf={(each) => each.id}
      header={headings('Id', 'Name', 'Default', 'Range', 'Help')}
      row={(each) => [cells(each).map((text, index) => <Cell key={index}>{text}</Cell>)]}
      active={active}
      onActive={(_, index) => setActive(index)}
    />
  );
}

function askToRemove({ id, file }: Description): void {
  const remove = async (): Promise<void> => {
    await api('DELETE', url`/catalog/${id}`);
    go('/catalogue');
  };
  openDialog(
    <FormDialog title="Remove from the catalogue?" verb="Remove" isDanger work={remove}>
      <p>Devices are no longer matched with {file}. Projects keep their own copies.</p>
    </FormDialog>,
  );
}

export function EntryView({ id }: { id: string }): JSX.Element {
  const loaded = useGet<'Description'>(url`/catalog/${id}`);
  const showsParameters = useQuery('show') === 'parameters';
  const description = loaded.data;
  if (!description) return <Pending loaded={loaded} doing="Reading the file" />;
  const { identity, findings, parameters } = description;
  const facts = [
    identity.vendor_name,
    identity.catalog_number,
    versionText(description) && `revision ${versionText(description)}`,
    `product code ${identity.product_code ?? '?'}`,
    description.file,
    description.modules?.length && countOf(description.modules.length, 'module'),
    description.offline && 'offline only',
  ];
  return (
    <section class="column" aria-label="Description file">
      <header class="subject">
        {description.has_icon ? (
          <img src={url`/api/v1/catalog/${id}/icon`} alt="" />
        ) : (
          <Icon name={iconOf({ device_type: description.offline ? null : (identity.device_type ?? null) })} />
        )}
        <div class="grow">
          <h2>{identity.product_name}</h2>
          <p class="muted">{facts.filter(Boolean).join(' · ')}</p>
        </div>
        {isEngineer() && <button onClick={() => askToRemove(description)}>Remove…</button>}
      </header>
      <nav class="tabs" aria-label="Parts of the file">
        <a href={url`/catalogue/${id}`} aria-current={showsParameters ? undefined : 'page'}>
          Text, with {countOf(findings.length, 'finding')}
        </a>
        <a href={url`/catalogue/${id}?show=parameters`} aria-current={showsParameters ? 'page' : undefined}>
          {countOf(parameters.length, 'parameter')}
        </a>
      </nav>
      {showsParameters ? <Definitions parameters={parameters} /> : <Source description={description} />}
    </section>
  );
}
