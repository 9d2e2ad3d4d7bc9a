/** Properties and objects as plain data. The library for games has this file, so it imports only the solver. */
import { type PieceCell, type Point, pointOf, type Size } from '../solver/index.js';

export type PropertyValue = string | number | boolean | readonly PropertyValue[] | Properties;

export interface Properties {
  readonly [name: string]: PropertyValue;
}

/** By tile. Each list is absent where no tile has any. */
export interface TileFacts {
  readonly properties?: readonly Properties[];
  /** The name of the tile, where it is an `object`. */
  readonly objectNames?: readonly (string | null)[];
}

export interface MapObject {
  readonly name: string;
  /** Of a piece, that of its first cell. */
  readonly tile: number;
  readonly at: Point;
  readonly size: Size;
  readonly properties: Properties;
}

/** Layer by layer, in reading order. A piece is one object, at its first cell. */
export function objectsIn(
  layers: readonly Uint16Array[],
  size: Size,
  { objectNames, properties }: TileFacts,
  pieceOf: (tile: number) => PieceCell | null | undefined,
): MapObject[] {
  const objects: MapObject[] = [];
  for (const cells of objectNames ? layers : []) {
    cells.forEach((tile, cell) => {
      const name = objectNames?.[tile];
      if (!name || pieceOf(tile)?.index) return;
      objects.push({
        name,
        tile,
        at: pointOf(cell, size),
        size: pieceOf(tile)?.size ?? [1, 1, 1],
        properties: properties?.[tile] ?? {},
      });
    });
  }
  return objects;
}
