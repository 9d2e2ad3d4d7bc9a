import type { Lattice, Side } from '../../../../solver/index.js';

export const sideLabel = ({ sideNames }: Lattice, side: Side): string =>
  sideNames[side].replace(/^./, (first) => first.toUpperCase());

export const timeLabel = (milliseconds: number): string =>
  milliseconds < 1000
    ? `${Math.max(1, Math.round(milliseconds))} ms`
    : `${(milliseconds / 1000).toFixed(1)} s`;
export const percentLabel = (share: number): string =>
  `${(100 * share).toFixed(share > 0 && share < 0.001 ? 3 : 1)}%`;
