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
import { BRIGHTEST, type Problem, type SetupStep, type WeightStep } from '../model/problem.js';
import type { Frame } from '../propagation/frame.js';
import { sourceCell, valuesOf } from '../base/raster.js';
import { maskTest } from '../base/regions.js';
import { allTiles, hasTile, intersection, type TileSet } from '../base/tile-set.js';
import { isEverywhere } from '../model/world-regions.js';
import { afterStep } from '../propagation/setup.js';
import { candidatesOf, coversMap, leavesChoice } from './candidates.js';

/** Scaled to at most 1, so that no sum of huge weights overflows. */
function normalized(weights: Float64Array): Float64Array {
  const largest = weights.reduce((a, b) => Math.max(a, b), 0);
  return largest > 0 ? weights.map((weight) => weight / largest) : weights;
}

/** What is left of the weight of a tile of `fewest`. It is still drawn before any of weight 0. */
const UNWANTED = 1e-6;

/** Stands for the shade of a statement that does not cover the cell. */
const OUTSIDE = -1;

/** The steps of the setup that the weights must follow from cell to cell. None if it is the same everywhere. */
function limitsOf(problem: Problem): SetupStep[] {
  const limits = problem.setup.filter(leavesChoice);
  if (limits.every((step) => coversMap(step, problem))) return [];
  // The other regions of an endless map are known only to its parts.
  return problem.isEndless ? limits.filter(isEverywhere) : limits;
}

/**
 * The weights that the statements ask for at each cell, where a tile that cannot stand has none. Cells where they are
 * the same share one array, and so form a zone.
 */
export class AskedWeights {
  /** Where no regional statement applies. */
  readonly general: Float64Array;
  readonly isUniform: boolean;
  private readonly limits: readonly SetupStep[];
  /** Of the weight steps, and then of the limits. */
  private readonly boxes: readonly Box[];
  /** The statements whose effect varies from cell to cell, by a picture or a mask. */
  private readonly pictures: readonly { readonly step: number; shadeAt(point: Point): number }[];
  /** By axis and coordinate: how many statements begin or end before it. Cells that agree on all three are in the same boxes. */
  private readonly bands: readonly Int32Array[];
  private readonly byPlace = new Map<number | string, Float64Array>();
  private readonly byShades = new Map<string, Float64Array>();

  /** Regional bans make zones only with `followsRegions`: that costs time at each draw, and only shares need it. */
  constructor(
    private readonly problem: Problem,
    followsRegions = problem.soft !== undefined,
    readonly candidates: TileSet = candidatesOf(problem),
  ) {
    const { size, weightSteps } = problem;
    this.limits = followsRegions ? limitsOf(problem) : [];
    const steps: readonly Omit<WeightStep, 'weights'>[] = [...weightSteps, ...this.limits];
    this.boxes = steps.map(({ region }) => resolveRegion(region, size));
    this.pictures = steps.flatMap(({ region, shading }, step) => {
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
    this.isUniform = this.pictures.length === 0 && this.limits.length === 0 && !isMapWide.includes(false);
    this.general = this.under(
      isMapWide.map((covers) => (covers ? BRIGHTEST / 2 : OUTSIDE)),
      candidates,
    );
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
      const here = this.boxes.map((box, step) => (boxContains(box, point) ? shadeOf(step) : OUTSIDE));
      const { rules, weightSteps } = this.problem;
      const allowed = this.limits
        .filter((_, limit) => here[weightSteps.length + limit] !== OUTSIDE)
        .reduce((before, step) => afterStep(step, before), allTiles(rules.tileCount));
      weights = this.under(here.slice(0, weightSteps.length), intersection(allowed, this.candidates));
      byPlace.set(place, weights);
    }
    return weights;
  }

  private under(shades: readonly number[], allowed: TileSet): Float64Array {
    const applying = shades.flatMap((shade, step) => (shade === OUTSIDE ? [] : `${step}:${shade}`));
    const key = `${applying.join()} ${allowed.join()}`;
    let result = this.byShades.get(key);
    if (result) return result;
    const weights = this.problem.rules.weights.slice();
    this.problem.weightSteps.forEach(({ weights: dark, shading }, step) => {
      const light = shading ? shades[step] / BRIGHTEST : 0;
      for (const [at, [tile, weight]] of shades[step] === OUTSIDE ? [] : dark.entries())
        weights[tile] = weight * (1 - light) + (shading?.weights[at] ?? 0) * light;
    });
    for (const tile of this.problem.soft?.fewest ?? []) weights[tile] *= UNWANTED;
    result = normalized(weights.map((weight, tile) => (hasTile(allowed, tile) ? weight : 0)));
    this.byShades.set(key, result);
    return result;
  }
}
