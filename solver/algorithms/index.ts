import type { SolverSettings } from '../settings.js';
import { automatic } from './automatic.js';
import { greedy } from './greedy.js';
import type { Algorithm } from './job.js';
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

export function algorithmFor({
  algorithm = 'poms',
  block,
  schedule = 'auto',
  erosion,
  inner,
}: SolverSettings): Algorithm {
  if (algorithm !== 'poms') return OTHERS[algorithm];
  return block || erosion || schedule !== 'auto' || inner === 'wfc' ? punchOut : automatic;
}
