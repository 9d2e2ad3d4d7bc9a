import {
  boxRound,
  clamp,
  perAxis,
  type Point,
  type Problem,
  type Size,
  type TileSet,
  tileSetOf,
} from '../../solver/index.js';
import type { Edit } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { Variant } from '../compile/model.js';
import { cellsOfPiece } from '../compile/pieces.js';
import { variantText } from '../compile/tiles.js';
import type { Shown } from './map-edits.js';
import { placeText } from './marks.js';

export interface Stroke {
  readonly map: string;
  /** The size of the map that was painted on. */
  readonly size: Size;
  /** Of an endless map, `size` is that of the window which starts here, and the cells count from it. */
  readonly origin?: Point;
  readonly tool: 'pin' | 'ban' | 'erase' | 'reroll';
  /** Whether it goes into the map's `retouch`, and so leaves the rest of the map as it is. */
  readonly retouches?: boolean;
  readonly variant?: Variant;
  readonly cells: readonly Point[];
  /** The maps in view. The stroke writes their seeds too, since it is meant for what they show. */
  readonly shown?: readonly Shown[];
}

/** What a stroke does to its map: edits of the statements that it has, and new ones. */
export interface Painting {
  readonly edits: readonly Edit[];
  readonly added: readonly string[];
}

/** The tiles that a variant's name in the text stands for. A learned one can only be written by what it shows, which others may share. */
export function tilesWrittenAs({ adjacency, catalog }: Compilation, variant: Variant): TileSet {
  const named =
    variant.tile.node.$type === 'Learn'
      ? catalog.variants.filter(({ art }) => art.family === variant.art.family)
      : variant.tile.variants.filter(({ art }) => art.orientation === variant.art.orientation);
  return tileSetOf(
    adjacency.rules.tileCount,
    named.map(({ id }) => id),
  );
}

/** Pins of whole pieces along a stroke, each from its first cell and moved in from the edges, where they do not overlap. */
export function piecesAlong(
  { catalog: { lattice } }: Compilation,
  problem: Problem,
  variant: Variant,
  stroke: readonly Point[],
): string[] {
  const cellsFrom = (first: Point): Point[] =>
    cellsOfPiece(variant).map(({ art }) =>
      lattice.shifted(
        first,
        perAxis((axis) => -(art.piece?.toFirst[axis] ?? 0)),
      ),
    );
  const movedIn = (first: Point): Point => {
    const { origin, size } = boxRound(cellsFrom(first));
    return perAxis(
      (axis) => first[axis] + clamp(problem.size[axis] - size[axis], 0, origin[axis]) - origin[axis],
    );
  };
  const taken = new Set<string>();
  // A move by an odd number of lines may change the box, so there are two.
  return stroke
    .map(movedIn)
    .map(movedIn)
    .flatMap((origin) => {
      const cells = cellsFrom(origin).map((cell) => cell.join());
      if (cells.some((cell) => taken.has(cell))) return [];
      for (const cell of cells) taken.add(cell);
      return `pin ${variantText(variant)} at ${placeText(problem, { origin, size: [1, 1, 1] })}`;
    });
}
