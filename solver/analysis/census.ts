import type { Budget } from '../base/budget.js';
import { type Box, type Side, volume } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import { visitingBox } from '../base/regions.js';
import {
  allTiles,
  difference,
  hasTile,
  intersects,
  isEmpty,
  type TileSet,
  tileSetOf,
} from '../base/tile-set.js';
import { sidesOf } from '../model/problem.js';
import type { Domain, DomainTable } from '../propagation/domain-table.js';
import type { Outlook } from '../requirements/outlook.js';
import { PROOF } from './limits.js';
import { certifiedMaximum, type Inequality, pivotsFor } from './linear.js';

/** Each cell with one of `tiles` needs a cell of its own with one of `fitting` on this side. */
interface Pairing {
  readonly tiles: TileSet;
  readonly side: Side;
  readonly fitting: TileSet;
}

/** How many cells have each domain. */
type Tallied = Map<Domain, number>;

/** The cells of one parity on each axis. A step leads from one such group into another, which makes the counts sharp. */
interface Group {
  readonly cells: Tallied;
  /** By side: the group that a step leads into, and the cells from which it leads elsewhere or asks nothing. */
  readonly next: number[];
  readonly unpaired: Tallied[];
}

function pairingsOf(
  { problem: { rules, size }, table }: Outlook,
  sets: (side: Side) => readonly TileSet[],
): Pairing[] {
  return sidesOf({ rules, size }).flatMap((side) => {
    const { classOf, fits } = rules.sides[side];
    const supports = new Set(sets(side).map((set) => table.support(table.intern(set), side)));
    supports.delete(table.full);
    return [...supports].map((support) => {
      const fitting = table.tilesOf(support);
      const needsThose = fits.map((row) => isEmpty(difference(row, fitting)));
      const tiles = [...classOf.keys()].filter((tile) => needsThose[classOf[tile]]);
      return { side, fitting, tiles: tileSetOf(rules.tileCount, tiles) };
    });
  });
}

/** One tile for each way of being in and out of the sets. */
function* kindsOf(tileCount: number, sets: readonly TileSet[]): Pausable<number[][]> {
  const kinds = new Map<string, number[]>();
  for (let tile = 0; tile < tileCount; tile++) {
    const key = sets.map((set) => Number(hasTile(set, tile))).join('');
    const kind = kinds.get(key) ?? [];
    kinds.set(key, kind);
    kind.push(tile);
    yield;
  }
  return [...kinds.values()];
}

function* groupsIn(outlook: Outlook, box: Box, byParity: boolean): Pausable<Group[]> {
  const {
    domains,
    held,
    neighbors,
    problem: { size },
  } = outlook;
  const [[west, north, bottom], [width, height, depth]] = [box.origin, box.size];
  /** -1 outside the box, and for a cell that stays open. */
  const groupOf = (cell: number): number => {
    const row = Math.floor(cell / size[0]);
    const x = cell % size[0];
    const y = row % size[1];
    const z = Math.floor(row / size[1]);
    const isInside =
      x >= west && x < west + width && y >= north && y < north + height && z >= bottom && z < bottom + depth;
    if (!isInside || outlook.isOpen(cell)) return -1;
    return byParity ? (x & 1) + 2 * (y & 1) + 4 * (z & 1) : 0;
  };
  const groups = Array.from({ length: byParity ? (size[2] > 1 ? 8 : 4) : 1 }, (): Group => ({
    cells: new Map(),
    next: [],
    unpaired: sidesOf(outlook.problem).map(() => new Map<Domain, number>()),
  }));
  const add = (tallied: Tallied, cell: number): unknown =>
    tallied.set(domains[cell], (tallied.get(domains[cell]) ?? 0) + 1);
  yield* visitingBox(box, size, (cell) => {
    const here = groupOf(cell);
    if (here < 0) return;
    const group = groups[here];
    add(group.cells, cell);
    for (let side = 0; side < neighbors.sideCount; side++) {
      const next = neighbors.at(cell, side);
      const there = next < 0 || held[cell] || held[next] ? -1 : groupOf(next);
      // A step through the wrapped edge of an odd map stays in its group, and must not be taken for the rule.
      if (there >= 0 && (!byParity || there !== here)) group.next[side] ??= there;
      if (there !== group.next[side]) add(group.unpaired[side], cell);
    }
  });
  outlook.budget.spend(volume(box.size));
  return groups;
}

/** What a census tells apart. */
interface Detail {
  readonly pairings: readonly Pairing[];
  readonly kinds: readonly (readonly number[])[];
  readonly byParity: boolean;
}

