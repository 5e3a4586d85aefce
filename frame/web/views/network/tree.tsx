import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { url } from '../../api/client';
import { conditionsOf } from '../../model/condition';
import { addressOf, lastHop } from '../../model/path';
import type { PlantModel } from '../../model/plant';
import { ageText, busTitle, countOf, productName, timeText } from '../../model/text';
import { bestHit, buildTree, searchRows, unfoldedRows, type TreeNode } from '../../model/tree';
import { IconButton, Search, useNow } from '../../parts/controls';
import { Icon, iconOf } from '../../parts/icon';
import { List } from '../../parts/list';
import { Badge, Empty } from '../../parts/states';
import { orToast } from '../../parts/toast';
import { go } from '../../state/location';
import { isEngineer, startScan } from '../../state/plant';
import { Store } from '../../state/store';
import { planDevice } from '../../work/project';

const foldedNodes = new Store<ReadonlySet<string>>(new Set());

function fold(node: TreeNode, isFolded: boolean): void {
  const folded = new Set(foldedNodes.value);
  folded[isFolded ? 'add' : 'delete'](node.id);
  foldedNodes.set(folded);
}

function rescan(node: TreeNode): void {
  if (isEngineer() && node.device.state !== 'offline') orToast(startScan([node.device.path]));
}

/** A gateway's whole address would leave no room for the name. */
function addressText({ parent, device }: TreeNode): string {
  if (!parent && device.state === 'offline') return device.path.replace(/^.*:\/\//, '');
  return parent || !lastHop(device.path) ? addressOf(device.path) : device.path;
}

function RowContent({ node, plant, now }: { node: TreeNode; plant: PlantModel; now: number }): JSX.Element {
  const { device, network } = node;
  if (network) {
    return (
      <>
        <Icon name={network.bus === 'backplane' ? 'rack' : 'bus'} />
        <span class="name">
          {busTitle(network.bus)}{' '}
          <span class="muted">
            port {network.port} · {countOf(node.children.length, 'device')}
          </span>
        </span>
      </>
    );
  }
  const [condition] = conditionsOf(device, plant);
  return (
    <>
      <Icon name={iconOf(device)} />
      <code>{addressText(node)}</code>
      <span class="name" title={`${productName(device)} at ${device.path}`}>
        {device.tag && <strong>{device.tag} </strong>}
        {productName(device)}
      </span>
      {condition && <Badge condition={condition} />}
      <span class="age" title={device.last_seen ? `Last seen ${timeText(device.last_seen)}` : 'Never seen'}>
        {ageText(device.last_seen, now)}
      </span>
    </>
  );
}

interface Props {
  plant: PlantModel;
  search: string;
  onSearch: (search: string) => void;
  /** The device whose page is open, and at which tab. */
  openKey?: string;
  tab?: string;
  onPoint: (key: string) => void;
}

export function TreePanel({ plant, search, onSearch, openKey, tab, onPoint }: Props): JSX.Element {
  const tree = useMemo(() => buildTree(plant), [plant]);
  const folded = foldedNodes.use();
  const found = useMemo(() => (search.trim() ? searchRows(tree, plant, search) : undefined), [tree, search]);
  const unfolded = useMemo(() => unfoldedRows(tree, folded), [tree, folded]);
  const rows = found?.rows ?? unfolded;
  const [cursor, setCursor] = useState<string>();
  const now = useNow();
  const openId = openKey && plant.at(openKey)?.key;
  useEffect(() => {
    if (!openId) return;
    for (let node = tree.byId.get(openId)?.parent; node; node = node.parent)
      if (folded.has(node.id)) fold(node, false);
    setCursor(openId);
  }, [openId]);

  const isUnfolded = (node: TreeNode): boolean =>
    node.children.length > 0 && (found !== undefined || !folded.has(node.id));
  const moveTo = (node: TreeNode | undefined): void => {
    if (!node) return;
    setCursor(node.id);
    onPoint(node.device.key);
  };
  const open = (node: TreeNode | undefined): void => {
    moveTo(node);
    if (node?.network) fold(node, isUnfolded(node));
    else if (node) go(url`/devices/${node.id}` + (tab ? url`/${tab}` : ''));
  };
  const onKey = (key: string, node: TreeNode): boolean => {
    if (key === 'ArrowLeft' && isUnfolded(node) && !found) fold(node, true);
    else if (key === 'ArrowLeft') moveTo(node.parent);
    else if (key === 'ArrowRight' && !isUnfolded(node)) fold(node, false);
    else if (key === 'ArrowRight') moveTo(rows[rows.indexOf(node) + 1]);
    else if (key.toLowerCase() === 'r') rescan(node);
    else return false;
    return true;
  };
  const row = (node: TreeNode): [JSX.Element, JSX.HTMLAttributes<HTMLDivElement>] => [
    <>
      <span
        class={node.children.length > 0 ? 'twisty' : 'twisty leaf'}
        onClick={(event) => {
          event.stopPropagation();
          fold(node, isUnfolded(node));
        }}
      >
        <Icon name="fold" />
      </span>
      <RowContent node={node} plant={plant} now={now} />
      {isEngineer() && node.device.state !== 'offline' && (
        <span
          class="rescan"
          title="Scan this branch again (R)"
          onClick={(event) => {
            event.stopPropagation();
            rescan(node);
          }}
        >
          <Icon name="again" />
        </span>
      )}
    </>,
    {
      class: [
        node.network ? 'network' : node.device.state,
        found && !found.hits.has(node) && 'way',
        node.id === openId && 'open',
      ]
        .filter(Boolean)
        .join(' '),
      style: { paddingLeft: 2 + node.depth * 11 },
      'aria-level': node.depth + 1,
      'aria-expanded': node.children.length > 0 ? isUnfolded(node) : undefined,
      onClick: () => open(node),
    },
  ];
  const cursorNode = tree.byId.get(cursor ?? '');
  const near = cursorNode?.network
    ? `${cursorNode.device.path},${cursorNode.network.port},`
    : cursorNode?.device.path.replace(/[^,.]*$/, '');
  return (
    <aside class="column side" aria-label="Devices">
      <div class="toolbar">
        <Search
          label="Name, address, serial, vendor, tag"
          value={search}
          onChange={onSearch}
          onEnter={() => open(found && bestHit(found.hits, search))}
        />
        {found && (
          <span class="muted" role="status">
            {found.hits.size.toLocaleString('en')}
          </span>
        )}
        {isEngineer() && (
          <IconButton icon="again" label="Scan the whole plant again" onClick={() => orToast(startScan([]))} />
        )}
        {isEngineer() && <IconButton icon="plus" label="Plan a device" onClick={() => planDevice(near)} />}
      </div>
      {rows.length === 0 ? (
        <Empty icon="search" title="No device matches" />
      ) : (
        <List
          label="Devices"
          role="tree"
          class="tree"
          items={rows}
          rowHeight={24}
          keyOf={(node) => node.id}
          row={row}
          active={cursorNode ? rows.indexOf(cursorNode) : -1}
          onActive={moveTo}
          onOpen={open}
          onKey={onKey}
        />
      )}
    </aside>
  );
}
