import {
  boxRound,
  composed,
  latticeOf,
  type Motion,
  type Orientation,
  ORIENTATION_OF,
  type Point,
  UPRIGHT,
} from '../../solver/index.js';
import type { Catalog } from './catalog.js';
import { orientationCountOf, type Variant } from './model.js';
import { cellsOfPiece } from './pieces.js';
import { orientSockets } from './sockets.js';

const keyOf = (sockets: Variant['sockets']): string => JSON.stringify(sockets);

/** The variant of the same tile that is so moved, or else the likest of those whose sockets are. */
function ownImage(variant: Variant, motion: Orientation): Variant | undefined {
  const { tile, art } = variant;
  const lattice = latticeOf(art);
  const wanted = composed(art.orientation, motion);
  const unlikeness = ({ art: { orientation } }: Variant): number => {
    const offset = ((wanted.degrees - orientation.degrees + 360) / lattice.turn) % tile.turnCount;
    return (
      16 * Number(orientation.mirrored !== wanted.mirrored) +
      (offset === 0 ? 0 : offset * lattice.turn === 180 ? 1 : 1 + offset)
    );
  };
  const cellsFrom = (first: number): Variant[] => tile.variants.slice(first, first + tile.cellCount);
  const own = cellsOfPiece(variant);
  const vectorOf = ({ art: { piece } }: Variant, orientation: Orientation): Point =>
    lattice.orientAxial(piece?.toFirst ?? [0, 0, 0], orientation);
  // Two pieces of one shape are laid on each other by the corners of the boxes round them.
  const placesOf = (cells: readonly Variant[], orientation: Orientation): string[] => {
    const { origin } = boxRound(cells.map((cell) => vectorOf(cell, orientation)));
    return cells.map((cell) =>
      vectorOf(cell, orientation)
        .map((at, axis) => at - origin[axis])
        .join(),
    );
  };
  const imagesAmong = (others: readonly Variant[]): Variant[] => {
    const byPlace = new Map(placesOf(others, UPRIGHT).map((place, index) => [place, others[index]]));
    return placesOf(own, motion).flatMap((place, index) => {
      const other = byPlace.get(place);
      return other && keyOf(other.sockets) === keyOf(orientSockets(own[index].sockets, lattice, motion))
        ? other
        : [];
    });
  };
  const [likest] = Array.from({ length: orientationCountOf(tile) }, (_, index) =>
    cellsFrom(index * tile.cellCount),
  )
    .map(imagesAmong)
    .filter((images) => images.length === own.length)
    .sort((a, b) => unlikeness(a[0]) - unlikeness(b[0]));
  return likest?.[own.indexOf(variant)];
}

/** Tile sets that draw each direction as a tile of its own: the first with some sockets goes to the first with their image. */
function pairAcrossTiles(variants: readonly Variant[], motion: Orientation, images: number[]): void {
  const bySockets = new Map<string, Variant[]>();
  for (const variant of variants)
    bySockets.set(keyOf(variant.sockets), [...(bySockets.get(keyOf(variant.sockets)) ?? []), variant]);
  for (const alike of bySockets.values()) {
    const others =
      bySockets.get(keyOf(orientSockets(alike[0].sockets, latticeOf(alike[0].art), motion))) ?? [];
    alike.forEach(({ id }, rank) => (images[id] = others.at(rank)?.id ?? -1));
  }
}

/** By tile: what stands in its partner's cell under a motion, or -1. */
export function imagesUnder(catalog: Catalog, motion: Motion): number[] {
  const orientation = ORIENTATION_OF[motion];
  const images = new Array<number>(catalog.tileCount).fill(-1);
  const declared = catalog.socketed.flatMap(({ isBoundary, variants }) => (isBoundary ? [] : variants));
  for (const variant of declared) images[variant.id] = ownImage(variant, orientation)?.id ?? -1;
  const taken = new Set(images);
  pairAcrossTiles(
    declared.filter(({ id, art }) => !art.piece && images[id] < 0 && !taken.has(id)),
    orientation,
    images,
  );
  for (const { tiles, patches } of catalog.learned.values()) {
    const idOf = (patch: number): number => tiles[patch]?.variants[0].id ?? -1;
    patches.imagesUnder(orientation).forEach((image, patch) => (images[idOf(patch)] = idOf(image)));
  }
  // Going on round the map must lead back to the tile itself.
  const repeats = motion === 'quarter-turn' ? 4 : 2;
  const comesBack = (tile: number): boolean =>
    Array.from({ length: repeats }).reduce((at: number) => images[at] ?? -1, tile) === tile;
  return images.map((image, tile) => (comesBack(tile) ? image : -1));
}
