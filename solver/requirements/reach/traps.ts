import { filtering, type Pausable, visiting } from '../../base/pausable.js';
import { keysIn } from '../../graphs/moves.js';
import { Escapes, type Window } from '../../graphs/survey.js';
import type { Reaching } from '../../model/requirement.js';
import { NO_CELL } from '../../propagation/frame.js';
import type { Violations } from '../../repair/goal.js';
import type { Kind } from '../kind.js';
import { JourneyConstraint } from './journey-constraint.js';
import { Prospect } from './prospect.js';
import { Traveller } from './traveller.js';

class TrapsConstraint extends JourneyConstraint {
  private readonly escapes = new Escapes(this.traveller.survey);
  /** By cell, as the round found them: where the mover came from, and where it goes on to a target. NO_CELL for neither. */
  private readonly before = new Int32Array(this.map.cells.length);
  private readonly onward = new Int32Array(this.map.cells.length);

  *violations(): Pausable<Violations> {
    const { before, escapes, map, onward, traveller } = this;
    const { journey, starts, survey, targets } = traveller;
    const traps = yield* this.trapsIn();
    before.fill(NO_CELL);
    onward.fill(NO_CELL);
    if (journey.mover.keys.length === 0)
      yield* visiting(
        survey.order,
        (cell) => ([before[cell], onward[cell]] = [survey.parents[cell], escapes.onward[cell]]),
      );
    const reached = (yield* targets.listing((cell) => survey.reaches(cell))).length;
    this.isMoot = starts.count === 0 || reached < (journey.isOneOf ? 1 : Math.min(1, targets.count));
    // The deepest trap goes first: its way out often serves those that lead into it.
    const faults = this.isMoot ? [] : traps.reverse().map((state) => state % map.cells.length);
    return { cost: faults.length, faults };
  }

  *suggest(fault: number, attempt: number): Pausable<boolean> {
    const { escapes, map, traveller } = this;
    const { moves, planner, survey, targets } = traveller;
    if (!moves.isSupported(fault)) return false;
    const window = yield* traveller.windowAround([fault]);
    const trap = (yield* this.trapsIn(window)).find((state) => state % map.cells.length === fault);
    if (trap === undefined) return false;
    if (targets.count === 0) {
      yield* traveller.place(targets);
      return true;
    }
    const isOut = (state: number): boolean =>
      escapes.isSafe(state) || traveller.isTarget(state % map.cells.length);
    const node =
      attempt % 4 === 3
        ? NO_CELL
        : yield* planner.searching([trap], isOut, window, Math.min(1 + attempt, 8) / 4);
    if (node !== NO_CELL) planner.demandWay(node, Infinity);
    else {
      // The way in is shut instead, at the point of no return or in the trap itself.
      const lost = survey.routeTo(trap).filter((cell) => !escapes.isSafe(survey.stateAt(cell)));
      map.move.demand(map.random() < 0.5 ? fault : (lost.at(-1) ?? fault), traveller.walls);
    }
    return true;
  }

  protected *costIn(window?: Window): Pausable<number> {
    const traps = yield* this.trapsIn(window);
    if (traps.length > 0) this.latestFault = traps[traps.length - 1] % this.map.cells.length;
    return traps.length;
  }

  private *trapsIn(window?: Window): Pausable<number[]> {
    const { before, escapes, onward, traveller } = this;
    const { cellCount } = traveller.moves;
    const isOutside = (cell: number): boolean => cell !== NO_CELL && window?.has(cell) === false;
    const sources = yield* window
      ? filtering(window.cells, (cell) => traveller.isStart(cell) || isOutside(before[cell]))
      : traveller.starts.listing();
    yield* escapes.walking(
      sources,
      (state) => traveller.isTarget(state % cellCount) || (!!window && isOutside(onward[state])),
      window,
    );
    return yield* filtering(
      traveller.survey.order,
      (state) => !escapes.isSafe(state) && traveller.moves.isSupported(state % cellCount),
    );
  }
}

export const TRAPS: Kind<Reaching> = {
  *constraint({ journey }, map) {
    return yield* new TrapsConstraint(yield* Traveller.of(map, journey)).prepared();
  },

  *refute({ journey }, outlook) {
    const [certain, possible] = [
      yield* Prospect.of(journey, outlook, 'must'),
      yield* Prospect.of(journey, outlook, 'may'),
    ];
    // Otherwise it is not known which keys the mover has when it gets somewhere.
    if (certain.moves.traits.some((traits, cell) => keysIn(traits) !== keysIn(possible.moves.traits[cell])))
      return undefined;
    const { cellCount } = certain.moves;
    const targets = new Set(possible.targets);
    const escapes = yield* new Escapes(possible.survey).walking(possible.starts, (state) =>
      targets.has(state % cellCount),
    );
    const survey = yield* certain.walking();
    const traps = yield* filtering(
      survey.order,
      (state) => !escapes.isSafe(state) && certain.moves.isSupported(state % cellCount),
    );
    const shown = traps.map((state) => state % cellCount);
    return traps.length > 0 ? { finding: 'broken', cells: shown.slice(-1), shown } : undefined;
  },
};
