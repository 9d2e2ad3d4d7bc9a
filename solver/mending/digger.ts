import { opposite, type Side } from '../geometry.js';
import type { Domain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Walk } from '../requirement.js';
import { isPauseDue, type Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import type { Draft } from './draft.js';
import { BLOCKED, type Paths } from './paths.js';

/** Plans a way that uses what can be walked already, and asks the punch for the steps that are missing. */
export class Digger {
  /** By side: the tiles that a step may leave there. */
  private readonly exits: readonly Domain[];
  private readonly passages: Domain;

  constructor(
    private readonly draft: Draft,
    walk: Walk,
    private readonly paths: Paths,
  ) {
    this.exits = walk.exits.map((tiles) => draft.sets.of(tiles));
    const ends = new Set(walk.ends);
    this.passages = draft.sets.of(walk.tiles.filter((tile) => !ends.has(tile)));
  }

  /** Dijkstra's search, with noise on the costs. False if no goal is in sight. */
  *dig(
    from: number,
    isGoal: (cell: number) => boolean,
    walkingCost: number,
    avoided = NO_CELL,
  ): Steps<boolean> {
    const { draft, paths } = this;
    const room = draft.diggingRoom;
    const { costs, entries, queue, stamps } = room;
    const stamp = ++room.stamp;
    let goal = NO_CELL;
    let seen = 0;
    stamps[from] = stamp;
    queue.set(from, (costs[from] = 0));
    for (; queue.size > 0 && goal === NO_CELL && seen <= draft.sight; seen++) {
      const cell = queue.first;
      queue.delete(cell);
      if (isGoal(cell)) goal = cell;
      for (let side = 0; side < paths.sideCount && goal === NO_CELL; side++) {
        const next = paths.neighbors.at(cell, side);
        if (
          next < 0 ||
          next === avoided ||
          (stamps[next] === stamp && costs[next] <= costs[cell] + walkingCost)
        )
          continue;
        const cost = Math.fround(costs[cell] + this.costOf(cell, side as Side, next, walkingCost));
        if (cost >= (stamps[next] === stamp ? costs[next] : Infinity)) continue;
        stamps[next] = stamp;
        entries[next] = opposite(side as Side);
        queue.set(next, (costs[next] = cost));
      }
      if (isPauseDue(seen)) yield;
    }
    queue.clear();
    draft.budget.spend(seen);
    if (goal !== NO_CELL) this.demandWay(from, goal);
    return goal !== NO_CELL;
  }

  private costOf(cell: number, side: Side, next: number, walkingCost: number): number {
    const { draft, exits, paths } = this;
    const canLeave = (paths.exits[cell] >> side) & 1;
    const canEnter = (paths.exits[next] >> opposite(side)) & 1;
    if (
      (!canLeave && !draft.permits(cell, exits[side])) ||
      (!canEnter && !draft.permits(next, exits[opposite(side)]))
    )
      return Infinity;
    // A blocked cell was paid for on the way in.
    if (canEnter && (canLeave || paths.roles[cell] === BLOCKED)) return walkingCost;
    const { opening, onward, straight, noise } = TUNING.digging;
    const luck = draft.random();
    const isStraight = draft.diggingRoom.entries[cell] === opposite(side);
    return (paths.roles[cell] !== BLOCKED ? opening : isStraight ? straight : onward) + noise * luck * luck;
  }

  /** A cell that must change is asked for both its steps, so that it does not gain one and lose the other. */
  private demandWay(from: number, goal: number): void {
    const { draft, exits, paths } = this;
    const { entries } = draft.diggingRoom;
    const prefersPassages = draft.random() < TUNING.digging.passages;
    for (let cell = goal, onward = 0; ;) {
      if (prefersPassages && paths.roles[cell] === BLOCKED && draft.permits(cell, this.passages))
        draft.punch.demand(cell, this.passages);
      const sides = onward | (cell === from ? 0 : 1 << entries[cell]);
      for (let side = 0; side < paths.sideCount && (sides & ~paths.exits[cell]) !== 0; side++)
        if ((sides >> side) & 1) draft.punch.demand(cell, exits[side]);
      if (cell === from) return;
      onward = 1 << opposite(entries[cell] as Side);
      cell = paths.neighbors.at(cell, entries[cell]);
    }
  }
}
