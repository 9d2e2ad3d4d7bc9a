import { LIMITS } from '../limits.js';
import type { DraftMap, DraftTile } from './draft.js';

/** How many times as much room as all the borders the ground gets, and all other terrains together. */
const ROOM = { ground: 6, others: 4 };
export const PATCH_WIDTH = 10;

/** Those that meet the most others first. The first is left to fill the gaps when the others are clumped. */
export function groundFirst(labels: readonly string[], borders: readonly (readonly string[])[]): string[] {
  const borderCount = (label: string): number => borders.filter((border) => border.includes(label)).length;
  return labels.toSorted((a, b) => borderCount(b) - borderCount(a));
}

/**
 * A terrain set has many tiles for borders and few for the terrains themselves, so by its own weights a map is all
 * border. This gives the plain tiles most of the weight, and gathers each terrain but the one that meets most others.
 */
export function terrainsOf(tiles: readonly DraftTile[]): DraftMap['terrains'] {
  const labelsOf = ({ sockets }: DraftTile): Set<string> =>
    new Set(typeof sockets === 'object' ? sockets.flatMap((socket) => socket ?? []) : []);
  const weightOf = (some: readonly DraftTile[]): number =>
    some.reduce((sum, { weight = 1 }) => sum + weight, 0);
  const borders = tiles.filter((tile) => labelsOf(tile).size > 1);
  const borderLabels = borders.map((tile) => [...labelsOf(tile)]);
  const terrains = groundFirst([...new Set(borderLabels.flat())], borderLabels)
    .map((label) =>
      tiles.filter((tile) => tile.weight !== 0 && labelsOf(tile).size === 1 && labelsOf(tile).has(label)),
    )
    .filter((plain) => plain.length > 0);
  if (terrains.length < 2 || terrains.length > LIMITS.clumps || weightOf(borders) === 0) return undefined;
  return terrains.map((plain, rank) => {
    const scale =
      ((rank === 0 ? ROOM.ground : ROOM.others / (terrains.length - 1)) * weightOf(borders)) /
      weightOf(plain);
    return {
      weights: plain.map(({ name, weight = 1 }) => [name, Number((weight * scale).toPrecision(2))] as const),
      clump: rank === 0 ? undefined : PATCH_WIDTH,
    };
  });
}

/** The label of a place that has no terrain. */
export const UNSET = 'unset';

/** In a level editor, a side without any terrain borders on empty cells. */
export function withEmptyTile(
  tiles: readonly DraftTile[],
  sockets: DraftTile['sockets'],
): readonly DraftTile[] {
  const unset = tiles.map((tile) =>
    (typeof tile.sockets === 'object' ? tile.sockets : []).flatMap(
      (socket) => socket?.every((label) => label === UNSET) ?? [],
    ),
  );
  const lacksIt =
    unset.some((sides) => sides.includes(true)) && unset.every((sides) => sides.includes(false));
  return lacksIt ? [...tiles, { name: 'empty', look: { kind: 'invisible' }, sockets }] : tiles;
}
