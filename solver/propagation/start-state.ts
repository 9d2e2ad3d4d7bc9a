import { Budget } from '../base/budget.js';
import { boxesOver, indexOf, perAxis, volume } from '../base/geometry.js';
import { MEMORY, PAUSES } from '../base/limits.js';
import { finish, type Pausable } from '../base/pausable.js';
import type { Problem } from '../model/problem.js';
import { condensedFrame, positionsIn } from './condensed-frame.js';
import { DomainTable } from './domain-table.js';
import { FarInfluence, outrunsSummaries } from './far-influence.js';
import { Frame } from './frame.js';
import { applyBoundaries, applySetup, type CellStates } from './setup.js';
import { Wave } from './wave.js';

/** The whole map after its setup and arc consistency. Every block starts from here, and so knows of far edges and pins. */
export class StartState {
  /** False when arc consistency proves that there is no map. */
  consistent = true;
  /** Only where the condensed state may have missed something. */
  far?: FarInfluence;
  /** Absent when the setup is too varied to condense. */
  condensed?: CellStates & { readonly frame: Frame; readonly positions: readonly Int32Array[] };

  /** It has the setup alone until it is settled, which is enough for small changes to a map that is already valid. */
  constructor(
    readonly problem: Problem,
    readonly table = new DomainTable(problem.rules),
  ) {}

  *settling(budget = new Budget(Infinity), followsFar = true): Pausable<this> {
    const { problem } = this;
    const frame = condensedFrame(problem, MEMORY.condensedCells);
    yield;
    const states = frame && applySetup(problem, this.table, frame);
    yield;
    const wave = states && new Wave(this.table, frame, states.domains, states.held);
    yield;
    if (wave) {
      this.consistent = yield* wave.settling();
      budget.payFor(wave);
      this.table.keepAll(wave.domains);
      const positions = perAxis((axis) => positionsIn(wave.frame.axes[axis], problem.size[axis]));
      this.condensed = { frame: wave.frame, positions, domains: wave.domains, held: wave.held };
    }
    yield;
    if (!this.consistent || !followsFar || (wave && !outrunsSummaries(wave))) return this;
    this.far = new FarInfluence(problem, this.table);
    yield* this.far.spreading((chunk) => this.nearStateOf(chunk), budget);
    this.consistent = !this.far.contradiction;
    return this;
  }

  /** A fresh copy of the state of these cells. */
  cellsOf(frame: Frame): CellStates {
    const states = this.nearStateOf(frame);
    this.far?.narrow(frame, states.domains);
    return states;
  }

  /** That of the whole map, which may be large. */
  *allCells(): Pausable<CellStates> {
    const { problem } = this;
    const [width, height] = problem.size;
    const cellCount = volume(problem.size);
    const stripCells = 64 * PAUSES.work;
    if (cellCount <= stripCells) return this.cellsOf(Frame.ofMap(problem));
    const all = { domains: new Int32Array(cellCount), held: new Uint8Array(cellCount) };
    const rows = Math.ceil(stripCells / width);
    for (const strip of boxesOver(problem.size, [width, rows, Math.max(1, Math.floor(rows / height))])) {
      const { domains, held } = this.cellsOf(Frame.ofBox(problem, strip));
      all.domains.set(domains, indexOf(strip.origin, problem.size));
      all.held.set(held, indexOf(strip.origin, problem.size));
      yield;
    }
    return all;
  }

  private nearStateOf(frame: Frame): CellStates {
    const { condensed } = this;
    if (!condensed) return applySetup(this.problem, this.table, frame);
    const [xs, ys, zs] = perAxis((axis) =>
      frame.axes[axis].coordinates.map((at) => condensed.positions[axis][at]),
    );
    const [width, height] = condensed.frame.size;
    const domains = new Int32Array(frame.cellCount);
    const held = new Uint8Array(frame.cellCount);
    let cell = 0;
    for (const z of zs) {
      for (const y of ys) {
        const row = width * (y + height * z);
        for (let x = 0; x < xs.length; x++, cell++) {
          domains[cell] = condensed.domains[row + xs[x]];
          held[cell] = condensed.held[row + xs[x]];
        }
      }
    }
    if (condensed.frame.cellCount < volume(this.problem.size))
      applyBoundaries(this.problem, this.table, frame, { domains, held });
    return { domains, held };
  }
}

export const settledStart = (problem: Problem, budget?: Budget): StartState =>
  finish(new StartState(problem).settling(budget));
