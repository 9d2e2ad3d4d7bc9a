import type { Orientation } from '../../formats/pictures/picture.js';
import { indexOf, type Motion } from '../../solver/geometry.js';
import type { Catalog } from './catalog.js';
import { orientationCountOf, type Variant } from './model.js';
import { orientCell } from './pieces.js';
import { orientSockets } from './sockets.js';

/** Each motion as a tile's orientation: mirrored west to east first, then turned. */
const ORIENTATIONS: Readonly<Record<Motion, Orientation>> = {
  'mirror-x': { turns: 0, mirrored: true },
  'mirror-y': { turns: 2, mirrored: true },
  'half-turn': { turns: 2, mirrored: false },
  'quarter-turn': { turns: 1, mirrored: false },
};

const keyOf = (sockets: Variant['sockets']): string => JSON.stringify(sockets);

/** The variant of the same tile that is so moved, or else the likest of those whose sockets are. */
function ownImage({ id, tile, art }: Variant, motion: Orientation): Variant | undefined {
  const { turns, mirrored } = art.orientation;
  const wanted = {
    turns: motion.turns + (motion.mirrored ? 4 - turns : turns),
    mirrored: mirrored !== motion.mirrored,
  };
  const unlikeness = ({ art: { orientation } }: Variant): number => {
    const offset = (wanted.turns - orientation.turns + 4) % tile.turnCount;
    return 4 * Number(orientation.mirrored !== wanted.mirrored) + [0, 2, 1, 3][offset];
  };
  const cellsFrom = (first: number): Variant[] => tile.variants.slice(first, first + tile.cellCount);
  const cell = (id - tile.variants[0].id) % tile.cellCount;
  const own = cellsFrom(id - tile.variants[0].id - cell);
  const movedTo = (variant: Variant, others: readonly Variant[]): Variant | undefined => {
    const piece = variant.art.piece && orientCell(variant.art.piece, motion);
    const other = others.at(piece ? indexOf(piece.at, piece.size) : 0);
    const isAlike = other?.art.piece?.size.join() === piece?.size.join();
    return other && isAlike && keyOf(other.sockets) === keyOf(orientSockets(variant.sockets, motion))
      ? other
      : undefined;
  };
  const [likest] = Array.from({ length: orientationCountOf(tile) }, (_, index) =>
    cellsFrom(index * tile.cellCount),
  )
    .filter((others) => own.every((variant) => movedTo(variant, others)))
    .sort((a, b) => unlikeness(a[0]) - unlikeness(b[0]));
  return likest && movedTo(own[cell], likest);
}

/** Tile sets that draw each direction as a tile of its own: the first with some sockets goes to the first with their image. */
function pairAcrossTiles(variants: readonly Variant[], motion: Orientation, images: number[]): void {
  const bySockets = new Map<string, Variant[]>();
  for (const variant of variants)
    bySockets.set(keyOf(variant.sockets), [...(bySockets.get(keyOf(variant.sockets)) ?? []), variant]);
  for (const alike of bySockets.values()) {
    const others = bySockets.get(keyOf(orientSockets(alike[0].sockets, motion))) ?? [];
    alike.forEach(({ id }, rank) => (images[id] = others.at(rank)?.id ?? -1));
  }
}

/** By tile: what stands in its partner's cell under a motion, or -1. */
export function imagesUnder(catalog: Catalog, motion: Motion): number[] {
  const orientation = ORIENTATIONS[motion];
  const images = new Array<number>(catalog.tileCount).fill(-1);
  const declared = [...catalog.declared.values()].flatMap(({ isBoundary, variants }) =>
    isBoundary ? [] : variants,
  );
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
