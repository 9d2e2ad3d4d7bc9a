import { perAxis, type Point, type Side } from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import { listTiles } from '../base/tile-set.js';
import { latticeOf } from '../lattice/lattice.js';
import { type Problem, sidesOf } from '../model/problem.js';

interface Offset {
  /** Axial. */
  readonly point: Point;
  /** The offsets one step nearer the centre, with the side on which this one lies from each. */
  readonly from: readonly (readonly [offset: number, side: Side])[];
}

/** For a tile and each offset near it: how likely each tile is there, from the number of paths of fitting tiles that lead to it. */
export class SphereTable {
  /** Nearest first; the first is the centre. */
  readonly offsets: Offset[] = [{ point: [0, 0, 0], from: [] }];
  private readonly spheres = new Map<number, Float32Array[]>();
  /** By side and edge class. */
  private readonly fits: number[][][];

  constructor(
    private readonly problem: Problem,
    radius: number,
  ) {
    this.fits = problem.rules.sides.map((side) => side.fits.map(listTiles));
    const lattice = latticeOf(problem.rules);
    const distance = (point: Point): number => lattice.lengthOf(point);
    const sources = new Map<string, [number, Side][]>();
    for (const [index, { point }] of this.offsets.entries()) {
      for (const side of distance(point) < radius ? sidesOf(problem) : []) {
        const next = perAxis((axis) => point[axis] + lattice.axialStep(side)[axis]);
        if (distance(next) <= distance(point)) continue;
        const from = sources.get(next.join()) ?? [];
        if (from.push([index, side]) === 1) this.offsets.push({ point: next, from });
        sources.set(next.join(), from);
      }
    }
  }

  /** By offset, scaled so that the likeliest tile has 1. */
  of(tile: number): readonly Float32Array[] {
    let sphere = this.spheres.get(tile);
    if (!sphere) {
      if (this.spheres.size * this.offsets.length * this.problem.rules.tileCount * 4 > MEMORY.sphereBytes)
        this.spheres.clear();
      this.spheres.set(tile, (sphere = this.compute(tile)));
    }
    return sphere;
  }

  private compute(center: number): Float32Array[] {
    const { sides, tileCount } = this.problem.rules;
    const sphere = this.offsets.map(() => new Float32Array(tileCount));
    sphere[0][center] = 1;
    this.offsets.forEach(({ from }, offset) => {
      const paths = sphere[offset];
      for (const [source, side] of from) {
        const byClass = new Float64Array(this.fits[side].length);
        sphere[source].forEach((count, tile) => (byClass[sides[side].classOf[tile]] += count));
        byClass.forEach((count, edgeClass) => {
          if (count > 0) for (const tile of this.fits[side][edgeClass]) paths[tile] += count;
        });
      }
      const most = paths.reduce((a, b) => Math.max(a, b), 0);
      if (most > 0) paths.forEach((count, tile) => (paths[tile] = count / most));
    });
    return sphere;
  }
}
