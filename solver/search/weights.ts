import {
  boxContains,
  indexOf,
  perAxis,
  pointOf,
  resolveRegion,
  volume,
  type Box,
  type Point,
} from '../geometry.js';
import type { Problem, WeightStep } from '../problem.js';
import type { Frame } from '../propagation/frame.js';

function withSteps(weights: Float64Array, steps: readonly WeightStep[]): Float64Array {
  const result = weights.slice();
  for (const step of steps) for (const [tile, weight] of step.weights) result[tile] = weight;
  return result;
}

/** Scaled to at most 1, so that no sum of huge weights overflows. */
function normalized(weights: Float64Array): Float64Array {
  const largest = weights.reduce((a, b) => Math.max(a, b), 0);
  return largest > 0 ? weights.map((weight) => weight / largest) : weights;
}

/** The weights in force at each cell, kept per combination of statements and never per cell. */
export class WeightField {
  /** Where no regional statement applies. */
  readonly general: Float64Array;
  readonly isUniform: boolean;
  private readonly boxes: readonly Box[];
  /** By axis and coordinate: how many statements begin or end before it. Cells that agree on all three are alike. */
  private readonly zones: readonly Int32Array[];
  private readonly byZone = new Map<number, Float64Array>();
  private readonly byCoverage = new Map<string, Float64Array>();

  constructor(private readonly problem: Problem) {
    this.boxes = problem.weightSteps.map((step) => resolveRegion(step.region, problem.size));
    const mapWide = problem.weightSteps.filter(
      (_, step) => volume(this.boxes[step].size) === volume(problem.size),
    );
    this.isUniform = mapWide.length === problem.weightSteps.length;
    this.general = normalized(withSteps(problem.rules.weights, mapWide));
    this.zones = perAxis((axis) => {
      const ends = new Set(
        this.boxes.flatMap(({ origin, size }) => [origin[axis], origin[axis] + size[axis]]),
      );
      let zone = 0;
      return Int32Array.from({ length: problem.size[axis] }, (_, at) =>
        at > 0 && ends.has(at) ? ++zone : zone,
      );
    });
  }

  inMap(cell: number): Float64Array {
    return this.isUniform ? this.general : this.at(pointOf(cell, this.problem.size));
  }

  inFrame(frame: Frame, cell: number): Float64Array {
    return this.isUniform ? this.general : this.at(frame.pointAt(cell));
  }

  at(point: Point): Float64Array {
    const { zones, byZone } = this;
    const zone = indexOf([zones[0][point[0]], zones[1][point[1]], zones[2][point[2]]], this.problem.size);
    let weights = byZone.get(zone);
    if (!weights) byZone.set(zone, (weights = this.covering(point)));
    return weights;
  }

  private covering(point: Point): Float64Array {
    const covering = [...this.boxes.keys()].filter((step) => boxContains(this.boxes[step], point));
    const coverage = covering.join();
    let weights = this.byCoverage.get(coverage);
    if (!weights) {
      weights = normalized(
        withSteps(
          this.problem.rules.weights,
          covering.map((step) => this.problem.weightSteps[step]),
        ),
      );
      this.byCoverage.set(coverage, weights);
    }
    return weights;
  }
}
