import { type Box, boxRound, latticeOf, modulo, perAxis, type Point } from '../../solver/index.js';
import type { MapObject } from '../objects.js';
import type { ExportedMap } from './exported-map.js';

/** Where an object lies on its map. */
export interface Footprint {
  /** Round its cells, as if the map had no edge. */
  readonly box: Box;
  /** Its cells, where the box alone does not tell them. */
  readonly cells?: readonly Point[];
}

export function footprintOf({ origin, size, tiles }: ExportedMap, object: MapObject): Footprint {
  const lattice = latticeOf(tiles[object.tile]);
  if (!tiles[object.tile].piece) return { box: { origin: object.at, size: object.size } };
  // Which lines are shifted depends on where a window of an endless map starts.
  const moved = (point: Point, way: number): Point =>
    perAxis((axis) => point[axis] + way * (origin?.[axis] ?? 0));
  const points = [object.at];
  for (let next = object.tile + 1; next < tiles.length; next++) {
    const { piece } = tiles[next];
    if (!piece?.index) break;
    const fromFirst = perAxis((axis) => -piece.toFirst[axis]);
    points.push(moved(lattice.shifted(moved(object.at, 1), fromFirst), -1));
  }
  const cells = origin ? points : points.map((point) => perAxis((axis) => modulo(point[axis], size[axis])));
  const isBox = lattice.isMadeOfBoxes && cells.every((cell, at) => cell.join() === points[at].join());
  return { box: boxRound(points), cells: isBox ? undefined : cells };
}
