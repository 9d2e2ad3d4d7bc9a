import type { Point } from '../base/geometry.js';
import type { Random } from '../base/random.js';
import {
  addTiles,
  allTiles,
  hasTile,
  intersects,
  listTiles,
  type TileSet,
  tileSetOf,
} from '../base/tile-set.js';
import { latticeOf } from '../lattice/lattice.js';
import { type Problem, type Rules, sidesOf, type SoftConstraints } from '../model/problem.js';
import type { Tiles } from '../model/requirement.js';
import { mayTouch, neighborsOf } from '../model/rules.js';
import { Hills } from './hills.js';

/** Where a cell lies for a clump. YIELDED is elsewhere, but in the patch or the border of another. */
export const PATCH = 0;
const BORDER = 1;
export const ELSEWHERE = 2;
export const YIELDED = 3;
const FARTHEST = 3;

/** What is left of a tile's weight for each step that it is out of place; and of a shore's, for each side fewer than two that it turns to what is wanted. */
const LEFT = { faint: 0.001, averted: 0.1 } as const;

/** By tile: how many steps it must be from the set, up to FARTHEST. */
function remotenessFrom(tiles: TileSet, { rules, size }: Problem): Uint8Array {
  const remoteness = new Uint8Array(rules.tileCount).fill(FARTHEST);
  let reached = tiles;
  for (let steps = 0; steps < FARTHEST; steps++) {
    const next = reached.slice();
    for (const tile of listTiles(reached)) {
      remoteness[tile] = Math.min(remoteness[tile], steps);
      for (const side of sidesOf({ rules, size })) addTiles(next, neighborsOf(rules, tile, side));
    }
    reached = next;
  }
  return remoteness;
}

const isPlain = (rules: Rules, tile: number): boolean =>
  latticeOf(rules).horizontal.every((side) => mayTouch(rules, tile, side, tile));

/** The tiles next to a set, and all that go on from them along sides that no plain tile fits: corners and the like. */
function shoreOf(remoteness: Uint8Array, { rules }: Problem): Set<number> {
  const tiles = [...remoteness.keys()];
  const plain = tileSetOf(
    rules.tileCount,
    tiles.filter((tile) => isPlain(rules, tile)),
  );
  const shore = new Set(tiles.filter((tile) => remoteness[tile] === 1));
  for (const tile of shore) {
    for (const next of latticeOf(rules).horizontal.map((side) => neighborsOf(rules, tile, side)))
      if (!intersects(next, plain))
        for (const other of listTiles(next)) if (remoteness[other] > 0) shore.add(other);
  }
  return shore;
}

/** Bends weights so that a set gathers on the tops of some hills. */
export class Clump {
  readonly hills: Hills;
  private readonly remoteness: Uint8Array;
  /** What must stand between the set and the bulk of the map, and so belongs along its patches. Empty if the two may touch. */
  private readonly shore: ReadonlySet<number>;
  private readonly set: TileSet;
  /** The heaviest tile that is in no clump. */
  private readonly ground: TileSet;
  /** The tiles among which it has its share: those of the clump that it lies in, or all. */
  private readonly among: TileSet;
  private readonly bounds = new WeakMap<Float64Array, readonly [patch: number, border: number]>();

  constructor(
    private readonly problem: Problem,
    { tiles, across }: SoftConstraints['clumps'][number],
    general: Float64Array,
    random: Random,
    /** The set of a larger clump, in whose patches this one lies. */
    outer?: Tiles,
  ) {
    const set = (this.set = tileSetOf(problem.rules.tileCount, tiles));
    this.among = outer ? tileSetOf(general.length, outer) : allTiles(general.length);
    this.remoteness = remotenessFrom(set, problem);
    const clumped = new Set(problem.soft?.clumps.flatMap((clump) => clump.tiles));
    const ground = listTiles(this.among)
      .filter((tile) => !(outer ? hasTile(set, tile) : clumped.has(tile)))
      .sort((a, b) => general[b] - general[a])
      .slice(0, 1);
    this.ground = tileSetOf(general.length, ground);
    this.shore = ground.some((tile) => this.remoteness[tile] > 1)
      ? shoreOf(this.remoteness, problem)
      : new Set();
    this.hills = new Hills(problem, set, across, this.boundsFor(general)[0], random);
  }

  /** The patches take as much of the map as the set has of the weight there. */
  placeOf(point: Point, asked: Float64Array): number {
    const [patch, border] = this.boundsFor(asked);
    const rank = this.hills.rankAt(point);
    return rank < patch ? PATCH : rank < border ? BORDER : ELSEWHERE;
  }

  /** In a patch, a tile weighs the more the nearer it leads to the set, so that the search finds its way there. */
  bend(weights: Float64Array, place: number): Float64Array {
    const { averted, faint } = LEFT;
    const faintnessOf = (tile: number): number => {
      const [steps, isShore] = [this.remoteness[tile], this.shore.has(tile)];
      if (place === PATCH) return isShore ? 1 : steps;
      if (place === BORDER) return isShore ? 0 : Math.max(1, steps - 1);
      return place === ELSEWHERE && this.shore.size > 0
        ? steps === 0
          ? 3
          : Number(isShore)
        : Number(steps === 0);
    };
    const factors = [1, faint, faint * faint, faint * faint * faint];
    // A piece of shore that turns away from what is wanted here tends to make more shore.
    const wanted = place === PATCH ? this.set : this.ground;
    const turnedAway = (tile: number): number => {
      if (!this.shore.has(tile) || (place !== PATCH && place !== ELSEWHERE)) return 1;
      const facing = latticeOf(this.problem.rules).horizontal.filter((side) =>
        intersects(neighborsOf(this.problem.rules, tile, side), wanted),
      ).length;
      return [averted * averted, averted][facing] ?? 1;
    };
    return weights.map((weight, tile) => weight * factors[faintnessOf(tile)] * turnedAway(tile));
  }

  private boundsFor(asked: Float64Array): readonly [number, number] {
    let bounds = this.bounds.get(asked);
    if (!bounds) {
      const sum = (counts: (tile: number) => boolean): number =>
        asked.reduce((total, weight, tile) => total + (counts(tile) ? weight : 0), 0);
      const total = sum((tile) => hasTile(this.among, tile)) || 1;
      const patch = sum((tile) => this.remoteness[tile] === 0) / total;
      // A shore of corners and edges is a line, whatever it weighs. One of plain tiles is as wide as its share.

      this.bounds.set(
        asked,
        (bounds = [
          patch,
          patch + sum((tile) => this.shore.has(tile) && isPlain(this.problem.rules, tile)) / total,
        ]),
      );
    }
    return bounds;
  }
}
