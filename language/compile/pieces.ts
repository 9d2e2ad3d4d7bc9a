import { LIMITS, tooLarge } from '../../formats/limits.js';
import type { Model } from '../../formats/models/model.js';
import { spanOfCenters } from '../../formats/pictures/cell-shape.js';
import {
  axisOf,
  boxContains,
  type Lattice,
  opposite,
  type Point,
  pointOf,
  type Side,
  type Size,
  volume,
} from '../../solver/index.js';
import { plural } from '../base/wording.js';
import * as ast from '../generated/ast.js';
import type { Context } from './context.js';
import { sideNamed } from './grid.js';
import type { PlaceOnSide, Variant } from './model.js';

/** Tiles of several cells. */

const ONE_CELL: Size = [1, 1, 1];

export function pieceSizeOf(context: Context, lattice: Lattice, node: ast.Tile): Size {
  const stated = node.properties.findLast(ast.isPieceSize);
  const [width, height = width, depth = 1] = stated ? context.extent(stated.size, 3) : ONE_CELL;
  let size: Size = [width, height, depth];
  if (stated && volume(size) > LIMITS.pieceCells) {
    context.report('too-large', stated, tooLarge('The piece', volume(size), LIMITS.pieceCells, 'cells'));
    return ONE_CELL;
  }
  if (stated && node.boundary && volume(size) > 1) {
    context.report('bad-value', stated, 'A boundary tile is one cell.');
    size = ONE_CELL;
  }
  for (const property of node.properties.filter(ast.isSideSockets)) {
    property.sides.forEach((name, index) => {
      const side = sideNamed(context, lattice, name, [property, 'sides', index]);
      if (side === undefined || property.cell === undefined || context.brokenWordsIn(node).length > 0) return;
      const places = placesOnSide(lattice, size, side).filter((place) => place !== undefined);
      if (places.some(([along, layer]) => along === property.cell && layer === (property.layer ?? 0))) return;
      const extent = [0, 1].map((at) => Math.max(...places.map((place) => place[at])) + 1);
      context.report(
        'bad-value',
        [property, 'cell'],
        `The ${name} side has ${extent[1] > 1 ? `${extent.join('×')} cells` : plural(extent[0], 'cell')}, counted from 0; this is not one of them.`,
      );
    });
  }
  return size;
}

/** By cell of an unturned piece: the two numbers that name it on this side, if the side is an outer one there. */
export function placesOnSide(lattice: Lattice, size: Size, side: Side): (PlaceOnSide | undefined)[] {
  const points = Array.from({ length: volume(size) }, (_, cell) => pointOf(cell, size));
  const isOuter = (point: Point): boolean =>
    !boxContains({ origin: [0, 0, 0], size }, lattice.neighbor(point, side));
  const along = 1 - axisOf(lattice.faceOf(side));
  const lowest = points
    .filter((point) => point[2] === 0 && isOuter(point))
    .sort((a, b) => lattice.centerOf(a)[along] - lattice.centerOf(b)[along]);
  return points.map((point) => {
    const [x, y, z] = point;
    if (!isOuter(point)) return undefined;
    return side >= lattice.up ? [x, y] : [lowest.findIndex((other) => other[0] === x && other[1] === y), z];
  });
}

/** The cells of a piece's variant, in reading order. */
export function cellsOfPiece({ id, tile, art }: Variant): Variant[] {
  const first = id - tile.variants[0].id - (art.piece?.index ?? 0);
  return tile.variants.slice(first, first + tile.cellCount);
}

/** By cell: a bit for each side through which a tree over the piece goes on. */
export function treeOfPiece(cells: readonly Variant[], lattice: Lattice): number[] {
  const places = new Map(cells.map(({ art }, index) => [art.piece?.at.join(), index]));
  const tree = cells.map(() => 0);
  const reached = new Set([0]);
  for (const index of reached) {
    const { piece } = cells[index].art;
    for (const side of lattice.sides) {
      const next = piece && places.get(lattice.neighbor(piece.at, side).join());
      if (next === undefined || reached.has(next)) continue;
      reached.add(next);
      tree[index] |= 1 << side;
      tree[next] |= 1 << opposite(side);
    }
  }
  return tree;
}

/** A cell's share of a model: the first has all of it, moved so that it is centred on the piece. */
export function modelOfCell(model: Model, lattice: Lattice, at: Point, size: Size): Model {
  const voxels = model.voxels && { ...model.voxels, piece: { at, size } };
  if (at.some(Boolean)) return { surfaces: [], voxels };
  // Voxels have no unit, and are made to fit. In a scene y is up.
  const scale = model.voxels ? Math.max(size[0], size[1]) : 1;
  const [east, south, up] = spanOfCenters(lattice, size);
  const shift = [east / 2, model.voxels ? (scale - 1) / 2 : up / 2, south / 2];
  const surfaces = model.surfaces.map((surface) => ({
    ...surface,
    positions: surface.positions.map((value, index) => value * scale + shift[index % 3]),
  }));
  return { surfaces, voxels };
}
