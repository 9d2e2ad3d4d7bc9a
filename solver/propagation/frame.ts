import {
  perAxis,
  resolveSpan,
  type Axis,
  type Box,
  type Point,
  type Region,
  type Size,
  modulo,
  type Side,
  volume,
} from '../base/geometry.js';
import { type Lattice, latticeOf } from '../lattice/lattice.js';
import { wraps, type Problem } from '../model/problem.js';
import { forEachIndexOf, maskTest } from '../base/regions.js';

export const NO_CELL = -1;

/** One axis of a frame: the map coordinate at each position. */
export interface FrameAxis {
  readonly coordinates: Int32Array;
  /** Positions that stand for a whole run of like cells. Nothing narrows them along this axis, which keeps that sound. */
  readonly summaries?: ReadonlySet<number>;
  /** The last position is followed by the first. */
  readonly cyclic: boolean;
}

/** The part of a map that is worked on: a block, a window, or the whole map with its uniform bulk left out. */
export class Frame {
  readonly size: Size;
  readonly cellCount: number;
  readonly mapSize: Size;
  readonly lattice: Lattice;
  /** By axis and map coordinate, once needed. */
  private positions?: readonly Int32Array[];

  constructor(
    readonly axes: readonly [FrameAxis, FrameAxis, FrameAxis],
    { rules, size }: Pick<Problem, 'rules' | 'size'>,
  ) {
    this.mapSize = size;
    this.lattice = latticeOf(rules);
    this.size = perAxis((axis) => axes[axis].coordinates.length);
    this.cellCount = this.size[0] * this.size[1] * this.size[2];
  }

  /** The part of a box that lies in the map. On a wrapped axis the box continues round the edge. */
  static ofBox(problem: Problem, box: Box): Frame {
    const axes = perAxis((axis): FrameAxis => {
      const length = problem.size[axis];
      const wrapped = wraps(problem, axis);
      const whole = wrapped && box.size[axis] >= length;
      const start = whole ? 0 : wrapped ? box.origin[axis] : Math.max(0, box.origin[axis]);
      const boxEnd = box.origin[axis] + box.size[axis];
      const end = whole ? length : wrapped ? boxEnd : Math.min(length, boxEnd);
      const coordinates = new Int32Array(Math.max(0, end - start));
      for (let at = 0; at < coordinates.length; at++) coordinates[at] = modulo(start + at, length);
      return { coordinates, cyclic: whole };
    });
    return new Frame(axes, problem);
  }

  static ofMap(problem: Problem): Frame {
    return Frame.ofBox(problem, { origin: [0, 0, 0], size: problem.size });
  }

  /** Where a cell of the frame lies in the map. */
  pointAt(cell: number): Point {
    const [width, height] = this.size;
    const row = Math.floor(cell / width);
    return [
      this.axes[0].coordinates[cell % width],
      this.axes[1].coordinates[row % height],
      this.axes[2].coordinates[Math.floor(row / height)],
    ];
  }

  get sides(): readonly Side[] {
    return this.lattice.sidesIn(this.mapSize);
  }

  /** For each position on an axis, the one that is a step on from a cell of this phase, or NO_CELL. */
  positionsAfter(axis: Axis, step: number, phase: number): Int32Array {
    const { coordinates, cyclic, summaries } = this.axes[axis];
    const isStaggered = this.lattice.period[axis] > 1;
    return coordinates.map((at, position) => {
      const next = cyclic ? (position + step + coordinates.length) % coordinates.length : position + step;
      if (next < 0 || next >= coordinates.length || (step !== 0 && summaries?.has(next))) return NO_CELL;
      // A summary has lines of both phases, so the phase is read off the line that the step leads to.
      return isStaggered && ((step === 0 ? at : coordinates[next] + 1) & 1) !== phase ? NO_CELL : next;
    });
  }

  forEachCell(visit: (cell: number, mapIndex: number) => void): void {
    const [xs, ys, zs] = this.axes.map((axis) => axis.coordinates);
    const [width, height] = this.mapSize;
    let cell = 0;
    for (let z = 0; z < zs.length; z++) {
      for (let y = 0; y < ys.length; y++) {
        const row = width * (ys[y] + height * zs[z]);
        for (let x = 0; x < xs.length; x++) visit(cell++, row + xs[x]);
      }
    }
  }

  forEachCellIn(region: Region, visit: (cell: number) => void): void {
    if (region[3]?.kind === 'runs') return this.forEachListedCell(region, visit);
    const positions: number[][] = [];
    for (const [axis, { coordinates }] of this.axes.entries()) {
      const [from, to] = resolveSpan(region[axis as Axis], this.mapSize[axis]);
      const inside: number[] = [];
      for (let at = 0; at < coordinates.length; at++)
        if (coordinates[at] >= from && coordinates[at] <= to) inside.push(at);
      if (inside.length === 0) return;
      positions.push(inside);
    }
    const isIn = region[3] && maskTest(region, this.mapSize);
    forEachCombination(
      positions,
      this.size,
      isIn ? (cell) => isIn(...this.pointAt(cell)) && visit(cell) : visit,
    );
  }

  /** A map that is pinned whole has a region for each tile, so these take time by their cells and not by their box. */
  private forEachListedCell(region: Region, visit: (cell: number) => void): void {
    const [xs, ys, zs] = (this.positions ??= perAxis((axis) => {
      const positions = new Int32Array(this.mapSize[axis]).fill(NO_CELL);
      this.axes[axis].coordinates.forEach((at, position) => (positions[at] = position));
      return positions;
    }));
    const [width, height] = this.mapSize;
    forEachIndexOf(region, this.mapSize, (mapIndex) => {
      const x = xs[mapIndex % width];
      if (x === NO_CELL) return;
      const row = Math.floor(mapIndex / width);
      const [y, z] = [ys[row % height], zs[Math.floor(row / height)]];
      if (y !== NO_CELL && z !== NO_CELL) visit(x + this.size[0] * (y + this.size[1] * z));
    });
  }
}

/** Visits the cells that take one of the listed positions on each axis. */
export function forEachCombination(
  [xs, ys, zs]: readonly (readonly number[])[],
  [width, height]: Size,
  visit: (cell: number) => void,
): void {
  for (const z of zs) for (const y of ys) for (const x of xs) visit(x + width * (y + height * z));
}

/** At cell * sideCount + side: the neighbour there, or NO_CELL where there is none or it is held. */
export function linkCells(frame: Frame, held: Uint8Array): Int32Array {
  const {
    lattice,
    sides,
    size: [width, height, depth],
  } = frame;
  const targets = new Int32Array(frame.cellCount * sides.length).fill(NO_CELL);
  for (let phase = 0; phase < volume(lattice.period); phase++) {
    for (const side of sides) {
      const [xs, ys, zs] = perAxis((axis) =>
        frame.positionsAfter(axis, lattice.steps[phase][side][axis], phase),
      );
      for (let line = 0; line < height * depth; line++) {
        const [y, z] = [ys[line % height], zs[Math.floor(line / height)]];
        if (y === NO_CELL || z === NO_CELL) continue;
        const row = width * (y + height * z);
        for (let at = 0, link = line * width * sides.length + side; at < width; at++, link += sides.length)
          if (xs[at] !== NO_CELL && !held[row + xs[at]]) targets[link] = row + xs[at];
      }
    }
  }
  return targets;
}
