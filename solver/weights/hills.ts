import { createNoise3D, type NoiseFunction3D } from 'simplex-noise';
import {
  axisOf,
  type Box,
  clamp,
  type Face,
  FACES,
  perAxis,
  type Point,
  pointOf,
  resolveRegion,
  stepOf,
  UP,
  volume,
} from '../base/geometry.js';
import { countingTo, finish, type Pausable } from '../base/pausable.js';
import type { Random } from '../base/random.js';
import { hasMask } from '../base/regions.js';
import { difference, intersects, isEmpty, type TileSet } from '../base/tile-set.js';
import { type Problem, wraps } from '../model/problem.js';
import { boxInWorld } from '../model/world-regions.js';

/** The height of the fine noise, and of a pin's or an edge's pull, are against that of the hills. */
const HILLS = { roughness: 0.3, pull: 1.6, samples: 4096, mostPins: 64 } as const;

/** Away from the lattice of the noise, where it is always 0. */
const OFFSET = 0.37;
/** A line through a round patch is on average this share of its width. */
const MEAN_CHORD = Math.PI / 4;
/** The noise repeats after this. Taking it off keeps far places within the whole numbers that the noise can count in. */
const PERIOD = 768;
const GOLDEN_STEPS: Point = [0.7548776662, 0.5698402909, 0.6180339887];

function* sampling(count: number, valueAt: (index: number) => number): Pausable<Float64Array> {
  const values = new Float64Array(count);
  yield* countingTo(count, (index) => (values[index] = valueAt(index)));
  return values;
}

/** Smooth hills over a map, whose tops are where a set of tiles gathers. */
export class Hills {
  private readonly noise: NoiseFunction3D;
  private frequency = 0;
  private readonly pins: readonly Box[];
  /** The faces against which the set cannot stand. */
  private readonly shores: readonly Face[];
  /** Heights from all over the map, lowest first. */
  private heights?: Float64Array;

  /** `share` is about how much of the map the set will have. */
  constructor(
    private readonly problem: Problem,
    tiles: TileSet,
    private readonly across: number,
    private readonly share: number,
    random: Random,
  ) {
    const { boundaries, setup, size } = problem;
    this.noise = createNoise3D(random);
    this.pins = setup
      .filter((step) => step.kind === 'pin' && !hasMask(step) && isEmpty(difference(step.tiles, tiles)))
      .slice(0, HILLS.mostPins)
      .map(({ region }) => (problem.isEndless ? boxInWorld(region, size) : resolveRegion(region, size)));
    this.shores = FACES.slice(0, size[2] > 1 ? undefined : UP).filter((face) => {
      const boundary = boundaries[face];
      return boundary.kind === 'fixed' && !intersects(boundary.fits, tiles);
    });
  }

  /** Takes the measure of the hills, if that is not done yet. */
  *surveying(): Pausable<Float64Array> {
    if (this.heights) return this.heights;
    const { size } = this.problem;
    const { samples } = HILLS;
    this.frequency = (yield* this.patchWidth()) / this.across;
    const heights = yield* sampling(Math.min(volume(size), samples), (sample) =>
      this.heightAt(
        volume(size) <= samples
          ? pointOf(sample, size)
          : perAxis((axis) => Math.floor(((sample * GOLDEN_STEPS[axis]) % 1) * size[axis])),
      ),
    );
    return (this.heights = heights.sort());
  }

  /** The share of the map that is higher than this point. */
  rankAt(point: Point): number {
    const heights = this.heights ?? finish(this.surveying());
    const height = this.heightAt(point);
    let [low, high] = [0, heights.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (heights[middle] <= height) low = middle + 1;
      else high = middle;
    }
    return 1 - low / heights.length;
  }

  /** In the units of the noise, measured along a line: the rarer the set, the narrower the tops. */
  private *patchWidth(): Pausable<number> {
    const step = 1 / 24;
    const line = yield* sampling(3000, (at) => this.rough(0.8 * at * step, 0.6 * at * step, 0));
    const kept = clamp(this.share, 0.02, 0.5);
    const level = line.slice().sort()[Math.floor((1 - kept) * line.length)];
    const patches = line.filter((height, at) => height > level && !(line[at - 1] > level)).length;
    return (kept * line.length * step) / patches / MEAN_CHORD;
  }

  /** A finer noise frays the outlines. */
  private rough(x: number, y: number, z: number): number {
    return (
      this.noise(x % PERIOD, y % PERIOD, z + OFFSET) +
      HILLS.roughness * this.noise((2.3 * x + 17) % PERIOD, (2.3 * y) % PERIOD, 2.3 * z + OFFSET)
    );
  }

  /** Near a wrapped edge, the noise fades into that of the other side. */
  private seamless(point: Point, axis = 0): number {
    const { across, frequency, problem } = this;
    if (axis === 3) return this.rough(point[0] * frequency, point[1] * frequency, point[2] * frequency);
    const length = problem.size[axis];
    const fade = wraps(problem, axis) ? 1 - (length - point[axis]) / Math.min(length, across) : 0;
    const here = this.seamless(point, axis + 1);
    if (fade <= 0) return here;
    const beyond = this.seamless(
      perAxis((other) => point[other] - (other === axis ? length : 0)),
      axis + 1,
    );
    return (here * (1 - fade) + beyond * fade) / Math.sqrt(fade * fade + (1 - fade) * (1 - fade));
  }

  /** The ground rises round a pin of the set, and falls towards an edge that the set cannot touch. */
  private heightAt(point: Point): number {
    const {
      across,
      problem: { size },
    } = this;
    const nearness = (distance: number, reach: number): number => Math.max(0, 1 - distance / reach);
    let [rise, fall] = [0, 0];
    for (const { origin, size: extent } of this.pins) {
      const [x, y, z] = perAxis((axis) =>
        Math.max(0, origin[axis] - point[axis], point[axis] - origin[axis] - extent[axis] + 1),
      );
      rise = Math.max(rise, nearness(Math.sqrt(x * x + y * y + z * z), across));
    }
    for (const face of this.shores) {
      const axis = axisOf(face);
      const near = nearness(
        stepOf(face) > 0 ? size[axis] - 1 - point[axis] : point[axis],
        Math.min(across / 2, size[axis] / 4) + 1,
      );
      fall += near * near;
    }
    return this.seamless(point) + HILLS.pull * (rise - fall);
  }
}
