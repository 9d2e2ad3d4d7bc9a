import { signal } from '@preact/signals';
import type { Remark } from '../../../server/protocol.js';
import { boxContains, indexOf, perAxis, type Point, type Side, type Size } from '../../../solver/index.js';
import type { Art } from '../drawing/art.js';
import { onMessage, post } from './host.js';

/** Cells with the art that their numbers refer to. */
export interface Picture {
  readonly cells: Uint16Array;
  /** What is drawn, bottom first: the maps that it lies over and itself, less those that are switched off. */
  readonly layers: readonly Uint16Array[];
  readonly size: Size;
  readonly art: Art;
  /** For a window of an endless map: where its first cell is. */
  readonly origin?: Point;
}

/** Whether a cell of a picture is among those that the text's cursor is about. */
export type IsLit = (cell: number) => boolean;

export interface Spot {
  readonly picture: Picture;
  readonly point: Point;
}

export interface Pair {
  readonly id: number;
  readonly first: Spot;
  readonly side: Side;
  readonly second: Spot;
  readonly reasons?: readonly Remark[];
}

const NOTICE_MILLISECONDS = 6000;

export const hovered = signal<Spot | undefined>(undefined);
export const picked = signal<Spot | undefined>(undefined);
export const pair = signal<Pair | undefined>(undefined);
export const notice = signal<string | undefined>(undefined);
/** How many cards show their map in 3D. */
export const solidViews = signal(0);
let lastPairId = 0;
let noticeTimer: number | undefined;

/** Undefined for an undecided cell. */
export function tileAt({ picture: { cells, layers, size, art }, point }: Spot): number | undefined {
  const cell = indexOf(point, size);
  const tile = (layers.findLast((layer) => art.tiles[layer[cell]]?.invisible === false) ?? cells)[cell];
  return tile < art.tiles.length ? tile : undefined;
}

/** Where a spot is in its map. */
export const placeOf = ({ picture: { origin = [0, 0, 0] }, point }: Spot): Point =>
  perAxis((axis) => origin[axis] + point[axis]);

const nameAt = (spot: Spot): string | undefined => spot.picture.art.tiles[tileAt(spot) ?? -1]?.name;

function sideBetween(from: Spot, to: Spot): Side | undefined {
  const { lattice } = from.picture.art;
  const [start, end] = [from, to].map(placeOf);
  return from.picture === to.picture
    ? lattice.sides.find((side) => lattice.neighbor(start, side).join() === end.join())
    : undefined;
}

/** A cell opens its tile's declaration; a neighbour of the last one also asks what lets the two touch. */
export function pick(spot: Spot | undefined): void {
  const first = picked.value;
  const side = first && spot && sideBetween(first, spot);
  const [tile, neighbor] = [first && nameAt(first), spot && nameAt(spot)];
  picked.value = spot;
  pair.value = undefined;
  if (neighbor === undefined) return;
  if (first && spot && tile !== undefined && side !== undefined) {
    pair.value = { id: ++lastPairId, first, side, second: spot };
    post({ type: 'explainPair', id: lastPairId, tile, side, neighbor });
  }
  post({ type: 'revealTile', tile: neighbor });
}

onMessage('pair', ({ id, reasons }) => {
  if (pair.value?.id === id) pair.value = { ...pair.value, reasons };
});

export function showNotice(text: string): void {
  notice.value = text;
  window.clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => (notice.value = undefined), NOTICE_MILLISECONDS);
}

onMessage('notice', ({ text }) => showNotice(text));

/** A card shows another picture, or none: the pointer is now over that one's cell, and what was picked is gone. */
export function replacePicture(before: Picture, after: Picture | undefined): void {
  const spot = hovered.value;
  if (spot?.picture === before) {
    const point = perAxis((axis) => placeOf(spot)[axis] - (after?.origin?.[axis] ?? 0));
    hovered.value =
      after && boxContains({ origin: [0, 0, 0], size: after.size }, point)
        ? { picture: after, point }
        : undefined;
  }
  if (picked.value?.picture === before) [picked.value, pair.value] = [undefined, undefined];
}
