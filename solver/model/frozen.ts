import { toBase64 } from '../base/base64.js';
import { indexOf, perAxis, type Size, volume } from '../base/geometry.js';
import type { Tiles } from './requirement.js';

/** What a frozen map begins as. It lies at the map's north-west corner, whatever their sizes. */
export interface FrozenMap {
  readonly size: Size;
  /** The tiles that each kind of cell may stand for: mostly one, and none if its tile is gone. */
  readonly kinds: readonly Tiles[];
  /** In base64, two bytes a cell with the low one first: 0 where it is empty, or else its kind counted from 1. */
  readonly cells: string;
  /** Whether its file records what each stroke did. A stroke is then carried out once, so it may follow weights and wishes. */
  readonly recordsStrokes?: boolean;
}

export const NO_KIND = -1;

/** As the `cells` of a frozen map. */
export function packKinds(kindByCell: Int32Array): string {
  const bytes = new Uint8Array(2 * kindByCell.length);
  kindByCell.forEach((kind, cell) => {
    bytes[2 * cell] = kind + 1;
    bytes[2 * cell + 1] = (kind + 1) >> 8;
  });
  return toBase64(bytes);
}

/** By cell of a map of this size. */
export function kindsByCell(frozen: FrozenMap, size: Size): Int32Array {
  const bytes = atob(frozen.cells);
  const kinds = new Int32Array(volume(size)).fill(NO_KIND);
  const [width, height, depth] = perAxis((axis) => Math.min(size[axis], frozen.size[axis]));
  for (let row = 0; row < height * depth; row++) {
    const start = [0, row % height, Math.floor(row / height)] as const;
    const [to, from] = [indexOf(start, size), 2 * indexOf(start, frozen.size)];
    for (let x = 0; x < width; x++)
      kinds[to + x] = bytes.charCodeAt(from + 2 * x) + (bytes.charCodeAt(from + 2 * x + 1) << 8) - 1;
  }
  return kinds;
}

/** The cells of a map that are not as its frozen file has them. */
export function changedSince(frozen: FrozenMap, size: Size, cells: Uint16Array): number[] {
  const changed: number[] = [];
  kindsByCell(frozen, size).forEach((kind, cell) => {
    if (kind !== NO_KIND && !frozen.kinds[kind].includes(cells[cell])) changed.push(cell);
  });
  return changed;
}
