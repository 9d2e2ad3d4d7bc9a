import { recommendedBlock } from '../analysis/taccl.js';
import { clamp, perAxis, volume, type Size } from '../geometry.js';
import type { Interval } from '../settings.js';
import { byDepth, TUNING } from '../tuning.js';
import type { Reach } from './reach.js';

export interface BlockLayout {
  readonly block: Size;
  /** 0 for a map of one block. */
  readonly margin: number;
}

export const isOneBlock = (size: Size): boolean => volume(size) <= TUNING.blocks.oneBlockCells;

/** Equal blocks, so that none is a sliver, with a margin that follows the reach of the tiles. */
export function layOutBlocks(size: Size, reach?: Reach): BlockLayout {
  if (!reach || isOneBlock(size)) return { block: size, margin: 0 };
  const { flat, low, deep, lowDepth } = TUNING.blocks;
  const { side, margin: widest } = size[2] > lowDepth ? deep : size[2] > 1 ? low : flat;
  const { status, perTile } = reach;
  return {
    block: perAxis((axis) => Math.ceil(size[axis] / Math.ceil(size[axis] / side))),
    margin: status === 'bounded' ? clamp(Math.max(...perTile), widest / 2, widest) : widest,
  };
}

/** For the published algorithm, when other settings are stated but the block is not. */
export function publishedBlock(size: Size, { status, perTile }: Reach): Size {
  const [least, most] = byDepth<Interval>(TUNING.published.block, size);
  const suggested = recommendedBlock(perTile, size);
  return perAxis((axis) => (status === 'bounded' ? clamp(suggested[axis], least, most) : most));
}
