/** What the nodes of a scene have in common. */
import type { Pair } from '../pictures/pixel-grid.js';
import { type Property, propertyOf } from '../tiled/properties.js';
import { pairOr, plainOf, type Section, textOr } from './resource-text.js';

/** The name of a node cannot hold every character, so an export keeps the whole name here. */
export const NAME_METADATA = 'tilewright_node';
/** The cells of an exported map, and of an object that covers several. */
export const SIZE_METADATA = 'tilewright_size';

export const nameOf = ({ fields, head }: Section): string =>
  textOr(fields.get(`metadata/${NAME_METADATA}`), textOr(head.get('name')));

export function metadataOf({ fields }: Section): Property[] {
  return [...fields].flatMap(([key, value]) => {
    const name = /^metadata\/([^_].*)/.exec(key)?.[1];
    const plain = name && ![NAME_METADATA, SIZE_METADATA].includes(name) ? plainOf(value) : undefined;
    return !name || plain === undefined
      ? []
      : propertyOf([name.replace(/^tilewright_/, 'tilewright:'), plain]);
  });
}

export class SceneTree {
  private readonly parents = new Map<Section, Section | undefined>();
  private readonly positions = new Map<Section | undefined, Pair>();

  /** A scene lists each node after its parent. */
  constructor(readonly nodes: readonly Section[]) {
    const byPath = new Map<string, Section>();
    for (const node of nodes.filter(({ head }) => head.has('parent'))) {
      const parentPath = textOr(node.head.get('parent'));
      const parent = byPath.get(parentPath);
      const [[x, y], [east, south]] = [this.positionOf(parent), pairOr(node.fields.get('position'), 0)];
      this.parents.set(node, parent);
      this.positions.set(node, [x + east, y + south]);
      byPath.set(`${parentPath}/${textOr(node.head.get('name'))}`.replace(/^\.\//, ''), node);
    }
  }

  /** Undefined for the root and its children. */
  parentOf(node: Section): Section | undefined {
    return this.parents.get(node);
  }

  /** From the root. */
  positionOf(node: Section | undefined): Pair {
    return this.positions.get(node) ?? [0, 0];
  }
}
