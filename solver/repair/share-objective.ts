import { countingTo, type Pausable } from '../base/pausable.js';
import { pickFrom, randomBelow } from '../base/random.js';
import { SumTree } from '../base/sum-tree.js';
import { addTiles, hasTile, noTiles } from '../base/tile-set.js';
import { type Domain, domainOfTile } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import { Tilt } from '../weights/balance.js';
import { anywhere, type Goal, type Violations } from './goal.js';
import { Shares } from './shares.js';
import type { WorkingMap } from './working-map.js';

/** Cells whose tiles are counted together. */
interface Quota {
  readonly shares: Shares;
  /** Absent for the whole map. */
  readonly cells?: Int32Array;
  /** Tilts the weights that moves draw by towards the targets. */
  readonly tilt?: Tilt;
}

/** Brings the tiles' shares to their targets, by asking for tiles that are too rare. */
export class ShareObjective implements Goal {
  /** By quota and tile. */
  private readonly lacks: SumTree;
  /** By tile: the suggestions since it was last placed. Some tiles cannot be. */
  private readonly failures: Float64Array;
  private suggestions = 0;
  /** Parallel to `lacks`: the count when it was last asked for. */
  private readonly countsAtAsking: Float64Array;

  private constructor(
    private readonly map: WorkingMap,
    private readonly quotas: readonly Quota[],
    private readonly quotaOf?: Int32Array,
  ) {
    this.lacks = new SumTree(Math.max(2, quotas.length * map.table.tileCount));
    this.failures = new Float64Array(map.table.tileCount);
    this.countsAtAsking = new Float64Array(this.lacks.count);
  }

  /** The targets are the shares that the map has, as its counts shift them. */
  static asFound(map: WorkingMap): ShareObjective {
    return new ShareObjective(map, [{ shares: map.shares }]);
  }

  /** The targets are the weights, in each zone where the same are asked for. */
  static *asWeighted(map: WorkingMap): Pausable<ShareObjective> {
    const { cells, problem, start, table, weights } = map;
    const zones = new Map<
      Float64Array,
      { index: number; counts: Float64Array; size: number; domains: Set<Domain> }
    >();
    const quotaOf = new Int32Array(cells.length);
    yield* countingTo(cells.length, (cell) => {
      if (start.held[cell]) return;
      const asked = weights.asked.inMap(cell);
      const zone = zones.get(asked) ?? {
        index: zones.size,
        counts: asked.map(() => 0),
        size: 0,
        domains: new Set(),
      };
      if (zone.size++ === 0) zones.set(asked, zone);
      quotaOf[cell] = zone.index;
      zone.domains.add(start.domains[cell]);
      zone.counts[cells[cell]]++;
    });
    const quotas = [...zones].map(([asked, { counts, size, domains }]) => {
      // A tile that can stand nowhere in the zone leaves its share to the others.
      const possible = noTiles(table.tileCount);
      for (const domain of domains) addTiles(possible, table.tilesOf(domain));
      const kept = asked.map((weight, tile) => (hasTile(possible, tile) ? weight : 0));
      const total = kept.reduce((sum, weight) => sum + weight, 0);
      const targets = total > 0 ? kept.map((weight) => (size * weight) / total) : undefined;
      return {
        shares: new Shares(counts, targets),
        cells: new Int32Array(size),
        tilt: new Tilt(asked, counts),
      };
    });
    // Lists that grew cell by cell would be copied in one long step.
    const listed = quotas.map(() => 0);
    yield* countingTo(cells.length, (cell) => {
      if (!start.held[cell]) quotas[quotaOf[cell]].cells[listed[quotaOf[cell]]++] = cell;
    });
    // Weights that clumps bend are dear to work out.
    const bent = problem.soft?.clumps.length ? new Array<Float64Array | undefined>(cells.length) : undefined;
    map.weightsAt = (cell) => {
      const { tilt } = quotas[quotaOf[cell]];
      return tilt.applyTo(bent ? (bent[cell] ??= weights.inMap(cell)) : tilt.asked);
    };
    map.track({ note: (cell, from, to) => quotas[quotaOf[cell]].shares.note(cell, from, to) });
    return new ShareObjective(map, quotas, quotaOf);
  }

  riseOfCell(cell: number): number {
    return this.quotas[this.quotaOf?.[cell] ?? 0].shares.latestRise;
  }

  violations(): Violations {
    const { map, quotas } = this;
    let [cost, missing] = [0, 0];
    for (const { shares } of map.options.restoresShares || this.quotaOf ? quotas : []) {
      shares.targets.forEach((target, tile) => {
        const lack = shares.lackOf(tile, map.options.shareTolerance);
        cost += lack;
        if (lack > 0) missing += target - shares.counts[tile];
      });
    }
    this.suggestions = 0;
    return { cost, faults: anywhere(missing) };
  }

  suggest(): boolean {
    const { failures, lacks, map, quotas } = this;
    const { tileCount } = map.table;
    // Refreshing takes time by the tiles, so with many it is done less often.
    if (this.suggestions++ % (map.options.candidates + (lacks.count >> 6)) === 0) this.refresh();
    if (lacks.total === 0) return false;
    const index = lacks.draw(map.random);
    const [tile, { cells, shares }] = [index % tileCount, quotas[Math.floor(index / tileCount)]];
    const [{ counts, targets }, domain] = [shares, domainOfTile(tile)];
    failures[tile] = counts[tile] > this.countsAtAsking[index] ? 0 : failures[tile] + 1;
    this.countsAtAsking[index] = counts[tile];
    const cell = map.placeFor(domain, () => {
      const place = cells ? pickFrom(cells, map.random) : randomBelow(map.random, map.cells.length);
      const present = map.cells[place];
      return counts[present] > targets[present] && this.suits(place, tile) ? place : NO_CELL;
    });
    if (cell !== NO_CELL) map.move.demand(cell, domain);
    // A patch that is drawn afresh knows nothing of its neighbours, and would fray a clump's outline.
    map.move.isExact = !this.quotaOf || Boolean(map.problem.soft?.clumps.length);
    return true;
  }

  private refresh(): void {
    const { failures, lacks, map } = this;
    const { tileCount } = map.table;
    this.quotas.forEach(({ shares, tilt }, index) => {
      tilt?.refresh();
      for (let tile = 0; tile < tileCount; tile++)
        lacks.set(
          index * tileCount + tile,
          shares.lackOf(tile, map.options.shareTolerance) / (1 + failures[tile]),
        );
    });
    map.budget.spend(lacks.count >> 1);
  }

  /** The tile must have weight there. Where a clump would rather keep the cell's tile, it may only grow in from two sides. */
  private suits(cell: number, tile: number): boolean {
    const { cells, neighbors, weights } = this.map;
    const [asked, bent] = [weights.asked.inMap(cell), weights.inMap(cell)];
    if (bent === asked || asked[tile] === 0) return asked[tile] > 0;
    if (2 * bent[tile] * asked[cells[cell]] > bent[cells[cell]] * asked[tile]) return true;
    let alike = 0;
    for (let side = 0; side < neighbors.sideCount; side++)
      alike += Number(cells[neighbors.at(cell, side)] === tile);
    return alike >= 2;
  }
}
