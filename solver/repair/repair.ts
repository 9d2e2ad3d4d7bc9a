import { clamp } from '../base/geometry.js';
import { isPauseDue, type Pausable } from '../base/pausable.js';
import { randomBelow } from '../base/random.js';
import type { Constraint, Goal } from './goal.js';
import { Proposal } from './proposal.js';
import { TrackedGoal } from './tracked-goal.js';
import type { WorkingMap } from './working-map.js';

export interface Goals {
  readonly constraints: readonly Constraint[];
  /** Worked for once the constraints hold, as far as they allow. */
  readonly objective: Goal;
  /** Asked once the constraints stop getting nearer. With it, the loop goes on for long; without, it gives up there. */
  readonly isImpossible?: () => Pausable<boolean>;
  /** The share of the usual work after which it gives up. */
  readonly patience?: number;
}

/** Late constraints count for less than any other, so that reaching them is always progress. */
const EARLY_WEIGHT = 2 ** 24;

/**
 * Large-neighbourhood search on a valid map. In each round every goal lists its faults and suggests a move at each, which
 * is kept if it helps and harms no constraint. When rounds stop helping, moves grow and may do harm.
 */
class Repair {
  private readonly early: readonly TrackedGoal[];
  private readonly late: readonly TrackedGoal[];
  private readonly objective: TrackedGoal;
  /** Rounds since the best so far. */
  private idle = 0;

  constructor(
    private readonly map: WorkingMap,
    private readonly goals: Goals,
  ) {
    const tracked = (isLate: boolean): TrackedGoal[] =>
      goals.constraints.flatMap((goal) =>
        (goal.isLate ?? false) === isLate ? new TrackedGoal(goal, map) : [],
      );
    [this.early, this.late] = [tracked(false), tracked(true)];
    this.objective = new TrackedGoal(goals.objective, map);
  }

  *run(): Pausable<boolean> {
    const { goals, map } = this;
    const { budget, cells, options } = map;
    let best = { cost: Infinity, cells, spent: budget.spent };
    let [objectiveCost, objectiveRounds] = [Infinity, 0];
    for (; this.idle < options.idleRounds || budget.spent - best.spent < this.patience; this.idle++) {
      const before = cells.slice();
      const cost = yield* this.repairConstraints();
      if (cost < best.cost || cost === 0)
        [best, this.idle] = [{ cost, cells: before, spent: budget.spent }, -1];
      if (cost === 0) {
        const { cost: left, faults } = yield* this.objective.violations();
        const isGaining = left > 0 && left < (1 - options.leastGain) * objectiveCost;
        if (!isGaining || objectiveRounds++ === options.idleRounds) return true;
        objectiveCost = left;
        yield* this.repairFaults(this.objective, faults, [...this.early, ...this.late, this.objective]);
      } else if (
        this.idle === options.roundsBeforeProof &&
        (best.cost === 0 || !goals.isImpossible || (yield* goals.isImpossible()))
      )
        break;
    }
    if (best.cost === 0) yield* map.goBackTo(best.cells, goals.objective);
    else cells.set(best.cells);
    return best.cost === 0;
  }

  /** The work after which one goal's turn ends, so that a hopeless one does not hold up the others. */
  private get turn(): number {
    const { cells, options } = this.map;
    return options.turnWork * (cells.length + options.headStart);
  }

  private get patience(): number {
    const { cells, options } = this.map;
    return (this.goals.patience ?? 1) * Math.min(options.patientWork * cells.length, options.mostPatientWork);
  }

  /** One round. Returns the cost that it found. */
  private *repairConstraints(): Pausable<number> {
    const { early, late, map } = this;
    for (const [goals, judges, weight] of [
      [early, early, EARLY_WEIGHT],
      [late, [...early, ...late], 1],
    ] as const) {
      let total = 0;
      for (const tracked of goals) {
        const { cost, faults } = yield* tracked.violations();
        if (cost > 0) map.monitor.cost = total += cost;
        yield* this.repairFaults(tracked, faults, judges);
      }
      if (total > 0) return weight * total;
    }
    return 0;
  }

  private *repairFaults(
    tracked: TrackedGoal,
    faults: ArrayLike<number>,
    judges: readonly TrackedGoal[],
  ): Pausable<void> {
    const { idle, map } = this;
    const { budget, options } = map;
    // The fewer the faults, the more tries each gets and the farther it may look: a round costs a few times the map.
    const share = map.cells.length / faults.length;
    const sight =
      Math.max(options.leastSight, options.mapsInSight * share) * clamp(1 + idle, 1, options.mapsInSight);
    const tries = clamp(Math.ceil(share / options.mostTries) + idle, options.leastTries, options.mostTries);
    const turnEnd = budget.spent + this.turn;
    for (let at = 0; at < faults.length && budget.spent < turnEnd; at++) {
      // A move along a plateau takes its fault elsewhere, so later attempts must also come first at times.
      const first = idle > 0 ? randomBelow(map.random, idle + 1) : 0;
      for (let attempt = first, failures = 0; failures < tries && budget.spent < turnEnd;) {
        map.sight = sight * (1 + attempt);
        if (!(yield* tracked.suggest(faults[at], attempt))) break;
        if (yield* this.tryMove(tracked, judges, attempt)) attempt = 0;
        else [attempt, failures] = [attempt + 1, failures + 1];
        if (budget.isExhausted) yield;
      }
      if (isPauseDue(at) || budget.isExhausted) yield;
    }
    if (budget.isExhausted) yield;
  }

  /** Returns whether the goal's own cost fell, at no cost to others. */
  private *tryMove(tracked: TrackedGoal, judges: readonly TrackedGoal[], attempt: number): Pausable<boolean> {
    const { idle, map } = this;
    const { options } = map;
    const isObjective = tracked === this.objective;
    const own = judges.indexOf(tracked);
    const proposal = new Proposal(map, judges);
    map.budget.spend(1);
    const isMade = yield* proposal.make(tracked, attempt, isObjective || attempt >= options.leastTries);
    const gain = -proposal.rises[own];
    // A move that gains nothing may still lead off a plateau. Away from the fault, it would only scatter tiles.
    const mayDrift = attempt > 0 && !isObjective && tracked.operators.wasLocal;
    const isWorthIt = isMade && (gain > 0 || (gain === 0 && mayDrift));
    if (isWorthIt && options.followsUp)
      yield* proposal.followUp(attempt, isObjective ? 1 : options.leastTries);
    const { harm } = proposal;
    const helps = isWorthIt && proposal.rises[own] < 0;
    // Where every cure harms something, one is taken anyway, the more readily the longer nothing has helped.
    const isBold =
      helps &&
      !isObjective &&
      options.takesRisks &&
      map.random() * harm * (this.late.includes(tracked) ? options.lateCaution : options.caution) <
        Math.min(idle, attempt);
    const isKept = isWorthIt && (harm === 0 || isBold);
    tracked.operators.reward(helps && harm === 0 ? -proposal.rises[own] : 0);
    if (isKept) map.commit(tracked.goal);
    else proposal.undo();
    return helps && harm === 0;
  }
}

/** False if it gave up on a constraint. The cells are then the best that it saw, and the working map is of no more use. */
export const repair = (map: WorkingMap, goals: Goals): Pausable<boolean> => new Repair(map, goals).run();
