import type { Listener } from '../base/change.js';
import { square } from '../base/exact.js';
import { type Box, EVERYWHERE, type Region, resolveRegion, sameCells, volume } from '../base/geometry.js';
import { countingTo, filtering, isPauseDue, type Pausable } from '../base/pausable.js';
import { randomBelow } from '../base/random.js';
import { visitingRegion } from '../base/regions.js';
import { UNDECIDED } from '../model/problem.js';
import type { Tiles } from '../model/requirement.js';
import { NO_CELL } from '../propagation/frame.js';
import type { NamedSets } from '../propagation/named-sets.js';
import type { Surroundings } from './neighborhood.js';

const OUTSIDE = -1;

/** The cells of a region, or of the map, that hold a set of tiles. Its memory follows the region's box. */
export class Members implements Listener {
  count = 0;
  /** By tile. */
  readonly has: Uint8Array;
  readonly box: Box;
  readonly isEverywhere: boolean;
  private readonly cells: Int32Array;
  /** By cell of the box: OUTSIDE the region, or else its place in `cells` while it is a member. */
  private readonly places: Int32Array;

  private constructor(
    private readonly map: Surroundings & { readonly sets: NamedSets },
    readonly tiles: Tiles,
    readonly region: Region,
  ) {
    this.has = map.sets.flagsOf(tiles);
    this.box = resolveRegion(region, map.problem.size);
    this.isEverywhere = sameCells(region, EVERYWHERE, map.problem.size);
    this.cells = new Int32Array(volume(this.box.size));
    this.places = new Int32Array(this.cells.length).fill(OUTSIDE);
  }

  static *of(map: Members['map'], tiles: Tiles, region: Region = EVERYWHERE): Pausable<Members> {
    const members = new Members(map, tiles, region);
    yield* visitingRegion(region, map.problem.size, (cell) => {
      members.places[members.inBox(cell)] = 0;
      members.note(cell, UNDECIDED, map.cells[cell]);
    });
    return members;
  }

  covers(cell: number): boolean {
    const index = this.inBox(cell);
    return index !== OUTSIDE && this.places[index] !== OUTSIDE;
  }

  note(cell: number, from: number, to: number): void {
    const { cells, has, places } = this;
    if (has[from] === has[to] || !this.covers(cell)) return;
    const place = has[to] ? this.count++ : places[this.inBox(cell)];
    cells[place] = has[to] ? cell : cells[--this.count];
    places[this.inBox(cells[place])] = place;
  }

  listing(test: (cell: number) => boolean = () => true): Pausable<number[]> {
    return filtering(this.cells.subarray(0, this.count), test);
  }

  draw(): number {
    return this.count > 0 ? this.cells[randomBelow(this.map.random, this.count)] : NO_CELL;
  }

  /** Up to `most` other members within so many steps of a cell. It asks the cells round it or the members, whichever are fewer. */
  near(center: number, radius: number, most: number, isOfOtherPiece?: (cell: number) => boolean): number[] {
    const { budget, cells, flood, neighbors } = this.map;
    const found: number[] = [];
    const isSmallBall = this.count > neighbors.ballSize(radius) / 2;
    if (isSmallBall || most * cells.length < square(this.count)) {
      // Members that are many may still all be far away.
      let looks = isSmallBall ? Infinity : 2 * this.count;
      flood.find(
        neighbors,
        center,
        radius,
        (cell) =>
          --looks === 0 ||
          (this.has[cells[cell]] === 1 && isOfOtherPiece?.(cell) !== false && found.push(cell) === most),
      );
      if (looks > 0) return found;
      found.length = 0;
    }
    let at = 0;
    for (; at < this.count && found.length < most; at++) {
      const cell = this.cells[at];
      if (cell !== center && neighbors.distance(center, cell) <= radius && isOfOtherPiece?.(cell) !== false)
        found.push(cell);
    }
    budget.spend(at >> 2);
    return found;
  }

  /** Sorts cells into those with another member within so many steps, and those without. */
  *partition(centers: readonly number[], radius: number): Pausable<[near: number[], far: number[]]> {
    const { flood, neighbors } = this.map;
    yield* flood.spreading(neighbors, this.cells.subarray(0, this.count), radius);
    const distances = new Int32Array(centers.length);
    yield* countingTo(centers.length, (at) => (distances[at] = flood.distanceTo(centers[at])));
    const sorted: [number[], number[]] = [[], []];
    for (let at = 0; at < centers.length; at++) {
      const isNear = distances[at] === 0 ? this.near(centers[at], radius, 1).length > 0 : distances[at] > 0;
      sorted[isNear ? 0 : 1].push(centers[at]);
      if (isPauseDue(at) || this.map.budget.isExhausted) yield;
    }
    return sorted;
  }

  private inBox(cell: number): number {
    if (this.isEverywhere) return cell;
    const { origin, size } = this.box;
    const [width, height] = this.map.problem.size;
    const x = (cell % width) - origin[0];
    if (x < 0 || x >= size[0]) return OUTSIDE;
    const row = Math.floor(cell / width);
    const [y, z] = [(row % height) - origin[1], Math.floor(row / height) - origin[2]];
    return y < 0 || y >= size[1] || z < 0 || z >= size[2] ? OUTSIDE : x + size[0] * (y + size[1] * z);
  }
}
