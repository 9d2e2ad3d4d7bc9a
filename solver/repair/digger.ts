import { CellQueue } from '../base/cell-queue.js';
import { opposite, type Side } from '../base/geometry.js';
import { isPauseDue, type Pausable } from '../base/pausable.js';
import { BLOCKED, type Paths } from '../graphs/paths.js';
import type { Walk } from '../model/requirement.js';
import type { Domain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import type { WorkingMap } from './working-map.js';

/** For one search at a time, so all the diggers of a map share it. */
interface Room {
  readonly queue: CellQueue;
  readonly costs: Float32Array;
  /** By cell: the search that last reached it, and by which side it came in. */
  readonly stamps: Int32Array;
  readonly entries: Uint8Array;
  stamp: number;
}

const rooms = new WeakMap<WorkingMap, Room>();
const roomFor = (cellCount: number): Room => ({
  queue: new CellQueue(cellCount),
  costs: new Float32Array(cellCount),
  stamps: new Int32Array(cellCount),
  entries: new Uint8Array(cellCount),
  stamp: 0,
});

/** Plans a way that uses what can be walked already, and asks the move for the steps that are missing. */
export class Digger {
  /** By side: the tiles that a step may leave there. */
  private readonly exits: readonly Domain[];
  private readonly passages: Domain;
  /** Those that lead from one of the map's `parts` to another without joining them. */
  private readonly doors: Domain;
  private readonly room: Room;
  /** With `fewest` on its tiles, a way goes straight. Others wind. */
  private readonly isThrifty: boolean;

  constructor(
    private readonly map: WorkingMap,
    walk: Walk,
    private readonly paths: Paths,
  ) {
    this.exits = walk.exits.map((tiles) => map.sets.of(tiles));
    this.room = rooms.get(map) ?? roomFor(map.cells.length);
    rooms.set(map, this.room);
    const fewest = new Set(map.problem.soft?.fewest);
    this.isThrifty = walk.tiles.some((tile) => fewest.has(tile));
    const ends = new Set(walk.ends);
    this.passages = map.sets.of(walk.tiles.filter((tile) => !ends.has(tile)));
    const inParts = new Set(
      map.problem.requirements.flatMap((each) =>
        each.kind === 'parts' && each.walk.tiles.some((tile) => ends.has(tile)) ? each.walk.tiles : [],
      ),
    );
    this.doors = map.sets.of(inParts.size > 0 ? walk.tiles.filter((tile) => !inParts.has(tile)) : []);
  }

  /** Dijkstra's search, with noise on the costs. False if no goal is in sight. With `hasDoor`, one new cell is a door if it can be. */
  *dig(
    from: number,
    isGoal: (cell: number) => boolean,
    walkingCost: number,
    { avoided = NO_CELL, hasDoor = false } = {},
  ): Pausable<boolean> {
    const { map, paths } = this;
    const { room } = this;
    const { costs, entries, queue, stamps } = room;
    const stamp = ++room.stamp;
    let goal = NO_CELL;
    let seen = 0;
    stamps[from] = stamp;
    queue.set(from, (costs[from] = 0));
    for (; queue.size > 0 && goal === NO_CELL && seen <= map.sight; seen++) {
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
    map.budget.spend(seen);
    if (goal !== NO_CELL) this.demandWay(from, goal, hasDoor);
    return goal !== NO_CELL;
  }

  private costOf(cell: number, side: Side, next: number, walkingCost: number): number {
    const { map, exits, paths } = this;
    const canLeave = (paths.exits[cell] >> side) & 1;
    const canEnter = (paths.exits[next] >> opposite(side)) & 1;
    if (
      (!canLeave && !map.permits(cell, exits[side])) ||
      (!canEnter && !map.permits(next, exits[opposite(side)]))
    )
      return Infinity;
    // A blocked cell was paid for on the way in.
    if (canEnter && (canLeave || paths.roles[cell] === BLOCKED)) return walkingCost;
    const { diggingNoise, openingCost, walkingCost: onwardCost } = map.options;
    const luck = map.random();
    const isStraight = this.room.entries[cell] === opposite(side);
    if (this.isThrifty) return openingCost + onwardCost * (luck + Number(!isStraight) / 2);
    return (
      (paths.roles[cell] !== BLOCKED || isStraight ? openingCost : 2 * onwardCost) +
      diggingNoise * luck * luck
    );
  }

  /** A cell that must change is asked for both its steps, so that it does not gain one and lose the other. */
  private demandWay(from: number, goal: number, lacksDoor: boolean): void {
    const { map, exits, paths } = this;
    const { entries } = this.room;
    const prefersPassages = !this.isThrifty && map.random() < map.options.passageShare;
    for (let cell = goal, onward = 0; ;) {
      const isNew = paths.roles[cell] === BLOCKED;
      if (isNew && lacksDoor && map.permits(cell, this.doors)) {
        map.move.demand(cell, this.doors);
        lacksDoor = false;
      } else if (isNew && prefersPassages && map.permits(cell, this.passages))
        map.move.demand(cell, this.passages);
      const sides = onward | (cell === from ? 0 : 1 << entries[cell]);
      for (let side = 0; side < paths.sideCount && (sides & ~paths.exits[cell]) !== 0; side++)
        if ((sides >> side) & 1) map.move.demand(cell, exits[side]);
      if (cell === from) return;
      onward = 1 << opposite(entries[cell] as Side);
      cell = paths.neighbors.at(cell, entries[cell]);
    }
  }
}
