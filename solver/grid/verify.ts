import { boxesOver, grown, type Point, type Size } from '../geometry.js';
import { UNDECIDED, type Problem } from '../problem.js';
import { domainOfTile, EMPTY, type DomainTable } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { setUpWave } from '../propagation/setup.js';

const CHUNK: Size = [128, 128, 16];

/** A cell at which a finished map breaks its problem. It starts from the statements, and trusts nothing the search kept. */
export function findFault(problem: Problem, table: DomainTable, cells: Uint16Array): Point | undefined {
  for (const box of boxesOver(problem.size, CHUNK)) {
    const wave = setUpWave(problem, table, Frame.ofBox(problem, grown(box, 1)));
    wave.frame.forEachCell((cell, mapIndex) => {
      const tile = cells[mapIndex];
      if (tile < table.tileCount) wave.domains[cell] = table.meet(domainOfTile(tile), wave.domains[cell]);
      else if (tile !== UNDECIDED || !wave.held[cell]) wave.domains[cell] = EMPTY;
    });
    if (!wave.settle()) return wave.frame.pointAt(wave.conflict);
  }
  return undefined;
}
