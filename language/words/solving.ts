/** What the solvers are and do, for someone who has not read the papers. */
import type { Algorithm, Progress, Recovery, SolveEvent } from '../../solver/index.js';
import { counted } from './counts.js';

export const SOLVERS: Readonly<Record<Algorithm, { readonly title: string; readonly sentence: string }>> = {
  poms: {
    title: 'Punch Out Model Synthesis',
    sentence:
      'Solves one block at a time, and clears what gets in the way. It is the default, and the most reliable.',
  },
  bms: {
    title: 'Breakout Model Synthesis',
    sentence: 'Solves the whole map at once, and clears a small area round each dead end.',
  },
  wfc: {
    title: 'Wave Function Collapse',
    sentence: 'Decides cell after cell, and starts again at the first dead end.',
  },
  mms: {
    title: "Merrell's Model Synthesis",
    sentence: 'Starts from a plain, valid map, and draws one block after another again.',
  },
  greedy: {
    title: 'Greedy placement',
    sentence: 'Places what fits its neighbours without looking ahead, and clears round holes.',
  },
  spheres: {
    title: 'Spheres of influence',
    sentence: 'Each placed tile changes the chances round it. It never goes back, so it may leave holes.',
  },
};

/** The marks of a watched run. */
export const EVENTS: Readonly<Record<SolveEvent['kind'], string>> = {
  block: 'The part of the map that is being solved now.',
  softened: 'No tile fitted here, so these cells were cleared to be decided again.',
  reverted: 'This block could not be finished, so the try was taken back.',
  eroded: 'Finished cells beside unfinished ones were cleared, to give the next try more room.',
  mended: 'These cells were changed to meet a requirement.',
};

export const RECOVERIES: Readonly<Record<Recovery, string>> = {
  escalation: 'A block that stalled was tried again in another order.',
  remodelling: 'It began from a plain, valid map, and drew that again block by block.',
  'second-sweep': 'The first search stalled, so the map was searched again with more patience.',
  enrichment: 'The map had few kinds of tile, so it was solved again and the richest was kept.',
  erosion: 'A block failed, and finished cells round it were cleared.',
  restart: 'It met a dead end and started again.',
  folding: 'One part was solved, and the symmetry gave the rest.',
  mending: 'Small areas were changed until the requirements held.',
  restoring: "Tiles' shares were brought back to what they were before that.",
  'other-seeds-below': 'It failed on the maps that it needs, so those were made again with other seeds.',
  'complete-search': 'The map is small, and was found by trying every way.',
};

/** What one step of a watched run did. */
export function describeStep(
  before: Progress | undefined,
  after: Progress,
  events: readonly SolveEvent[],
): string {
  const gained = after.decided - (before?.decided ?? 0);
  const deadEnds = after.contradictions - (before?.contradictions ?? 0);
  const times = (kind: SolveEvent['kind']): number => events.filter((event) => event.kind === kind).length;
  const deeds = [
    times('block') > 0 && `began ${counted(times('block'), 'block')}`,
    gained > 0 && `decided ${counted(gained, 'cell')}`,
    deadEnds > 0 && `met ${counted(deadEnds, 'dead end')}`,
    times('softened') > 0 && `cleared ${counted(times('softened'), 'area')} to try again`,
    times('reverted') > 0 && 'took a failed block back',
    times('eroded') > 0 && 'cleared finished cells to make room',
    gained < 0 && `left ${counted(-gained, 'cell')} fewer decided`,
    times('mended') > 0 && `changed ${counted(times('mended'), 'area')} for the requirements`,
  ].filter((deed) => deed !== false);
  if (deeds.length > 0) return deeds.join(', ');
  return after.decided < after.total
    ? 'worked out which tiles each cell can still hold'
    : 'checked the map, and looked for changes';
}
