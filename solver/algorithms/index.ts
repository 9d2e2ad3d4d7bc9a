import type { SolverSettings } from '../settings.js';
import { automatic } from './automatic.js';
import { greedy } from './greedy.js';
import type { Filler } from './job.js';
import { modifyInBlocks } from './modify-in-blocks.js';
import { punchOut } from './punch-out.js';
import { spheres } from './spheres.js';
import { breakout, waveFunctionCollapse, withinMemory } from './whole-map.js';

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
