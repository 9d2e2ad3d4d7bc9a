/** Small pictures of 3D tiles, for palettes, hovers and the view of one layer. */
import { Box3 } from 'three/src/math/Box3.js';
import { Vector3 } from 'three/src/math/Vector3.js';
import { latticeOf, type Point } from '../../solver/index.js';
import type { TileArt } from '../art.js';
import { halve, type Picture } from '../pictures/picture.js';
import { cellCenter } from './placement.js';
import { project, rasterize } from './rasterize.js';
import { facetsOf } from './triangles.js';

const PLAN_SIDE = 32;

export const triangleCountOf = ({ model }: TileArt): number =>
  model?.surfaces.reduce((count, { corners }) => count + corners.length / 3, 0) ?? 0;

/** The cell that has the model: of a piece, one has all of it. */
export function bearerOf(tiles: readonly TileArt[], tile: number): TileArt {
  const { piece } = tiles[tile];
  const first = tile - (piece?.index ?? 0);
  const cells = piece ? tiles.slice(first, first + piece.size[0] * piece.size[1] * piece.size[2]) : [];
  return (
    cells.find((cell) => cell.piece?.index === cells.indexOf(cell) && triangleCountOf(cell) > 0) ??
    tiles[tile]
  );
}

/** Seen from the south-east and above, as large as fits with its cell. */
export function drawPortrait(tile: TileArt, side: number): Picture {
  const facets = facetsOf(tile);
  // The outline of a cell spans two units each way.
  const bounds = new Box3(new Vector3(-1, -1, 0), new Vector3(1, 1, 0));
  for (const { corners } of facets) for (const corner of corners) bounds.expandByPoint(project(corner, 1));
  const [size, middle] = [bounds.getSize(new Vector3()), bounds.getCenter(new Vector3())];
  // Drawing at twice the size smooths the edges.
  const unit = (2 * side) / Math.max(size.x, size.y);
  const shift = new Vector3(side - middle.x * unit, side - middle.y * unit, 0);
  return halve(rasterize(facets, 2 * side, (corner) => project(corner, unit).add(shift)));
}

/** What lies over one cell, from straight above. `bearer` is the cell of its piece that has the model. */
export function drawPlan(tile: TileArt, bearer: TileArt): Picture {
  const lattice = latticeOf(tile);
  const [own, origin] = [tile, bearer].map(({ piece }): Point => cellCenter(piece?.at ?? [0, 0, 0], lattice));
  const [across, down] = lattice.cellBox;
  const place = ({ x, y, z }: Vector3): Vector3 =>
    new Vector3(
      2 * PLAN_SIDE * ((x + origin[0] - own[0]) / across + 0.5),
      2 * PLAN_SIDE * ((z + origin[2] - own[2]) / down + 0.5),
      y,
    );
  return halve(rasterize(facetsOf(bearer), 2 * PLAN_SIDE, place));
}