/** The finer it is the more it proves, so it is as fine as the limits allow. */
function* detailFor(outlook: Outlook, named: readonly TileSet[]): Pausable<Detail> {
  const { rules, size } = outlook.problem;
  const { unknowns, inequalities } = PROOF;
  const parities = size[2] > 1 ? 8 : 4;
  const ofClasses = (side: Side): TileSet[] =>
    rules.sides[side].fits.map((_, edgeClass) =>
      tileSetOf(rules.tileCount, [rules.sides[side].classOf.indexOf(edgeClass)]),
    );
  const classCount = sidesOf(outlook.problem).reduce(
    (sum: number, side) => sum + rules.sides[side].fits.length,
    0,
  );
  const choices = [
    ...(classCount <= inequalities ? [(side: Side) => [...named, ...ofClasses(side)]] : []),
    () => named,
    () => [],
  ];
  const fits = ({ pairings, kinds }: Omit<Detail, 'byParity'>, groups: number): boolean =>
    kinds.length * groups <= unknowns &&
    pairings.length * groups <= inequalities &&
    pivotsFor(kinds.length * groups, (pairings.length + kinds.length) * groups, outlook.budget) >=
      2 * kinds.length * groups;
  for (let choice = 0; ; choice++) {
    const pairings = pairingsOf(outlook, choices[choice]);
    yield;
    const sets = [...named, ...pairings.flatMap(({ tiles, fitting }) => [tiles, fitting])];
    const detail = { pairings, kinds: yield* kindsOf(rules.tileCount, sets) };
    if (fits(detail, 1) || choice === choices.length - 1)
      return { ...detail, byParity: fits(detail, parities) };
  }
}

const cellsIn = (tallied: Tallied): number => [...tallied.values()].reduce((sum, cells) => sum + cells, 0);

/** The numbers of cells of a box with each kind of tile, as unknowns, and what the rules and the setup say of them. */
export class Census {
  readonly limits: number[] = [];
  readonly inequalities: Inequality[] = [];

  private constructor(
    private readonly kinds: Detail['kinds'],
    private readonly groupCount: number,
    readonly cellCount: number,
  ) {}

  /** It can tell `named` sets apart. */
  static *of(outlook: Outlook, box: Box, named: readonly TileSet[]): Pausable<Census> {
    const { byParity, kinds, pairings } = yield* detailFor(outlook, named);
    const groups = yield* groupsIn(outlook, box, byParity);
    const cellCount = groups.reduce((sum, { cells }) => sum + cellsIn(cells), 0);
    const census = new Census(kinds, groups.length, cellCount);
    yield* census.describe(groups, pairings, outlook.table);
    return census;
  }

  private *describe(
    groups: readonly Group[],
    pairings: readonly Pairing[],
    table: DomainTable,
  ): Pausable<void> {
    const cellsThat = (tallied: Tallied, test: (tiles: TileSet) => boolean): number =>
      [...tallied].reduce((sum, [domain, cells]) => sum + (test(table.tilesOf(domain)) ? cells : 0), 0);
    for (const [group, { cells, next, unpaired }] of groups.entries()) {
      const total = cellsIn(cells);
      this.add([[allTiles(table.tileCount), 1, group]], total);
      for (const kind of this.kinds.map((tiles) => tileSetOf(table.tileCount, tiles))) {
        yield;
        const [possible, certain] = [
          (tiles: TileSet) => intersects(tiles, kind),
          (tiles: TileSet) => isEmpty(difference(tiles, kind)),
        ].map((test) => cellsThat(cells, test));
        this.limits.push(possible);
        if (possible < total) this.add([[kind, 1, group]], possible);
        if (certain > 0) this.add([[kind, -1, group]], -certain);
      }
      for (const { tiles, side, fitting } of pairings) {
        yield;
        if (next[side] === undefined) continue;
        this.add(
          [
            [tiles, 1, group],
            [fitting, -1, next[side]],
          ],
          cellsThat(unpaired[side], (possible) => intersects(possible, tiles)),
        );
      }
    }
  }

  /** A term without a group is about all. */
  add(terms: readonly (readonly [tiles: TileSet, factor: number, group?: number])[], most: number): void {
    const coefficients = new Map<number, number>();
    for (const [tiles, factor, group] of terms)
      for (const unknown of this.unknownsOf(tiles, group))
        coefficients.set(unknown, (coefficients.get(unknown) ?? 0) + factor);
    if (Number.isSafeInteger(most)) this.inequalities.push({ terms: coefficients, most });
  }

  /** No more cells than this can hold these tiles. */
  most(tiles: TileSet, budget: Budget): number {
    return certifiedMaximum(new Set(this.unknownsOf(tiles)), this.limits, this.inequalities, budget);
  }

  private unknownsOf(tiles: TileSet, group?: number): number[] {
    const kinds = [...this.kinds.keys()].filter((kind) => hasTile(tiles, this.kinds[kind][0]));
    const groups = group === undefined ? [...Array(this.groupCount).keys()] : [group];
    return groups.flatMap((at) => kinds.map((kind) => at * this.kinds.length + kind));
  }
}
