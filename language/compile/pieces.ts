import { LIMITS, tooLarge } from '../../formats/limits.js';
import type { Model } from '../../formats/models/model.js';
import type { Orientation } from '../../formats/pictures/picture.js';
import { volume, type Size } from '../../solver/geometry.js';
import type { PieceCell } from '../../solver/problem.js';
import { plural } from '../base/wording.js';
import * as ast from '../generated/ast.js';
import type { Context } from './context.js';
import { axesAlong, sideNamed } from './sockets.js';

/** Tiles of several cells. */

const ONE_CELL: Size = [1, 1, 1];

export function pieceSizeOf(context: Context, node: ast.Tile): Size {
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
  for (const property of context.spoiledIn(node).length > 0
    ? []
    : node.properties.filter(ast.isSideSockets)) {
    const [name] = property.sides.filter((side) =>
      [property.cell ?? 0, property.layer ?? 0].some(
        (at, index) => !Number.isInteger(at) || at < 0 || at >= size[axesAlong(sideNamed(side))[index]],
      ),
    );
    const extent = name && axesAlong(sideNamed(name)).map((axis) => size[axis]);
    if (extent)
      context.report(
        'bad-value',
        [property, 'cell'],
        `The ${name} side has ${extent[1] > 1 ? `${extent.join('×')} cells` : plural(extent[0], 'cell')}, counted from 0; this is not one of them.`,
      );
  }
  return size;
}

/** Where a cell ends up when its piece is mirrored and turned. */
export function orientCell(
  { at: [x, y, z], size: [width, height, depth] }: PieceCell,
  { turns, mirrored }: Orientation,
): PieceCell {
  if (mirrored) x = width - 1 - x;
  for (let turn = 0; turn < turns; turn++) [x, y, width, height] = [height - 1 - y, x, height, width];
  return { at: [x, y, z], size: [width, height, depth] };
}

/** A cell's share of a model: the first has all of it, moved so that it is centred on the piece. */
export function modelOfCell(model: Model, { at, size }: PieceCell): Model {
  const voxels = model.voxels && { ...model.voxels, piece: { at, size } };
  if (at.some(Boolean)) return { surfaces: [], voxels };
  // Voxels have no unit, and are made to fit. In a scene y is up.
  const scale = model.voxels ? Math.max(size[0], size[1]) : 1;
  const shift = [(size[0] - 1) / 2, model.voxels ? (scale - 1) / 2 : (size[2] - 1) / 2, (size[1] - 1) / 2];
  const surfaces = model.surfaces.map((surface) => ({
    ...surface,
    positions: surface.positions.map((value, index) => value * scale + shift[index % 3]),
  }));
  return { surfaces, voxels };
}
