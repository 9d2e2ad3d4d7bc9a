import type { Budget } from '../budget.js';
import {
  EVERYWHERE,
  indexOf,
  perAxis,
  pointOf,
  resolveSpan,
  volume,
  WHOLE_AXIS,
  type Box,
  type Point,
  type Region,
  type Size,
  type Span,
} from '../geometry.js';
import { type Problem, sidesOf } from '../problem.js';
import type { DomainTable } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { setUpWave } from '../propagation/setup.js';
import { hasMask } from '../regions.js';
import { neighborsOf } from '../rules.js';
import { listTiles, lowestBit } from '../tile-set.js';
import { TUNING } from '../tuning.js';
import { LANES, LaneWave } from './lanes.js';

/** A span that touches an end of the map, measured from that end. */
function fromItsEnd(span: Span, length: number): Span | undefined {
  const [from, to] = resolveSpan(span, length);
  if (from === 0 && to === length - 1) return span[0] === span[1] ? span : WHOLE_AXIS;
  if (from === 0) return [0, span[0] === 0 ? span[1] : to];
  return to === length - 1 ? [span[1] === -1 ? span[0] : from - length, -1] : undefined;
}

/** The region in a probe, if it covers whole rows, columns or layers at an end of the map. */
function regionInProbe(region: Region, size: Size): Region | undefined {
  const [x, y, z] = perAxis((axis) =>
    axis === 2 && size[2] === 1 ? WHOLE_AXIS : fromItsEnd(region[axis], size[axis]),
  );
  return x && y && z && [x, y, z].filter((span) => span !== WHOLE_AXIS).length <= 1 ? [x, y, z] : undefined;
}

/** All of a problem that its TACCL depends on, at the size of a probe. */
export function probeProblem(problem: Problem, side: number): Problem {
  return {
    rules: problem.rules,
    size: [side, side, problem.size[2] > 1 ? side : 1],
    boundaries: problem.boundaries.map((boundary) =>
      boundary.kind === 'wrap' ? { kind: 'open' } : boundary,
    ),
    setup: problem.setup.flatMap((step) => {
      // What a mask gives back somewhere, the middle of a probe may have.
      if (hasMask(step))
        return step.kind === 'ban' ? [] : [{ ...step, kind: 'permit' as const, region: EVERYWHERE }];
      const region = regionInProbe(step.region, problem.size);
      return region ? [{ ...step, region }] : [];
    }),
    weightSteps: [],
    requirements: [],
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
    return {
      origin: perAxis((axis) => this.low[axis]),
      size: perAxis((axis) => this.high[axis] - this.low[axis] + 1),
    };
  }

  include(point: Point): void {
    for (let axis = 0; axis < 3; axis++) {
      if (point[axis] < this.low[axis]) this.low[axis] = point[axis];
      if (point[axis] > this.high[axis]) this.high[axis] = point[axis];
    }
  }
}

/** Splits tiles into batches of those that stand near each other, since their effects overlap most. */
function batchesOf({ rules, size }: Problem, tiles: readonly number[]): number[][] {
  const left = new Set(tiles);
  const batches: number[][] = [];
  while (left.size > 0) {
    const batch: number[] = [];
    const take = (tile: number): unknown => batch.length < LANES && left.delete(tile) && batch.push(tile);
    for (let next = 0; batch.length < LANES && left.size > 0; next++) {
      if (next === batch.length) take(left.values().next().value ?? 0);
      for (const side of sidesOf({ rules, size })) {
        const neighbors = listTiles(neighborsOf(rules, batch[next], side));
        if (neighbors.length <= TUNING.taccl.fewNeighbors) neighbors.forEach(take);
      }
    }
    batches.push(batch);
  }
  return batches.reverse();
}

/** Fixes each tile in the centre of a block, and records how far its effect reaches. */
export class Probe {
  readonly size: Size;
  readonly center: Point;
  /** The box that each tile changed. A tile that contradicts has none. */
  readonly reach = new Map<number, Size>();
  /** By cell: how many tiles changed it, and how many options they removed from it. */
  readonly changedBy: Uint32Array;
  readonly removed: Uint32Array;
  private readonly pending: number[][];
  private readonly bounds: Bounds;
  private readonly lanes: LaneWave;

  constructor(problem: Problem, side: number, table: DomainTable, budget: Budget, only?: readonly number[]) {
    const block = probeProblem(problem, side);
    this.size = block.size;
    this.center = perAxis((axis) => Math.floor(block.size[axis] / 2));
    this.bounds = new Bounds(this.center);
    const wave = setUpWave(block, table, Frame.ofMap(block));
    const possible = wave.settle()
      ? listTiles(table.tilesOf(wave.domains[indexOf(this.center, this.size)]))
      : [];
    budget.payFor(wave);
    this.pending = batchesOf(
      block,
      possible.filter((tile) => only?.includes(tile) ?? true),
    );
    this.lanes = new LaneWave(wave, block.rules);
    this.changedBy = new Uint32Array(volume(this.size));
    this.removed = new Uint32Array(volume(this.size));
  }

  /** The box round all that changed so far. */
  get union(): Box {
    return this.bounds.box;
  }

  get isComplete(): boolean {
    return this.pending.length === 0;
  }

  /** Goes on until every tile is tried, the budget ends or `enough` says so. */
  run(budget: Budget, enough: () => boolean): void {
    for (let tiles = this.pending.at(-1); tiles && !enough(); tiles = this.pending.at(-1)) {
      const failed = this.lanes.fix(indexOf(this.center, this.size), tiles, budget);
      if (failed === undefined) return;
      this.pending.pop();
      const others = tiles.filter((_, lane) => !(failed & (1 << lane)));
      if (failed === 0) this.record(tiles);
      else if (others.length > 0) this.pending.push(others);
    }
  }

  private record(tiles: readonly number[]): void {
    const bounds = tiles.map(() => new Bounds(this.center));
    this.lanes.forEachChange((cell, lanes, removed) => {
      const point = pointOf(cell, this.size);
      this.bounds.include(point);
      this.removed[cell] += removed;
      for (let rest = lanes; rest !== 0; rest &= rest - 1) {
        this.changedBy[cell]++;
        bounds[lowestBit(rest)].include(point);
      }
    });
    tiles.forEach((tile, lane) => this.reach.set(tile, bounds[lane].box.size));
  }
}
