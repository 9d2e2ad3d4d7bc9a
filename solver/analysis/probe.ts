import { AXES, indexOf, perAxis, resolveSpan, volume, WHOLE_AXIS, type Box, type Point, type Region, type Size, type Span } from '../geometry.js';
import type { Problem } from '../problem.js';
import { domainOfTile, type DomainTable } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { setUpWave } from '../propagation/setup.js';
import type { Wave } from '../propagation/wave.js';
import { listTiles } from '../tile-set.js';
import type { Budget } from './budget.js';

/** A span that touches an end of the map, measured from that end. */
function fromItsEnd(span: Span, length: number): Span | undefined {
  const [from, to] = resolveSpan(span, length);
  if (from === 0 && to === length - 1) return span[0] === span[1] ? span : WHOLE_AXIS;
  if (from === 0) return [0, span[0] === 0 ? span[1] : to];
  return to === length - 1 ? [span[1] === -1 ? span[0] : from - length, -1] : undefined;
}

/** The region in a probe, if it covers whole rows, columns or layers at an end of the map. */
function regionInProbe(region: Region, size: Size): Region | undefined {
  const [x, y, z] = perAxis((axis) => (axis === 2 && size[2] === 1 ? WHOLE_AXIS : fromItsEnd(region[axis], size[axis])));
  return x && y && z && [x, y, z].filter((span) => span !== WHOLE_AXIS).length <= 1 ? [x, y, z] : undefined;
}

/** All of a problem that its TACCL depends on, at the size of a probe. */
export function probeProblem(problem: Problem, side: number): Problem {
  return {
    rules: problem.rules,
    size: [side, side, problem.size[2] > 1 ? side : 1],
    boundaries: problem.boundaries.map((boundary) => (boundary.kind === 'wrap' ? { kind: 'open' } : boundary)),
    setup: problem.setup.flatMap((step) => {
      const region = regionInProbe(step.region, problem.size);
      return region ? [{ ...step, region }] : [];
    }),
    weightSteps: [],
  };
}

class Bounds {
  readonly low: number[];
  readonly high: number[];

  constructor(point: Point) {
    this.low = [...point];
    this.high = [...point];
  }

  get box(): Box {
    return { origin: perAxis((axis) => this.low[axis]), size: perAxis((axis) => this.high[axis] - this.low[axis] + 1) };
  }

  include(axis: number, coordinate: number): void {
    if (coordinate < this.low[axis]) this.low[axis] = coordinate;
    if (coordinate > this.high[axis]) this.high[axis] = coordinate;
  }
}

/** Fixes tiles in the centre of a block, one at a time, and records how far each one's effect reaches. */
export class Probe {
  readonly size: Size;
  readonly center: Point;
  /** The tiles that are still to be tried. Empty when the block itself is contradictory. */
  readonly pending: number[];
  /** The box that each tile changed. A tile that contradicts has none. */
  readonly reach = new Map<number, Size>();
  /** By cell: how many tiles changed it, and how many options they removed from it. */
  readonly changedBy: Uint32Array;
  readonly removed: Uint32Array;
  private readonly bounds: Bounds;
  private readonly wave: Wave;
  private readonly before: Int32Array;
  private readonly lastChangedBy: Int32Array;

  constructor(problem: Problem, side: number, table: DomainTable, budget: Budget, only?: readonly number[]) {
    const block = probeProblem(problem, side);
    this.size = block.size;
    this.center = perAxis((axis) => Math.floor(block.size[axis] / 2));
    this.bounds = new Bounds(this.center);
    this.wave = setUpWave(block, table, Frame.ofMap(block));
    const consistent = this.wave.settle();
    budget.payFor(this.wave);
    this.wave.commit();
    this.before = this.wave.domains.slice();
    const possible = consistent ? listTiles(table.tilesOf(this.before[indexOf(this.center, this.size)])) : [];
    this.pending = possible.filter((tile) => only?.includes(tile) ?? true).reverse();
    this.changedBy = new Uint32Array(volume(this.size));
    this.removed = new Uint32Array(volume(this.size));
    this.lastChangedBy = new Int32Array(volume(this.size)).fill(-1);
  }

  /** The box round all that changed so far. */
  get union(): Box {
    return this.bounds.box;
  }

  /** Tries pending tiles until none is left, the budget ends or `enough` says so. */
  run(budget: Budget, enough: () => boolean): void {
    while (this.pending.length > 0 && !budget.isExhausted && !enough()) this.fix(this.pending.pop() ?? 0, budget);
  }

  private fix(tile: number, budget: Budget): void {
    const { wave } = this;
    if (wave.restrict(indexOf(this.center, this.size), domainOfTile(tile))) this.record(tile);
    wave.undo(0);
    wave.tidy();
    budget.payFor(wave);
  }

  private record(tile: number): void {
    const { domains, table, trail, trailLength } = this.wave;
    const [width, height] = this.size;
    const bounds = new Bounds(this.center);
    for (let at = 0; at < trailLength; at += 3) {
      const cell = trail[at];
      if (this.lastChangedBy[cell] === tile) continue;
      this.lastChangedBy[cell] = tile;
      this.changedBy[cell]++;
      this.removed[cell] += table.sizeOf(this.before[cell]) - table.sizeOf(domains[cell]);
      const row = (cell / width) | 0;
      bounds.include(0, cell - row * width);
      bounds.include(1, row % height);
      bounds.include(2, (row / height) | 0);
    }
    this.reach.set(tile, bounds.box.size);
    for (const axis of AXES) for (const end of [bounds.low, bounds.high]) this.bounds.include(axis, end[axis]);
  }
}
