import {
  boxContains,
  EVERYWHERE,
  indexOf,
  perAxis,
  pointOf,
  resolveRegion,
  sameCells,
  type Box,
  type Point,
} from '../base/geometry.js';
import { BRIGHTEST, type Problem } from '../model/problem.js';
import type { Frame } from '../propagation/frame.js';
import { sourceCell, valuesOf } from '../base/raster.js';
import { maskTest } from '../base/regions.js';

/** Scaled to at most 1, so that no sum of huge weights overflows. */
function normalized(weights: Float64Array): Float64Array {
  const largest = weights.reduce((a, b) => Math.max(a, b), 0);
  return largest > 0 ? weights.map((weight) => weight / largest) : weights;
}

/** Stands for the shade of a statement that does not cover the cell. */
const OUTSIDE = -1;

/** The weights that the statements ask for at each cell. Cells where they are the same share one array, and so form a zone. */
export class AskedWeights {
  /** Where no regional statement applies. */
  readonly general: Float64Array;
  readonly isUniform: boolean;
  private readonly boxes: readonly Box[];
  /** The statements whose effect varies from cell to cell, by a picture or a mask. */
  private readonly pictures: readonly { readonly step: number; shadeAt(point: Point): number }[];
  /** By axis and coordinate: how many statements begin or end before it. Cells that agree on all three are in the same boxes. */
  private readonly bands: readonly Int32Array[];
  private readonly byPlace = new Map<number | string, Float64Array>();
  private readonly byShades = new Map<string, Float64Array>();

  constructor(private readonly problem: Problem) {
    const { size, weightSteps } = problem;
    this.boxes = weightSteps.map(({ region }) => resolveRegion(region, size));
    this.pictures = weightSteps.flatMap(({ region, shading }, step) => {
      const [isIn, shades] = [maskTest(region, size), shading && valuesOf(shading.picture)];
      const shadeAt = (point: Point): number =>
        !isIn(...point)
          ? OUTSIDE
          : shading && shades
            ? shades[sourceCell(point, size, shading.picture.size)]
            : BRIGHTEST / 2;
      return shading || region[3] ? { step, shadeAt } : [];
    });
    const isMapWide = weightSteps.map(({ region }) => sameCells(region, EVERYWHERE, size));
    this.isUniform = this.pictures.length === 0 && !isMapWide.includes(false);
    this.general = this.under(isMapWide.map((covers) => (covers ? BRIGHTEST / 2 : OUTSIDE)));
    this.bands = perAxis((axis) => {
      const ends = new Set(
        this.boxes.flatMap((box) => [box.origin[axis], box.origin[axis] + box.size[axis]]),
      );
      let band = 0;
      return Int32Array.from({ length: size[axis] }, (_, at) => (at > 0 && ends.has(at) ? ++band : band));
    });
  }

  inMap(cell: number): Float64Array {
    return this.isUniform ? this.general : this.at(pointOf(cell, this.problem.size));
  }

  inFrame(frame: Frame, cell: number): Float64Array {
    return this.isUniform ? this.general : this.at(frame.pointAt(cell));
  }

  at(point: Point): Float64Array {
    const {
      bands,
      byPlace,
      pictures,
      problem: { size },
    } = this;
    const band = indexOf([bands[0][point[0]], bands[1][point[1]], bands[2][point[2]]], size);
    const shades = pictures.map((picture) => picture.shadeAt(point));
    const place = pictures.length > 0 ? `${band} ${shades.join()}` : band;
    let weights = byPlace.get(place);
    if (!weights) {
      const shadeOf = (step: number): number =>
        shades[pictures.findIndex((picture) => picture.step === step)] ?? BRIGHTEST / 2;
      weights = this.under(
        this.boxes.map((box, step) => (boxContains(box, point) ? shadeOf(step) : OUTSIDE)),
      );
      byPlace.set(place, weights);
    }
    return weights;
  }

  private under(shades: readonly number[]): Float64Array {
    const key = shades.flatMap((shade, step) => (shade === OUTSIDE ? [] : `${step}:${shade}`)).join();
    let result = this.byShades.get(key);
    if (result) return result;
    const weights = this.problem.rules.weights.slice();
    this.problem.weightSteps.forEach(({ weights: dark, shading }, step) => {
      const light = shading ? shades[step] / BRIGHTEST : 0;
      for (const [at, [tile, weight]] of shades[step] === OUTSIDE ? [] : dark.entries())
        weights[tile] = weight * (1 - light) + (shading?.weights[at] ?? 0) * light;
    });
    this.byShades.set(key, (result = normalized(weights)));
    return result;
  }
}
