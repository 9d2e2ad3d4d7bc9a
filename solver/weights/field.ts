import { type Point, pointOf } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import { createRandom } from '../base/random.js';
import { placeInWorld, type Problem } from '../model/problem.js';
import { isEverywhere } from '../model/world-regions.js';
import type { Frame } from '../propagation/frame.js';
import { AskedWeights } from './asked.js';
import { leavesChoice } from './candidates.js';
import { Clump, ELSEWHERE, PATCH, YIELDED } from './clump.js';
import { PatchTable } from './patch-table.js';

/** The weights that tiles are drawn by: those that are asked for, bent by the clumps. They are kept by kind and never by cell. */
export class WeightField {
  readonly asked: AskedWeights;
  /** Bends them further at each draw, where the map is to match a sample. */
  readonly patches?: PatchTable;
  /** Larger sets first. */
  private readonly clumps: readonly Clump[];
  /** By clump: the one whose set holds its own, and whose patches it so keeps to, or -1. */
  private readonly outers: readonly number[];
  /** By the weights before a clump, and by that clump and the place in it. */
  private readonly bent = new WeakMap<Float64Array, Float64Array[]>();

  /** A part of an endless map has the clumps of the `whole`. */
  constructor(
    private readonly problem: Problem,
    seed: number,
    whole?: WeightField,
  ) {
    // Few parts have weights of their own, and the others share all that is worked out.
    const isLikeWhole =
      whole &&
      problem.weightSteps.length === whole.problem.weightSteps.length &&
      (!problem.soft ||
        problem.setup.filter(leavesChoice).length ===
          whole.problem.setup.filter((step) => isEverywhere(step) && leavesChoice(step)).length);
    this.asked = isLikeWhole ? whole.asked : new AskedWeights(problem, undefined, whole?.asked.candidates);
    this.patches = whole?.patches ?? (problem.soft?.sample && new PatchTable(problem, problem.soft.sample));
    if (whole) {
      [this.outers, this.clumps, this.bent] = [whole.outers, whole.clumps, whole.bent];
      return;
    }
    const wishes = [...(problem.soft?.clumps ?? [])].sort((a, b) => b.tiles.length - a.tiles.length);
    this.outers = wishes.map(({ tiles }) =>
      wishes.findLastIndex(
        (other) => other.tiles.length > tiles.length && tiles.every((tile) => other.tiles.includes(tile)),
      ),
    );
    this.clumps = wishes.map(
      (wish, index) =>
        new Clump(
          problem,
          wish,
          this.general,
          createRandom(seed, `clump ${index}`),
          wishes[this.outers[index]]?.tiles,
        ),
    );
  }

  get general(): Float64Array {
    return this.asked.general;
  }

  /** Does in steps what the first look at a cell would do at once. */
  *preparing(): Pausable<void> {
    for (const { hills } of this.clumps) yield* hills.surveying();
  }

  inMap(cell: number): Float64Array {
    return this.clumps.length === 0 ? this.asked.inMap(cell) : this.at(pointOf(cell, this.problem.size));
  }

  inFrame(frame: Frame, cell: number): Float64Array {
    return this.clumps.length === 0 ? this.asked.inFrame(frame, cell) : this.at(frame.pointAt(cell));
  }

  private at(local: Point): Float64Array {
    const asked = this.asked.isUniform ? this.general : this.asked.at(local);
    const point = placeInWorld(this.problem, local);
    let weights = asked;
    const places: number[] = [];
    for (const [index, outer] of this.outers.entries())
      places.push(outer >= 0 && places[outer] !== PATCH ? YIELDED : this.clumps[index].placeOf(point, asked));
    const isClaimed = places.some((place) => place !== ELSEWHERE && place !== YIELDED);
    for (const [index, clump] of this.clumps.entries()) {
      const place =
        isClaimed && places[index] === ELSEWHERE && this.outers[index] < 0 ? YIELDED : places[index];
      const known = this.bent.get(weights) ?? [];
      this.bent.set(weights, known);
      weights = known[place] ??= clump.bend(weights, place);
    }
    return weights;
  }
}
