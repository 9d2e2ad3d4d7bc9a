import { grown, type Box } from '../base/geometry.js';
import { UNDECIDED, type Problem, sidesOf } from '../model/problem.js';
import { Frame, linkCells } from '../propagation/frame.js';
import type { Random } from '../base/random.js';
import { maskOf } from '../blocks/block.js';
import type { Grid } from '../blocks/grid.js';

/** Within a box, makes each decided cell that borders an undecided one undecided with this chance. */
export function erode(problem: Problem, grid: Grid, box: Box, chance: number, random: Random): void {
  const frame = Frame.ofBox(problem, grown(box, 1));
  const sideCount = sidesOf(problem).length;
  const neighbors = linkCells(frame, new Uint8Array(frame.cellCount));
  const inside = maskOf(problem, frame, box);
  const before = grid.read(frame);
  frame.forEachCell((cell, mapIndex) => {
    if (!inside[cell] || before[cell] === UNDECIDED) return;
    let borders = false;
    for (let link = cell * sideCount; link < (cell + 1) * sideCount; link++)
      borders ||= before[neighbors[link]] === UNDECIDED;
    if (borders && random() < chance) grid.set(mapIndex, UNDECIDED);
  });
}
