import type { Budget } from '../budget.js';
import { AXES, perAxis, type Axis, type Box, type Point, type Size } from '../geometry.js';
import type { Problem } from '../problem.js';
import { DomainTable } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { TUNING } from '../tuning.js';
import { Probe, probeProblem } from './probe.js';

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
  readonly unboundedAxes: readonly Axis[];
  /** Each measured tile with the box it changes, farthest first. */
  readonly reach: readonly (readonly [tile: number, box: Size])[];
  readonly heat: HeatMaps;
}

export interface TacclOptions {
  /** Run this one probe rather than growing ones. */
  readonly probe?: number;
  /** A table for these rules, to save building one. Nothing in it is collected. */
  readonly table?: DomainTable;
  /** Fix only these tiles. */
  readonly tiles?: readonly number[];
  /** Once the verdict is `unbounded`, stop after this much work. The figures are then lower bounds. */
  readonly workWhenUnbounded?: number;
}

/** Each direction is judged alone, since influence may run to one side only. */
function unboundedAxes({ center, union, size }: Probe): Axis[] {
  return AXES.filter((axis) => {
    const [before, after] = [
      center[axis] - union.origin[axis],
      union.origin[axis] + union.size[axis] - 1 - center[axis],
    ];
    return Math.max(before, after) + 0.5 > (TUNING.taccl.boundedShare * size[axis]) / 2 && size[axis] > 1;
  });
}

export function recommendedBlock(perTile: Size, mapSize: Size): Size {
  return perAxis((axis) =>
    Math.min(
      mapSize[axis],
      Math.ceil((TUNING.taccl.blockFactor * perTile[axis]) / TUNING.taccl.blockMultiple) *
        TUNING.taccl.blockMultiple,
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

function summarize(problem: Problem, probe: Probe): Taccl {
  const length = ([, box]: readonly [number, Size]): number =>
    Math.max(...box) + (box[0] + box[1] + box[2]) / 1000;
  const reach = [...probe.reach].sort((a, b) => length(b) - length(a));
  const axes = unboundedAxes(probe);
  const isComplete = probe.isComplete && reach.length > 0;
  return {
    status: axes.length > 0 ? 'unbounded' : isComplete ? 'bounded' : 'unknown',
    perTile: perAxis((axis) => reach.reduce((most, [, box]) => Math.max(most, box[axis]), 0)),
    union: reach.length > 0 ? probe.union.size : [0, 0, 0],
    probe: probe.size,
    unboundedAxes: axes,
    reach,
    heat: heatMapsOf(problem, probe),
  };
}

/** Probes at growing sizes until the union repeats. */
export function measureTaccl(problem: Problem, budget: Budget, options: TacclOptions = {}): Taccl {
  const table = options.table ?? new DomainTable(problem.rules);
  const run = (side: number, enough: (probe: Probe) => boolean): Probe => {
    const probe = new Probe(problem, side, table, budget, options.tiles);
    probe.run(budget, () => enough(probe));
    return probe;
  };
  const isSettled = (probe: Probe): boolean =>
    budget.spent > (options.workWhenUnbounded ?? Infinity) && unboundedAxes(probe).length > 0;
  const only = options.probe ?? (problem.size[2] > 1 ? TUNING.taccl.deepProbe : undefined);
  if (only) return summarize(problem, run(only, isSettled));

  // The two smaller probes matter only if their unions are equal, so each is dropped as soon as they cannot be.
  const [small, medium, large] = TUNING.taccl.flatProbes;
  const exceeds = (probe: Probe, size: Size): boolean =>
    AXES.some((axis) => probe.union.size[axis] > size[axis]);
  const second = run(medium, (probe) => exceeds(probe, [small, small, 1]));
  if (second.reach.size > 0 && !exceeds(second, [small, small, 1])) {
    const first = run(small, (probe) => exceeds(probe, second.union.size));
    if (budget.isExhausted) return { ...summarize(problem, second), status: 'unknown' };
    if (first.union.size.join() === second.union.size.join()) return summarize(problem, second);
  }
  return summarize(problem, run(large, isSettled));
}
