import { Budget } from '../base/budget.js';
import { boxesOver, grown, opposite, perAxis, type Point, type Side, volume } from '../base/geometry.js';
import { isPauseDue, type Pausable } from '../base/pausable.js';
import { SQUARE } from '../lattice/lattice.js';
import { Neighbors } from '../model/neighbors.js';
import type { Problem } from '../model/problem.js';
import { type Domain, type DomainTable, EMPTY } from './domain-table.js';
import { Frame, NO_CELL } from './frame.js';
import type { CellStates } from './setup.js';
import { Wave } from './wave.js';

const FAR = { chunk: [128, 128, 16], workPerCell: 24 } as const;

/** Whether a summary of a condensed wave would be narrowed if it could be: some influence has not faded by there. */
export function outrunsSummaries({ domains, frame, held, sideCount, table, targets }: Wave): boolean {
  if (!frame.axes.some(({ summaries }) => summaries?.size)) return false;
  for (let link = 0; link < targets.length; link++) {
    const neighbor = targets[link];
    const side = (link % sideCount) as Side;
    if (neighbor === NO_CELL || targets[neighbor * sideCount + opposite(side)] !== NO_CELL) continue;
    const cell = Math.floor(link / sideCount);
    if (held[cell]) continue;
    if (table.meet(domains[cell], table.support(domains[neighbor], opposite(side))) !== domains[cell])
      return true;
  }
  return false;
}

/**
 * Arc consistency over a map that is too large for one wave, chunk by chunk, until nothing changes or the work is
 * spent. It takes two bytes a cell, so it is only for rules in which a far pin or edge can matter.
 */
export class FarInfluence {
  /** Where a cell was left without a tile. */
  contradiction?: Point;
  /** By cell: an index into `domains`, or 0 where nothing was learned. */
  private readonly codes: Uint16Array;
  private readonly domains: Domain[] = [EMPTY];
  private readonly codeOf = new Map<Domain, number>();

  constructor(
    private readonly problem: Problem,
    private readonly table: DomainTable,
  ) {
    this.codes = new Uint16Array(volume(problem.size));
  }

  *spreading(cellsOf: (frame: Frame) => CellStates, budget: Budget): Pausable<void> {
    const { problem, table } = this;
    const { chunk, workPerCell } = FAR;
    const allowed = new Budget(workPerCell * this.codes.length, (work) => budget.spend(work));
    const boxes = [...boxesOver(problem.size, chunk)];
    const counts = perAxis((axis) => Math.ceil(problem.size[axis] / chunk[axis]));
    const adjacent = new Neighbors({ ...problem, size: counts }, SQUARE);
    const pending = new Set(boxes.keys());
    for (const index of pending) {
      pending.delete(index);
      const frame = Frame.ofBox(problem, grown(boxes[index], 1));
      const { domains, held } = cellsOf(frame);
      this.narrow(frame, domains);
      const wave = new Wave(table, frame, domains, held);
      const isConsistent = yield* wave.settling();
      yield;
      allowed.payFor(wave);
      if (!isConsistent) this.contradiction = frame.pointAt(wave.conflict);
      if (!isConsistent || allowed.isExhausted || !(yield* this.learnFrom(wave))) return;
      if (wave.trailLength === 0) continue;
      for (let side = 0; side < adjacent.sideCount; side++)
        if (adjacent.at(index, side) >= 0) pending.add(adjacent.at(index, side));
      if (table.isCrowded) table.collect([]);
    }
  }

  narrow(frame: Frame, domains: Int32Array): void {
    frame.forEachCell((cell, mapIndex) => {
      if (this.codes[mapIndex] > 0) domains[cell] = this.domains[this.codes[mapIndex]];
    });
  }

  /** False when there are more kinds of domain than two bytes can tell apart. */
  private *learnFrom({ domains, frame, trail, trailLength }: Wave): Pausable<boolean> {
    const mapIndices = new Int32Array(frame.cellCount);
    frame.forEachCell((cell, mapIndex) => (mapIndices[cell] = mapIndex));
    for (let at = 0; at < trailLength; at += 3) {
      if (isPauseDue(at)) yield;
      const domain = domains[trail[at]];
      let code = this.codeOf.get(domain);
      if (code === undefined) {
        if (this.domains.length > 0xffff) return false;
        this.codeOf.set(domain, (code = this.domains.push(this.table.keep(domain)) - 1));
      }
      this.codes[mapIndices[trail[at]]] = code;
    }
    return true;
  }
}
