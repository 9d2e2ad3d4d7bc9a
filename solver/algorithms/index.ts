import { volume } from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import type { Filler } from '../blocks/job.js';
import type { SolverSettings } from '../model/settings.js';
import { automatic } from './automatic.js';
import { greedy } from './greedy.js';
import { breakout, modifyInBlocks, waveFunctionCollapse } from './published.js';
import { punchOut } from './punch-out.js';
import { spheres } from './spheres.js';

/** Refuses a map that is too large for an algorithm that keeps state for every cell. */
function withinMemory(fill: Filler): Filler {
  return function* (job) {
    return volume(job.grid.size) > MEMORY.blockCells ? { kind: 'block-too-large' } : yield* fill(job);
  };
}

const OTHERS = {
  bms: withinMemory(breakout),
  wfc: withinMemory(waveFunctionCollapse),
  mms: modifyInBlocks,
  greedy: withinMemory(greedy),
  spheres: withinMemory(spheres),
} as const;

export function fillerFor({
  algorithm = 'poms',
  block,
  schedule = 'auto',
  erosion,
  inner,
}: SolverSettings): Filler {
  if (algorithm !== 'poms') return OTHERS[algorithm];
  return block || erosion || schedule !== 'auto' || inner === 'wfc' ? punchOut : automatic;
}
