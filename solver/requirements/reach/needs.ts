import { finding, type Pausable } from '../../base/pausable.js';
import { pickFrom, randomBelow } from '../../base/random.js';
import { cheapestCut } from '../../graphs/cheapest-cut.js';
import { isGate, keysIn, OPENED_BY } from '../../graphs/moves.js';
import type { Graph } from '../../model/neighbors.js';
import { sidesOf } from '../../model/problem.js';
import type { Need } from '../../model/requirement.js';
import { NO_CELL } from '../../propagation/frame.js';
import type { Violations } from '../../repair/goal.js';
import type { Members } from '../../repair/members.js';
import type { Kind } from '../kind.js';
import { relocateAmong } from '../relocation.js';
import { JourneyConstraint } from './journey-constraint.js';
import { Prospect, startsOnTarget } from './prospect.js';
import { Traveller } from './traveller.js';

/** Walling a cell costs 1 where a wall fits its neighbours, and else this. */
const AWKWARD_WALL = 4;
const DEAREST_CUT = 48;
/** A cut keeps up to so many steps from the starts and targets, so that it does not just box one in. */
const WIDEST_BERTH = 8;

/** Its traveller has the needed tiles closed. */
class NeedsConstraint extends JourneyConstraint {
  constructor(
    traveller: Traveller,
    private readonly gates: Members,
  ) {
    super(traveller);
  }

  *violations(): Pausable<Violations> {
    const faults = yield* this.reachedTargets();
    return { cost: faults.length, faults };
  }

  /** Walls the targets off by the cheapest cut, and makes one of its cells the gate. */
  *suggest(_: number, attempt: number): Pausable<boolean> {
    const { gates, map, traveller } = this;
    const { moves, starts, survey, walls } = traveller;
    const reached = yield* this.reachedTargets();
    if (reached.length === 0) return false;
    const sources = yield* starts.listing();
    const berth = Math.min(
      WIDEST_BERTH >> randomBelow(map.random, 1 + Math.min(4, attempt)),
      (survey.stepsTo(survey.stateAt(reached[0])) - 2) >> 1,
    );
    const open: Graph = {
      sideCount: map.neighbors.sideCount,
      at: (cell, side) =>
        moves.traits[map.neighbors.at(cell, side)] & OPENED_BY ? map.neighbors.at(cell, side) : NO_CELL,
    };
    const spared = new Set(yield* map.flood.spreading(open, [...sources, ...reached], Math.max(0, berth)));
    const prices = new Map<number, number>();
    const priceOf = (cell: number): number => {
      const traits = moves.traits[cell];
      const isKept = spared.has(cell) || keysIn(traits) !== 0 || isGate(traits) || !map.permits(cell, walls);
      const price =
        prices.get(cell) ??
        (isKept
          ? Infinity
          : (map.neighborsAgainst(cell, walls) > 0 ? AWKWARD_WALL : 1) +
            randomBelow(map.random, 1 + Math.min(2, attempt >> 1)));
      prices.set(cell, price);
      return price;
    };
    // From the targets, so that of equal cuts the one nearest to them is taken, and most of the map lies before the gate.
    const cut = yield* cheapestCut(open, reached, (cell) => traveller.isStart(cell), priceOf, {
      budget: map.budget,
      most: DEAREST_CUT,
    });
    if (!cut?.length) {
      relocateAmong(
        map,
        pickFrom(reached, map.random),
        traveller.journey.targets.tiles,
        yield* finding(
          map.cells.length,
          (cell) => (moves.traits[cell] & OPENED_BY) !== 0 && !survey.reaches(cell),
        ),
      );
      return true;
    }
    const [gate, others] = map.sets.split(gates.tiles);
    const isBesideWay = (cell: number): number => (moves.isSupported(cell) ? 0 : map.neighbors.sideCount);
    const opening =
      attempt % 4 === 3 ? NO_CELL : map.placeFor(gate, () => pickFrom(cut, map.random), isBesideWay);
    for (const cell of cut) map.move.demand(cell, cell === opening ? gate : walls);
    // A gate that can be walked round shuts nothing, so it is the one to move.
    const idle = yield* gates.listing((cell) => map.permits(cell, others) && this.isWalkedRound(cell));
    if (opening !== NO_CELL && idle.length > 0 && attempt % 2 === 0)
      map.move.demand(pickFrom(idle, map.random), others);
    return true;
  }

  protected override windowAround(): undefined {
    return undefined;
  }

  protected *costIn(): Pausable<number> {
    return (yield* this.reachedTargets()).length;
  }

  private isWalkedRound(gate: number): boolean {
    const { moves, survey } = this.traveller;
    const around = sidesOf(this.map.problem).map((side) => moves.neighbors.at(gate, side));
    const open = around.filter((cell) => cell >= 0 && moves.traits[cell] & OPENED_BY);
    return open.every((cell) => survey.reaches(cell)) || this.gates.count === 1;
  }

  private *reachedTargets(): Pausable<number[]> {
    const { starts, survey, targets } = this.traveller;
    yield* survey.walking(yield* starts.listing());
    return yield* targets.listing((cell) => survey.reaches(cell));
  }
}

export const NEEDS: Kind<Need> = {
  *constraint({ closed, journey }, map) {
    return new NeedsConstraint(yield* Traveller.of(map, journey, closed), yield* map.membersOf(closed));
  },

  *refute({ closed, journey }, outlook) {
    if (startsOnTarget(journey, outlook.problem.size)) return { finding: 'broken', cells: [] };
    const certain = yield* Prospect.of(journey, outlook, 'must', closed);
    const survey = yield* certain.walking();
    const target = certain.targets.find((cell) => survey.reaches(cell));
    if (target === undefined) return undefined;
    const shown = survey.routeTo(survey.stateAt(target));
    return { finding: 'broken', cells: [shown[shown.length - 1], target], shown };
  },
};
