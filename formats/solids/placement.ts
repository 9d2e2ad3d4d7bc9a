import { axisOf, pointOf, SIDES, stepOf, type Point, type Size } from '../../solver/geometry.js';
import { UNDECIDED } from '../../solver/problem.js';
import type { TileArt } from '../art.js';
import type { Orientation } from '../pictures/picture.js';

/** In a 3D scene y is up, so the map's y (south) is the scene's z. Cells are one unit, and the map starts at the origin. */
export const cellCenter = ([x, y, z]: Point): Point => [x + 0.5, z + 0.5, y + 0.5];

/** A variant's mirroring and its clockwise turn seen from above, as a column-major 4×4 matrix. */
export function orientationMatrix({ turns, mirrored }: Orientation): number[] {
  const [cos, sin] = [[1, 0, -1, 0][turns], [0, 1, 0, -1][turns]];
  const flip = mirrored ? -1 : 1;
  return [cos * flip, 0, sin * flip, 0, 0, 1, 0, 0, -sin, 0, cos, 0, 0, 0, 0, 1];
}

type Solid = Pick<TileArt, 'invisible' | 'color'> & { readonly model?: unknown };

const isOpaqueCube = (tile: Solid | undefined): boolean =>
  tile !== undefined && !tile.invisible && !tile.model && tile.color[3] === 255;

/** By tile: the cells in the first `layers` layers that hold it, without those that cubes hide on every side. */
export function visibleCells(
  tiles: readonly Solid[],
  cells: Uint16Array,
  size: Size,
  layers = size[2],
): number[][] {
  const byTile = tiles.map((): number[] => []);
  const strides = [1, size[0], size[0] * size[1]];
  const ends = [size[0], size[1], layers];
  for (let cell = 0; cell < strides[2] * layers; cell++) {
    if (cells[cell] >= tiles.length || tiles[cells[cell]].invisible) continue;
    const point = pointOf(cell, size);
    const isHidden = SIDES.every((side) => {
      const next = point[axisOf(side)] + stepOf(side);
      return (
        next >= 0 &&
        next < ends[axisOf(side)] &&
        isOpaqueCube(tiles[cells[cell + stepOf(side) * strides[axisOf(side)]]])
      );
    });
    if (!isHidden) byTile[cells[cell]].push(cell);
  }
  return byTile;
}

/** Layers share their cells, so what lies inside a later layer's cube is taken out. */
export function uncovered(tiles: readonly Solid[], layers: readonly Uint16Array[]): Uint16Array[] {
  return layers.map((cells, layer) => {
    const above = layers.slice(layer + 1);
    return above.length === 0
      ? cells
      : cells.map((tile, cell) =>
          above.some((upper) => isOpaqueCube(tiles[upper[cell]])) ? UNDECIDED : tile,
        );
  });
}
