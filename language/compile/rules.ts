import { type Lattice, opposite, type Side, type TileSet } from '../../solver/index.js';
import type * as ast from '../generated/ast.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import { sideNamed } from './grid.js';
import type { Clause, CompiledRule, LearnedSet } from './model.js';
import type { Sets } from './sets.js';
import { turnVariant } from './tiles.js';

function sidesOfRelation(context: Context, lattice: Lattice, node: ast.Relation): readonly Side[] {
  const { word } = node;
  if (word === 'beside') return lattice.horizontal;
  const side = sideNamed(context, lattice, word === 'above' ? 'up' : word === 'below' ? 'down' : word, [
    node,
    'word',
  ]);
  return side === undefined ? [] : [side];
}

function withReverse(clause: Clause): Clause[] {
  return [clause, { tiles: clause.neighbors, side: opposite(clause.side), neighbors: clause.tiles }];
}

export function compileRule(context: Context, catalog: Catalog, sets: Sets, node: ast.Rule): CompiledRule {
  const { lattice } = catalog;
  const turnSide = (side: Side): Side => lattice.orientSide(side, { degrees: lattice.turn, mirrored: false });
  const turned = (set: TileSet): TileSet => catalog.setOf(catalog.variantsIn(set).map(turnVariant));
  let [neighbors, tiles, sides] = [
    sets.of(node.subject),
    sets.of(node.object),
    sidesOfRelation(context, lattice, node.relation),
  ];
  const clauses: Clause[] = [];
  for (let turn = 0; turn < (node.rotated ? lattice.horizontal.length : 1); turn++) {
    if (turn > 0) [neighbors, tiles, sides] = [turned(neighbors), turned(tiles), sides.map(turnSide)];
    for (const side of sides) clauses.push(...withReverse({ tiles, side, neighbors }));
  }
  return { kind: node.kind, node, clauses };
}

/** What overlaps do not say: the pairs of a window of 1, and what fits the border. */
export function learnedRule(
  catalog: Catalog,
  node: ast.Learn,
  { tiles, patches: { patches, onEdge, seen } }: LearnedSet,
): CompiledRule {
  const clause = (from: Iterable<number>, side: Side, to: Iterable<number>): Clause[] => {
    const [own, neighbors] = [from, to].map((indices) =>
      catalog.setOf([...indices].map((index) => tiles[index].variants[0])),
    );
    return withReverse({ tiles: own, side, neighbors });
  };
  const pairs = catalog.lattice.sides.flatMap((side) =>
    seen[side].flatMap((followers, index) => clause([index], side, followers)),
  );
  const border =
    tiles.length > patches.length
      ? catalog.lattice.sides.flatMap((side) => clause(onEdge[side], side, [patches.length]))
      : [];
  return { kind: 'allow', node, clauses: [...pairs, ...border] };
}
