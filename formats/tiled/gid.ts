import { composed, type Orientation, UPRIGHT } from '../../solver/index.js';
import type { PixelGrid } from '../pictures/pixel-grid.js';

const HORIZONTAL = 0x80000000;
const VERTICAL = 0x40000000;
/** In a hexagonal map, this turns by 60° and the next by 120°. */
const DIAGONAL = 0x20000000;
const THIRD_TURN = 0x10000000;
const ID_BITS = 0x0fffffff;

/** What each flag does, in the order in which Tiled applies them. */
type Flags = readonly (readonly [flag: number, effect: Orientation])[];
const FLIPS: Flags = [
  [HORIZONTAL, { degrees: 0, mirrored: true }],
  [VERTICAL, { degrees: 180, mirrored: true }],
];
const SQUARE_FLAGS: Flags = [[DIAGONAL, { degrees: 270, mirrored: true }], ...FLIPS];
const HEXAGONAL_FLAGS: Flags = [
  ...FLIPS,
  [DIAGONAL, { degrees: 60, mirrored: false }],
  [THIRD_TURN, { degrees: 120, mirrored: false }],
];

/** The ways to set the flags, those with fewest turns first. */
const COMBINATIONS = [0, DIAGONAL, THIRD_TURN].flatMap((turn) =>
  [0, HORIZONTAL, VERTICAL, HORIZONTAL + VERTICAL].map((flips) => turn + flips),
);

type Flagged = Pick<PixelGrid, 'orientation'>;

export const idOfGid = (gid: number): number => gid & ID_BITS;

export function orientationOfGid(gid: number, { orientation }: Flagged): Orientation {
  return (orientation === 'hexagonal' ? HEXAGONAL_FLAGS : SQUARE_FLAGS).reduce(
    (before, [flag, effect]) => (gid & flag ? composed(before, effect) : before),
    UPRIGHT,
  );
}

const flagsFor = ({ degrees, mirrored }: Orientation, grid: Flagged): number | undefined =>
  COMBINATIONS.find((flags) => {
    const effect = orientationOfGid(flags, grid);
    return effect.degrees === degrees && effect.mirrored === mirrored;
  });

/** Whether Tiled can turn a tile so. */
export const hasFlags = (orientation: Orientation, grid: Flagged): boolean =>
  flagsFor(orientation, grid) !== undefined;

/** The gid of a cell's tile, mirrored and turned further. An empty cell stays empty. */
export function orientGid(gid: number, then: Orientation, grid: Flagged): number {
  if (idOfGid(gid) === 0) return 0;
  if (gid <= ID_BITS && then === UPRIGHT) return gid;
  return idOfGid(gid) + (flagsFor(composed(orientationOfGid(gid, grid), then), grid) ?? 0);
}
