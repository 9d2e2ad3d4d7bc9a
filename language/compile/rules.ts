import { EAST, HORIZONTAL_SIDES, opposite, SIDES, SOUTH, UP, type Side } from '../../solver/geometry.js';
import type { TileSet } from '../../solver/tile-set.js';
import type * as ast from '../generated/ast.js';
import type { Catalog } from './catalog.js';
import type { Clause, CompiledRule, LearnedSet } from './model.js';
import type { Sets } from './sets.js';
import { sideNamed, turnSide } from './sockets.js';
import { turnVariant } from './tiles.js';

function sidesOfRelation({ word }: ast.Relation): readonly Side[] {
  if (word === 'beside') return HORIZONTAL_SIDES;
  return [sideNamed(word === 'above' ? 'up' : word === 'below' ? 'down' : word)];
}

function withReverse(clause: Clause): Clause[] {
  return [clause, { tiles: clause.neighbors, side: opposite(clause.side), neighbors: clause.tiles }];
}

export function compileRule(catalog: Catalog, sets: Sets, node: ast.Rule): CompiledRule {
  const turned = (set: TileSet): TileSet =>
    catalog.setOf(catalog.variantsIn(set).map((variant) => turnVariant(variant, 1)));
  let [neighbors, tiles, sides] = [
    sets.of(node.subject),
    sets.of(node.object),
    sidesOfRelation(node.relation),
  ];
  const clauses: Clause[] = [];
  for (let turn = 0; turn < (node.rotated ? 4 : 1); turn++) {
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
  const pairs = ([EAST, SOUTH, UP] as const).flatMap((side) =>
    seen[side >> 1].flatMap((followers, index) => clause([index], side, followers)),
  );
  const border =
    tiles.length > patches.length
      ? SIDES.flatMap((side) => clause(onEdge[side], side, [patches.length]))
      : [];
  return { kind: 'allow', node, clauses: [...pairs, ...border] };
}
