import type { Budget } from '../../base/budget.js';
import { EVERYWHERE, pointOf, type Region, sameCells, type Size } from '../../base/geometry.js';
import { countingTo, type Pausable } from '../../base/pausable.js';
import { regionContains, visitingRegion } from '../../base/regions.js';
import { listTiles } from '../../base/tile-set.js';
import { Moves, NO_TILE, START, TARGET, traitsOf } from '../../graphs/moves.js';
import { Survey } from '../../graphs/survey.js';
import type { Problem } from '../../model/problem.js';
import { cellsWanted, type Journey, type Tiles } from '../../model/requirement.js';
import type { Domain } from '../../propagation/domain-table.js';
import type { Outlook } from '../outlook.js';

/** Whether each start is a target too, which is then reached in no steps. */
export const startsOnTarget = ({ starts, targets }: Journey, size: Size): boolean =>
  starts.tiles.every((tile) => targets.tiles.includes(tile)) &&
  [EVERYWHERE, starts.region].some((region) => sameCells(targets.region, region, size));

/** The regions that counts confine some tiles to: one that needs as many as the whole map may have. */
function confinesOf(tiles: Tiles, { requirements, size }: Problem): Region[] {
  const counts = requirements.filter((each) => each.kind === 'count');
  const isWithin = (some: Tiles, all: Tiles): boolean => some.every((tile) => all.includes(tile));
  const most = counts
    .filter((count) => isWithin(tiles, count.tiles) && sameCells(count.region, EVERYWHERE, size))
    .reduce((least, count) => Math.min(least, cellsWanted(count, size)[1]), Infinity);
  return counts.flatMap((count) =>
    isWithin(count.tiles, tiles) && cellsWanted(count, size)[0] >= most ? [count.region] : [],
  );
}

/** A journey through all that the cells may still be, or through only what they must be. Once all are decided, the two are the same. */
export class Prospect {
  readonly survey: Survey;
  readonly starts: number[] = [];
  readonly targets: number[] = [];

  private constructor(
    readonly moves: Moves,
    budget: Budget,
  ) {
    this.survey = new Survey(moves, budget);
  }

  static *of(journey: Journey, outlook: Outlook, mode: 'may' | 'must', closed?: Tiles): Pausable<Prospect> {
    const { budget, domains, neighbors, problem, table } = outlook;
    const prospect = new Prospect(new Moves(problem, neighbors, journey.mover), budget);
    const { traits } = prospect.moves;
    const byTile = traitsOf(journey, table.tileCount, closed);
    const join = (a: number, b: number): number => (mode === 'may' ? a | b : a & b);
    const byDomain = new Map<Domain, number>();
    yield* countingTo(domains.length, (cell) => {
      const known =
        byDomain.get(domains[cell]) ??
        listTiles(table.tilesOf(domains[cell])).reduce(
          (bits, tile) => join(bits, byTile[tile]),
          mode === 'may' ? 0 : -1,
        );
      byDomain.set(domains[cell], known);
      traits[cell] = !outlook.isOpen(cell) ? known : outlook.isFinal ? NO_TILE : join(known, NO_TILE);
    });
    for (const [{ region, tiles }, trait, cells] of [
      [journey.starts, START, prospect.starts],
      [journey.targets, TARGET, prospect.targets],
    ] as const) {
      const { size } = problem;
      const confines = mode === 'may' ? confinesOf(tiles, problem) : [];
      const isConfined = (cell: number): boolean =>
        confines.every((each) => regionContains(each, size, pointOf(cell, size)));
      yield* visitingRegion(
        region,
        size,
        (cell) => traits[cell] & trait && isConfined(cell) && cells.push(cell),
      );
    }
    return prospect;
  }

  walking(): Pausable<Survey> {
    return this.survey.walking(this.starts);
  }
}
