import {
  type Box,
  boxContains,
  cosineAndSine,
  indexOf,
  type Lattice,
  latticeOf,
  modulo,
  type Orientation,
  perAxis,
  type Point,
  pointOf,
  type Size,
  UNDECIDED,
  volume,
} from '../../solver/index.js';
import type { TileArt } from '../art.js';

/** A cell of a window as a cell of its lattice, near the origin. */
const inPhase = (point: Point, { period }: Lattice, origin: Point): Point =>
  perAxis((axis) => point[axis] + modulo(origin[axis], period[axis]));

/** In a 3D scene y is up, so the map's y (south) is the scene's z. Neighbours are one unit apart, and the map starts at the origin. */
export function cellCenter(point: Point, lattice: Lattice, origin: Point = [0, 0, 0]): Point {
  const [x, y, z] = lattice.centerOf(inPhase(point, lattice, origin));
  return [x + lattice.cellBox[0] / 2, z + 0.5, y + lattice.cellBox[1] / 2];
}

/** A variant's mirroring and its clockwise turn seen from above, as a column-major 4×4 matrix. */
export function orientationMatrix({ degrees, mirrored }: Orientation): number[] {
  const [cos, sin] = cosineAndSine(degrees);
  const flip = mirrored ? -1 : 1;
  return [cos * flip, 0, sin * flip, 0, 0, 1, 0, 0, -sin, 0, cos, 0, 0, 0, 0, 1];
}

type Solid = Pick<TileArt, 'invisible' | 'color' | 'grid'> & { readonly model?: unknown };

const isOpaqueCube = (tile: Solid | undefined): boolean =>
  tile !== undefined && !tile.invisible && !tile.model && tile.color[3] === 255;

/** By tile: the cells in the first `layers` layers that hold it, without those that cubes hide on every side. */
export function visibleCells(
  tiles: readonly Solid[],
  cells: Uint16Array,
  size: Size,
  layers = size[2],
  origin: Point = [0, 0, 0],
): number[][] {
  const byTile = tiles.map((): number[] => []);
  const lattice = latticeOf(tiles.at(0));
  const shown: Box = { origin: [0, 0, 0], size: [size[0], size[1], layers] };
  for (let cell = 0; cell < volume(shown.size); cell++) {
    if (cells[cell] >= tiles.length || tiles[cells[cell]].invisible) continue;
    const point = pointOf(cell, size);
    const isHidden = lattice.steps[lattice.phaseOf(point[0] + origin[0], point[1] + origin[1])].every(
      (step) => {
        const next = perAxis((axis) => point[axis] + step[axis]);
        return boxContains(shown, next) && isOpaqueCube(tiles[cells[indexOf(next, size)]]);
      },
    );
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
