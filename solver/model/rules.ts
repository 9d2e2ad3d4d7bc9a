import { indexOf, perAxis, pointOf, type Side, modulo } from '../base/geometry.js';
import { type Lattice, onGrid, latticeOf } from '../lattice/lattice.js';
import { goesOn } from '../lattice/pieces.js';
import type { Problem, Rules, SideRule } from './problem.js';
import { countTiles, hashTiles, hasTile, sameTiles, type TileSet } from '../base/tile-set.js';

/** Groups tiles into edge classes. Passing the same row object for several tiles saves comparing them. */
export function buildRules(
  lattice: Lattice,
  weights: ArrayLike<number>,
  rowOf: (tile: number, side: Side) => TileSet,
): Rules {
  const tileCount = weights.length;
  const sides = lattice.sides.map((side) => classify(tileCount, (tile) => rowOf(tile, side)));
  return { ...onGrid(lattice), tileCount, weights: Float64Array.from(weights), sides };
}

function classify(tileCount: number, rowOf: (tile: number) => TileSet): SideRule {
  const fits: TileSet[] = [];
  const byObject = new Map<TileSet, number>();
  const byContent = new Map<number, number[]>();
  const classOf = new Uint16Array(tileCount);
  for (let tile = 0; tile < tileCount; tile++) {
    const row = rowOf(tile);
    let edgeClass = byObject.get(row);
    if (edgeClass === undefined) {
      const hash = hashTiles(row);
      const alike = byContent.get(hash) ?? [];
      edgeClass = alike.find((known) => sameTiles(fits[known], row));
      if (edgeClass === undefined) {
        edgeClass = fits.push(row) - 1;
        byContent.set(hash, [...alike, edgeClass]);
      }
      byObject.set(row, edgeClass);
    }
    classOf[tile] = edgeClass;
  }
  return { classOf, fits };
}

/** The tiles that may stand on this side of a tile. */
export function neighborsOf(rules: Rules, tile: number, side: Side): TileSet {
  const { classOf, fits } = rules.sides[side];
  return fits[classOf[tile]];
}

export function mayTouch(rules: Rules, tile: number, side: Side, neighbor: number): boolean {
  return hasTile(neighborsOf(rules, tile, side), neighbor);
}

/** The ordered pairs of tiles that may stand next to each other in this direction. */
export function countPairs(rules: Rules, side: Side): number {
  const { classOf, fits } = rules.sides[side];
  const counts = fits.map(countTiles);
  return classOf.reduce((pairs, edgeClass) => pairs + counts[edgeClass], 0);
}

/** Whether a tile has more of its piece on this side. */
export const continuesOn = ({ pieces }: Rules, tile: number, side: Side): boolean =>
  goesOn(pieces?.[tile], side);

/** The first cell of the piece that a cell with this tile belongs to. */
export function firstCellOf({ rules, size }: Problem, cell: number, tile: number): number {
  const piece = rules.pieces?.[tile];
  if (!piece) return cell;
  const first = latticeOf(rules).shifted(pointOf(cell, size), piece.toFirst);
  return indexOf(
    perAxis((axis) => modulo(first[axis], size[axis])),
    size,
  );
}
