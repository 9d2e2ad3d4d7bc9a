import type { Change } from '../base/change.js';
import { pickFrom, randomBelow } from '../base/random.js';
import { domainOfTile } from '../propagation/domain-table.js';
import type { WorkingMap } from './working-map.js';

/** The ways to turn a suggestion into a change. */
const OPERATORS = ['keep', 'redraw', 'shake', 'relocate'] as const;

/** What an operator has lately gained and cost. */
interface Score {
  readonly operator: (typeof OPERATORS)[number];
  gain: number;
  work: number;
}

const wider = (radius: number): number => radius + 1 + (radius >> 2);

/**
 * Carries out the moves of one goal. Which operator works depends on the rules, so it uses more of whichever has: adaptive
 * large-neighbourhood search, after Ropke and Pisinger.
 */
export class Operators {
  private readonly scores: readonly Score[];
  private chosen: Score;
  private chosenAt = 0;
  /** The radius at which the last move that kept its surroundings was solved. */
  private radius = 0;

  constructor(private readonly map: WorkingMap) {
    const { redraws, relocates } = map.options;
    const isOn = { keep: true, redraw: redraws, shake: redraws, relocate: relocates };
    this.scores = OPERATORS.filter((operator) => isOn[operator]).map((operator) => ({
      operator,
      gain: 1,
      work: 1,
    }));
    this.chosen = this.scores[0];
  }

  /** A change for the map's move. With `isFree`, that may be by another operator than `keep`. */
  solve(attempt: number, isFree: boolean): Change | undefined {
    const { map, scores } = this;
    const { cells, move, neighborhood, options, random, table } = map;
    this.chosenAt = map.budget.spent;
    if (!isFree || move.isExact) this.chosen = scores[0];
    else if (random() < options.exploration) this.chosen = pickFrom(scores, random);
    else this.chosen = scores.reduce((a, b) => (b.gain / b.work > a.gain / a.work ? b : a));
    const { operator } = this.chosen;
    const [center] = move.cells;
    if (move.isEmpty) return undefined;
    if (operator === 'shake' || operator === 'relocate') move.clear();
    if (operator === 'shake') move.demand(center, table.full);
    if (operator === 'relocate') map.relocate(center, map.placeFor(domainOfTile(cells[center])));
    if (move.isEmpty || !neighborhood.findCore(map.sight + map.largestPiece)) return undefined;

    const keeps = operator === 'keep' || operator === 'relocate';
    const widest = Math.min(options.widestMove, Math.max(2, this.radius) + attempt);
    if (!keeps)
      return neighborhood.solve(1 + randomBelow(random, options.widestMove >> randomBelow(random, 3)), false);
    // From just below the radius that served last time.
    for (let radius = Math.max(0, (this.radius >> 1) - 1); ; radius = Math.min(widest, wider(radius))) {
      const change = neighborhood.solve(radius, true);
      if (change) this.radius = radius;
      if (change || radius >= widest) return change;
    }
  }

  /** Whether the last change stayed at its fault. A relocation lands anywhere on the map. */
  get wasLocal(): boolean {
    return this.chosen.operator !== 'relocate';
  }

  /** Notes what the last change gained. */
  reward(gain: number): void {
    const { chosen, map } = this;
    const { operatorMemory } = map.options;
    chosen.gain = operatorMemory * chosen.gain + gain;
    chosen.work = operatorMemory * chosen.work + 1 + map.budget.spent - this.chosenAt;
  }
}
