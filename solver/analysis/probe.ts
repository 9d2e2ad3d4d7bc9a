import type { Budget } from '../base/budget.js';
import {
  AXES,
  type Axis,
  type Box,
  clamp,
  EVERYWHERE,
  indexOf,
  perAxis,
  type Point,
  pointOf,
  type Region,
  resolveSpan,
  type Size,
  type Span,
  volume,
  WHOLE_AXIS,
} from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import { hasMask } from '../base/regions.js';
import { listTiles } from '../base/tile-set.js';
import { type Problem, type Rules, sidesOf } from '../model/problem.js';
import { neighborsOf } from '../model/rules.js';
import type { DomainTable } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { setUpWave } from '../propagation/setup.js';
import type { Wave } from '../propagation/wave.js';
import { type Experiments, OneByOne } from './experiments.js';
import { TACCL } from './limits.js';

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
function batchesOf({ rules, size }: Problem, tiles: readonly number[], length: number): number[][] {
  const left = new Set(tiles);
  const batches: number[][] = [];
  while (left.size > 0) {
    const batch: number[] = [];
    const take = (tile: number): unknown => batch.length < length && left.delete(tile) && batch.push(tile);
    for (let next = 0; batch.length < length && left.size > 0; next++) {
      if (next === batch.length) take(left.values().next().value ?? 0);
      for (const side of sidesOf({ rules, size })) {
        const neighbors = listTiles(neighborsOf(rules, batch[next], side));
        if (neighbors.length <= TACCL.fewNeighbors) neighbors.forEach(take);
      }
    }
    batches.push(batch);
  }
  return batches.reverse();
}

/** Which tiles a probe fixes, and how. */
export interface Method {
  readonly only?: readonly number[];
  /** Takes the even or the odd batches. */
  readonly half?: 0 | 1;
  /** In 3D, a tile that cannot stand in the centre, such as a floor, is fixed in the nearest layer where it can. */
  readonly triesAllLayers?: boolean;
  experimentsOn(wave: Wave, center: number, rules: Rules): Experiments;
}

export const oneByOne = (only: readonly number[]): Method => ({
  only,
  experimentsOn: (wave, center) => new OneByOne(wave, center),
});

/** So many tiles, from all through the rules. */
export const spreadTiles = ({ tileCount }: Rules, count: number): number[] =>
  Array.from({ length: count }, (_, index) => Math.floor((index * tileCount) / count));

/** Fixes each tile in the centre of a block, and records how far its effect reaches. */
export class Probe {
  readonly size: Size;
  readonly center: Point;
  /** The box that each tile changed. A tile that contradicts has none. */
  readonly reach = new Map<number, Size>();
  /** By cell: how many tiles changed it, and how many options they removed from it. */
  readonly changedBy: Uint32Array;
  readonly removed: Uint32Array;
  /** Whether every tile has been tried. */
  isComplete = false;
  private readonly bounds: Bounds;
  private readonly block: Problem;

  constructor(
    problem: Problem,
    side: number,
    private readonly table: DomainTable,
    private readonly method: Method,
  ) {
    this.block = probeProblem(problem, side);
    this.size = this.block.size;
    this.center = perAxis((axis) => Math.floor(this.size[axis] / 2));
    this.bounds = new Bounds(this.center);
    this.changedBy = new Uint32Array(volume(this.size));
    this.removed = new Uint32Array(volume(this.size));
  }

  /** The box round all that changed so far. */
  get union(): Box {
    return this.bounds.box;
  }

  /** Each direction is judged alone, since influence may run to one side only. */
  get unboundedAxes(): Axis[] {
    const { center, size, union } = this;
    return AXES.filter((axis) => {
      const before = center[axis] - union.origin[axis];
      const after = union.size[axis] - 1 - before;
      return Math.max(before, after) + 0.5 > (TACCL.boundedShare * size[axis]) / 2 && size[axis] > 1;
    });
  }

  get status(): 'bounded' | 'unbounded' | 'unknown' {
    if (this.unboundedAxes.length > 0) return 'unbounded';
    return this.isComplete && this.reach.size > 0 ? 'bounded' : 'unknown';
  }

  /** The largest box that one tile changes, per axis. */
  get perTile(): Size {
    return perAxis((axis) => [...this.reach.values()].reduce((most, box) => Math.max(most, box[axis]), 0));
  }

  /** Goes on until every tile is tried, the budget ends or `enough` says so. It pauses after each batch. */
  *run(budget: Budget, enough: () => boolean): Pausable<void> {
    const { block, method, table } = this;
    const wave = setUpWave(block, table, Frame.ofMap(block));
    const isConsistent = yield* wave.settling();
    budget.payFor(wave);
    wave.commit();
    const tried = new Set<number>();
    for (const place of isConsistent ? this.places() : []) {
      wave.undo(0);
      const cell = indexOf(place, this.size);
      const wanted = listTiles(table.tilesOf(wave.domains[cell])).filter(
        (tile) => !tried.has(tile) && (method.only?.includes(tile) ?? true),
      );
      if (wanted.length === 0) continue;
      for (const tile of wanted) tried.add(tile);
      const experiments = method.experimentsOn(wave, cell, block.rules);
      const pending = batchesOf(block, wanted, experiments.laneCount).filter(
        (_, index) => index % 2 === (method.half ?? index % 2),
      );
      for (let tiles = pending.pop(); tiles; tiles = pending.pop()) {
        const failed = enough() ? undefined : yield* experiments.fix(tiles, budget);
        if (!failed) return;
        if (failed.length === 0) this.record(tiles, place, experiments);
        else if (failed.length < tiles.length)
          pending.push(tiles.filter((_, lane) => !failed.includes(lane)));
        yield;
      }
    }
    this.isComplete = true;
  }

  /** The centre, then the cells above and below it, the nearest first. */
  private places(): Point[] {
    const [x, y, middle] = this.center;
    const layers = this.method.triesAllLayers ? [...Array(this.size[2]).keys()] : [middle];
    return layers.sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle)).map((z) => [x, y, z]);
  }

  /** What a tile changes from another layer counts as if it had stood in the centre. */
  private record(tiles: readonly number[], place: Point, experiments: Experiments): void {
    const { center, size } = this;
    const bounds = tiles.map(() => new Bounds(place));
    experiments.forEachChange((cell, lanes, removed) => {
      const point = pointOf(cell, size);
      const moved: Point = [point[0], point[1], clamp(point[2] + center[2] - place[2], 0, size[2] - 1)];
      this.bounds.include(moved);
      this.removed[indexOf(moved, size)] += removed;
      this.changedBy[indexOf(moved, size)] += lanes.length;
      for (const lane of lanes) bounds[lane].include(point);
    });
    tiles.forEach((tile, lane) => this.reach.set(tile, bounds[lane].box.size));
  }
}
