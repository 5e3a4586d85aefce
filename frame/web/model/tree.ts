import type { Device } from '../api/types';
import { addressOf, lastHop } from './path';
import type { PlantModel } from './plant';
import { matcher } from './text';

/** A device, or else the network behind one of its ports. */
export interface TreeNode {
  id: string;
  device: Device;
  network?: { bus: string; port: number };
  depth: number;
  parent?: TreeNode;
  children: TreeNode[];
}

export interface Tree {
  roots: TreeNode[];
  byId: Map<string, TreeNode>;
}

export function buildTree(plant: PlantModel): Tree {
  const tree: Tree = { roots: [], byId: new Map() };
  const add = (
    parent: TreeNode | undefined,
    id: string,
    device: Device,
    network?: TreeNode['network'],
  ): TreeNode => {
    const node = { id, device, network, parent, depth: parent ? parent.depth + 1 : 0, children: [] };
    (parent?.children ?? tree.roots).push(node);
    tree.byId.set(id, node);
    return node;
  };
  for (const device of plant.devices) {
    const hop = lastHop(device.path);
    const gateway = hop && tree.byId.get(plant.at(hop.gateway)?.key ?? '');
    let parent: TreeNode | undefined;
    if (hop && gateway) {
      const id = `${gateway.id} port ${hop.port}`;
      parent = tree.byId.get(id) ?? add(gateway, id, gateway.device, { bus: device.network, port: hop.port });
    }
    add(parent, device.key, device);
  }
  return tree;
}

export function unfoldedRows(tree: Tree, folded: ReadonlySet<string>): TreeNode[] {
  const rows: TreeNode[] = [];
  const visit = (node: TreeNode): void => {
    rows.push(node);
    if (!folded.has(node.id)) node.children.forEach(visit);
  };
  tree.roots.forEach(visit);
  return rows;
}

/** The devices that match, and the rows that show them with the way to each. */
export function searchRows(
  tree: Tree,
  plant: PlantModel,
  search: string,
): { rows: TreeNode[]; hits: Set<TreeNode> } {
  const matches = matcher(search);
  const rows: TreeNode[] = [];
  const hits = new Set<TreeNode>();
  const visit = (node: TreeNode): void => {
    const length = rows.push(node);
    if (!node.network && matches(plant.searchText(node.device))) hits.add(node);
    node.children.forEach(visit);
    if (rows.length === length && !hits.has(node)) rows.pop();
  };
  tree.roots.forEach(visit);
  return { rows, hits };
}

/** The device that Enter opens. A path or address must not lead to one that merely starts the same. */
export function bestHit(hits: Set<TreeNode>, search: string): TreeNode | undefined {
  const text = search.trim().toLowerCase();
  const exact = [...hits].find(({ device }) =>
    [device.path, ...device.other_paths, addressOf(device.path), device.tag?.toLowerCase()].includes(text),
  );
  return exact ?? (/^\d+([.,]\d+)+$/.test(text) ? undefined : hits.values().next().value);
}
