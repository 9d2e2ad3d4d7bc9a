import type { Budget } from '../../base/budget.js';
import { EVERYWHERE, sameCells, type Size } from '../../base/geometry.js';
import { countingTo, type Pausable } from '../../base/pausable.js';
import { visitingRegion } from '../../base/regions.js';
import { listTiles } from '../../base/tile-set.js';
import { Moves, NO_TILE, START, TARGET, traitsOf } from '../../graphs/moves.js';
import { Survey } from '../../graphs/survey.js';
import type { Journey, Tiles } from '../../model/requirement.js';
import type { Domain } from '../../propagation/domain-table.js';
import type { Outlook } from '../outlook.js';

/** Whether each start is a target too, which is then reached in no steps. */
export const startsOnTarget = ({ starts, targets }: Journey, size: Size): boolean =>
  starts.tiles.every((tile) => targets.tiles.includes(tile)) &&
  [EVERYWHERE, starts.region].some((region) => sameCells(targets.region, region, size));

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
    yield* visitingRegion(
      journey.starts.region,
      problem.size,
      (cell) => traits[cell] & START && prospect.starts.push(cell),
    );
    yield* visitingRegion(
      journey.targets.region,
      problem.size,
      (cell) => traits[cell] & TARGET && prospect.targets.push(cell),
    );
    return prospect;
  }

  walking(): Pausable<Survey> {
    return this.survey.walking(this.starts);
  }
}
