import type { Point, Side } from '../base/geometry.js';
import { NO_LINK } from '../propagation/network.js';
import type { Wave } from '../propagation/wave.js';
import type { TileSet } from '../base/tile-set.js';

/** What a cell could still hold at one step of the reasoning. */
export interface Deduction {
  readonly point: Point;
  readonly tiles: TileSet;
}

/** Two lines of reasoning that cannot both hold. Each starts at a cell that no neighbour had narrowed. */
export interface Clash {
  /** Ends at the cell that was left with no tile, just before that. */
  readonly victim: readonly Deduction[];
  /** Ends at the neighbour that none of its tiles fit. Empty when the setup alone left the cell no tile. */
  readonly cause: readonly Deduction[];
  /** The side of that neighbour on which the victim lies. */
  readonly side: Side;
}

/** Follows the latest cause of each cell's state back through the trail. */
function traceBack(wave: Wave, end: number): Deduction[] {
  const { frame, sideCount, table, trail } = wave;
  const domains = wave.domains.slice();
  const deduction = (cell: number): Deduction => ({
    point: frame.pointAt(cell),
    tiles: table.tilesOf(domains[cell]),
  });
  const chain = [deduction(end)];
  for (let at = wave.trailLength - 3, cell = end; at >= 0; at -= 3) {
    domains[trail[at]] = trail[at + 1];
    if (trail[at] !== cell) continue;
    if (trail[at + 2] === NO_LINK) break;
    cell = Math.floor(trail[at + 2] / sideCount);
    chain.push(deduction(cell));
  }
  return chain.reverse();
}

/** Reads the reasons for a contradiction off a wave that has just met one. */
export function clashOf(wave: Wave): Clash {
  const { conflict, conflictCause, sideCount } = wave;
  const victim = traceBack(wave, conflict);
  if (conflictCause === NO_LINK) return { victim, cause: [], side: 0 };
  return {
    victim,
    cause: traceBack(wave, Math.floor(conflictCause / sideCount)),
    side: (conflictCause % sideCount) as Side,
  };
}
