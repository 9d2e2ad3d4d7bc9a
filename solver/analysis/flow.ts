import { solve } from 'yalps';
import type { Budget } from '../base/budget.js';
import { AXES, type Axis, isForward, opposite, perAxis, type Side } from '../base/geometry.js';
import { inMap } from '../base/numbers.js';
import { intersection, listTiles, tileSetOf } from '../base/tile-set.js';
import { latticeOf } from '../lattice/lattice.js';
import { type Problem, sidesOf } from '../model/problem.js';
import { mayTouch, neighborsOf } from '../model/rules.js';
import { Frame } from '../propagation/frame.js';
import { settledStart } from '../propagation/start-state.js';
import { PROOF, quickProbeSide } from './limits.js';
import { probeProblem } from './probe.js';

/** Tiles that pass something on along an axis, and never use it up or turn it back. */
export interface EndlessStructure {
  readonly axis: Axis;
  readonly tiles: readonly number[];
}

/** The largest denominator that is tried in making a flow whole. */
const DENOMINATORS = 24;
const TOTAL = 'total';

/** By side and tile: a number for its socket. Sides that can meet, even by way of others, have the same. */
function socketsOf({ rules, size }: Problem, tiles: readonly number[]): number[][] {
  const isAlive = tileSetOf(rules.tileCount, tiles);
  const idOf = (tile: number, side: Side): number => side * rules.tileCount + rules.sides[side].classOf[tile];
  const parents = new Map<number, number>();
  const find = (id: number): number => {
    while (parents.has(id)) id = parents.get(id) ?? id;
    return id;
  };
  for (const side of sidesOf({ rules, size }).filter(isForward)) {
    const oneOfEachClass = new Map(tiles.map((tile) => [idOf(tile, side), tile]));
    for (const [id, tile] of oneOfEachClass) {
      for (const next of listTiles(intersection(neighborsOf(rules, tile, side), isAlive))) {
        const [a, b] = [find(id), find(idOf(next, opposite(side)))];
        if (a !== b) parents.set(b, a);
      }
    }
  }
  return sidesOf({ rules, size }).map((side) =>
    Array.from(rules.weights, (_, tile) => find(idOf(tile, side))),
  );
}

/**
 * By socket: a whole flow that every tile conserves, that the background lacks, and that never runs backwards along an
 * axis. `leans` has for each socket the sign of a forward step through it on that axis.
 */
function flowAlong(
  balances: readonly Map<number, number>[],
  leans: ReadonlyMap<number, number>,
  budget: Budget,
): Map<number, number> | undefined {
  const variables = [...leans].flatMap(([socket, lean]) =>
    (lean ? [lean] : [1, -1]).map((sign) => {
      const terms = balances.flatMap((balance, row) =>
        balance.get(socket) ? [[row, sign * (balance.get(socket) ?? 0)] as const] : [],
      );
      return [[socket, sign] as const, [...terms, [TOTAL, Math.abs(lean)] as const]] as const;
    }),
  );
  budget.spend(variables.length * balances.length);
  const solution = solve<readonly [number, number], number | typeof TOTAL>(
    {
      direction: 'maximize',
      objective: TOTAL,
      constraints: [...balances.map((_, row) => [row, { equal: 0 }] as const), [TOTAL, { max: 1 }]],
      variables,
    },
    { maxPivots: PROOF.pivots },
  );
  const flow = new Map<number, number>();
  for (const [[socket, sign], value] of solution.variables)
    flow.set(socket, (flow.get(socket) ?? 0) + sign * value);
  const unit = Math.min(
    ...[...flow].flatMap(([socket, value]) => (leans.get(socket) && value ? Math.abs(value) : [])),
  );
  for (let times = 1; times <= DENOMINATORS && unit < Infinity; times++) {
    const whole = new Map([...flow].map(([socket, value]) => [socket, Math.round((times * value) / unit)]));
    const isConserved = (balance: Map<number, number>): boolean =>
      [...balance].reduce((sum, [socket, factor]) => sum + factor * (whole.get(socket) ?? 0), 0) === 0;
    if (balances.every(isConserved)) return whole;
  }
  return undefined;
}

/**
 * Looks for a structure that can never end, such as a river that only flows south. Propagation misses one that can
 * step aside. Counting does not: as much of it leaves every row as came in.
 */
export function findEndlessStructure(problem: Problem, budget: Budget): EndlessStructure | undefined {
  const { rules, size } = problem;
  // Tiles that can stand only near an edge would be taken for structures along it.
  const probe = probeProblem(problem, quickProbeSide(size));
  const start = settledStart(probe, budget);
  const middle = Frame.ofBox(probe, { origin: perAxis((axis) => probe.size[axis] >> 1), size: [1, 1, 1] });
  const tiles = start.consistent ? listTiles(start.table.tilesOf(start.cellsOf(middle).domains[0])) : [];
  const sides = sidesOf(problem);
  const [background] = tiles
    .filter((tile) => sides.every((side) => mayTouch(rules, tile, side, tile)))
    .sort((a, b) => rules.weights[b] - rules.weights[a]);
  if (background === undefined) return undefined;

  const socketOf = socketsOf(problem, tiles);
  const sockets = new Map(
    sides.flatMap((side) =>
      tiles.map((tile) => [socketOf[side][tile], isForward(side) ? side : opposite(side)] as const),
    ),
  );
  for (const side of sides) sockets.delete(socketOf[side][background]);
  const distinct = new Map(tiles.map((tile) => [sides.map((side) => socketOf[side][tile]).join(), tile]));
  if (sockets.size > PROOF.unknowns || distinct.size > PROOF.inequalities) return undefined;
  const balances = [...distinct.values()].map((tile) => {
    const balance = new Map<number, number>();
    for (const side of sides)
      balance.set(
        socketOf[side][tile],
        (balance.get(socketOf[side][tile]) ?? 0) + (isForward(side) ? 1 : -1),
      );
    return balance;
  });
  for (const axis of inMap(AXES, size)) {
    const leans = new Map(
      [...sockets].map(([socket, side]) => [socket, Math.sign(latticeOf(rules).heading(side)[axis])]),
    );
    const flow = flowAlong(balances, leans, budget);
    const carriers = tiles.filter((tile) => sides.some((side) => flow?.get(socketOf[side][tile])));
    if (carriers.length > 0) return { axis, tiles: carriers.sort((a, b) => a - b) };
  }
  return undefined;
}
