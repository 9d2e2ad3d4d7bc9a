import type { Budget } from '../base/budget.js';
import { AXES, type Axis, type Box, perAxis, type Point, type Size } from '../base/geometry.js';
import { finish } from '../base/pausable.js';
import type { Problem } from '../model/problem.js';
import { DomainTable } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { LaneWave } from './lanes.js';
import { TACCL } from './limits.js';
import { type Method, oneByOne, Probe, probeProblem, spreadTiles } from './probe.js';

export interface HeatMaps {
  /** The cells that the arrays cover, relative to the centre. */
  readonly box: Box;
  /** How many centre tiles changed each cell. */
  readonly changedBy: Uint32Array;
  /** How many options they removed from it. */
  readonly removed: Uint32Array;
}

/** The tile arc consistent correlation length: how far fixing one cell is felt. */
export interface Taccl {
  readonly status: 'bounded' | 'unbounded' | 'unknown';
  /** The largest box that one tile changes, per axis. */
  readonly perTile: Size;
  /** The box round what all tiles change. */
  readonly union: Size;
  readonly probe: Size;
  /** Whether every tile that was asked for has been tried. */
  readonly isComplete: boolean;
  readonly unboundedAxes: readonly Axis[];
  /** Each measured tile with the box it changes, farthest first. */
  readonly reach: readonly (readonly [tile: number, box: Size])[];
  readonly heat: HeatMaps;
}

export interface TacclOptions {
  /** Run this one probe rather than growing ones. */
  readonly probe?: number;
  /** Fix only these tiles. */
  readonly tiles?: readonly number[];
  /** In the last probe, fix only the first or the second half of the tiles. See `joinHalves`. */
  readonly half?: 0 | 1;
  /** Once the verdict is `unbounded`, stop after this much work. The figures are then lower bounds. */
  readonly workWhenUnbounded?: number;
}

const ALL_AT_ONCE: Method = { experimentsOn: (wave, center, rules) => new LaneWave(wave, center, rules) };

export function recommendedBlock(perTile: Size, mapSize: Size): Size {
  return perAxis((axis) =>
    Math.min(
      mapSize[axis],
      Math.ceil((TACCL.blockFactor * perTile[axis]) / TACCL.blockMultiple) * TACCL.blockMultiple,
    ),
  );
}

function heatMapsOf(problem: Problem, probe: Probe): HeatMaps {
  const frame = Frame.ofBox(probeProblem(problem, probe.size[0]), probe.union);
  const cropped = (values: Uint32Array): Uint32Array => {
    const result = new Uint32Array(frame.cellCount);
    frame.forEachCell((cell, index) => (result[cell] = values[index]));
    return result;
  };
  const origin: Point = perAxis((axis) => probe.union.origin[axis] - probe.center[axis]);
  return {
    box: { origin, size: probe.union.size },
    changedBy: cropped(probe.changedBy),
    removed: cropped(probe.removed),
  };
}

function farthestFirst(reach: Iterable<readonly [number, Size]>): Taccl['reach'] {
  const length = (box: Size): number => Math.max(...box) + (box[0] + box[1] + box[2]) / 1000;
  return [...reach].sort((a, b) => length(b[1]) - length(a[1]) || a[0] - b[0]);
}

function summarize(problem: Problem, probe: Probe): Taccl {
  const reach = farthestFirst(probe.reach);
  return {
    status: probe.status,
    perTile: probe.perTile,
    union: reach.length > 0 ? probe.union.size : [0, 0, 0],
    probe: probe.size,
    isComplete: probe.isComplete,
    unboundedAxes: probe.unboundedAxes,
    reach,
    heat: heatMapsOf(problem, probe),
  };
}

/** Probes at growing sizes until the union repeats. */
export function measureTaccl(problem: Problem, budget: Budget, options: TacclOptions = {}): Taccl {
  const table = new DomainTable(problem.rules);
  const method = options.tiles ? oneByOne(options.tiles) : ALL_AT_ONCE;
  const run = (side: number, enough: (probe: Probe) => boolean, half?: 0 | 1): Probe => {
    const probe = new Probe(problem, side, table, { ...method, half, triesAllLayers: true });
    finish(probe.run(budget, () => enough(probe)));
    return probe;
  };
  const isSettled = (probe: Probe): boolean =>
    budget.spent > (options.workWhenUnbounded ?? Infinity) && probe.status === 'unbounded';
  const only = options.probe ?? (problem.size[2] > 1 ? TACCL.deepProbe : undefined);
  if (only) return summarize(problem, run(only, isSettled, options.half));

  // The two smaller probes matter only if their unions are equal, so each is dropped as soon as they cannot be.
  const [small, medium, large] = TACCL.flatProbes;
  const exceeds = (probe: Probe, size: Size): boolean =>
    AXES.some((axis) => probe.union.size[axis] > size[axis]);
  const second = run(medium, (probe) => exceeds(probe, [small, small, 1]));
  if (second.reach.size > 0 && !exceeds(second, [small, small, 1])) {
    const first = run(small, (probe) => exceeds(probe, second.union.size));
    if (budget.isExhausted) return { ...summarize(problem, second), status: 'unknown', isComplete: false };
    if (first.union.size.join() === second.union.size.join()) return summarize(problem, second);
  }
  return summarize(problem, run(large, isSettled, options.half));
}

/** What a few tiles show in the largest probe. The figures are lower bounds, but `unbounded` is final. */
export function glanceAtTaccl(problem: Problem, budget: Budget): Taccl {
  const { deepProbe, flatProbes, glancedTiles } = TACCL;
  const side = problem.size[2] > 1 ? deepProbe : Math.max(...flatProbes);
  const method = oneByOne(spreadTiles(problem.rules, glancedTiles));
  const probe = new Probe(problem, side, new DomainTable(problem.rules), method);
  finish(probe.run(budget, () => probe.status === 'unbounded'));
  const status = probe.status === 'unbounded' ? 'unbounded' : 'unknown';
  return { ...summarize(problem, probe), status, isComplete: false };
}

export type TacclFigures = Omit<Taccl, 'heat'>;

/** The tiles that can stand nowhere in the probe's middle, such as those of a map's frame. */
export function unmeasuredTiles({ isComplete, reach }: TacclFigures, tileCount: number): number[] {
  const measured = new Set(reach.map(([tile]) => tile));
  return isComplete ? [...Array(tileCount).keys()].filter((tile) => !measured.has(tile)) : [];
}

/** The figures for all tiles, from those for each `half`. */
export function joinHalves(halves: readonly Taccl[]): TacclFigures {
  const boxes = halves.flatMap(({ heat, reach }) => (reach.length > 0 ? heat.box : []));
  const reach = farthestFirst(new Map(halves.flatMap((half) => half.reach)));
  const unboundedAxes = AXES.filter((axis) => halves.some((half) => half.unboundedAxes.includes(axis)));
  const isComplete = halves.every((half) => half.isComplete);
  // Each box holds the centre, which is at 0.
  const extent = (axis: Axis): number =>
    Math.max(0, ...boxes.map(({ origin, size }) => origin[axis] + size[axis])) -
    Math.min(0, ...boxes.map(({ origin }) => origin[axis]));
  return {
    status: unboundedAxes.length > 0 ? 'unbounded' : isComplete && reach.length > 0 ? 'bounded' : 'unknown',
    perTile: perAxis((axis) => Math.max(...halves.map(({ perTile }) => perTile[axis]))),
    union: perAxis(extent),
    probe: halves[0].probe,
    isComplete,
    unboundedAxes,
    reach,
  };
}
