import { type Side, isForward } from '../base/geometry.js';
import { type Problem, sidesOf } from '../model/problem.js';
import { intervalOf, type Joining, type Walk, type WalkLength } from '../model/requirement.js';
import { countingTo, filtering, visiting, type Pausable } from '../base/pausable.js';
import { measurementOf, type Measurement } from '../model/measurement.js';
import { cellsWhere, Forest, holding, stepsToAnother, walkingSteps, type Step } from './steps.js';

/** Measurements of the requirements that are about walks. */

/** With no upper end asked for, the longest walk is measured only between so few ends. */
const FEW_ENDS = 8;

interface Terrain {
  readonly sides: readonly Side[];
  readonly step: Step;
  readonly isEnd: Uint8Array;
  readonly ends: readonly number[];
  /** The parts that have ends, as trees. */
  readonly forest: Forest;
  /** By cell: 1 where some end reaches it. */
  readonly reached: Uint8Array;
}

function* terrainOf(walk: Walk, problem: Problem, cells: Uint16Array): Pausable<Terrain> {
  const sides = sidesOf(problem);
  const step = yield* walkingSteps(problem, cells, walk);
  const isEnd = yield* holding(cells, walk.ends);
  const ends = yield* cellsWhere(isEnd);
  const forest = yield* new Forest(cells.length).growing(ends, sides, step);
  const reached = new Uint8Array(cells.length);
  yield* visiting(forest.cells, (cell) => (reached[cell] = 1));
  return { sides, step, isEnd, ends, forest, reached };
}

const treeFrom = (root: number, { isEnd, sides, step }: Terrain): Pausable<Forest> =>
  new Forest(isEnd.length).growing([root], sides, step);

/** Visits each step that the trees do not use. Where two steps join the same cells, the trees use one. */
function visitingSpareSteps(
  { forest, sides, step }: Terrain,
  visit: (from: number, to: number) => void,
): Pausable<void> {
  const { parents } = forest;
  const hasTreeStep = new Uint8Array(parents.length);
  const forwards = sides.filter(isForward);
  return visiting(forest.cells, (cell) => {
    for (const side of forwards) {
      const next = step(cell, side);
      if (next < 0) continue;
      const child = next === cell ? -1 : parents[next] === cell ? next : parents[cell] === next ? cell : -1;
      if (child >= 0 && !hasTreeStep[child]) hasTreeStep[child] = 1;
      else visit(cell, next);
    }
  });
}

export function* measureConnect(
  { walk }: Joining,
  problem: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const { ends, forest, reached } = yield* terrainOf(walk, problem, cells);
  const { roots } = forest;
  const endsByRoot = new Int32Array(cells.length);
  let [parts, main] = [0, 0];
  yield* visiting(ends, (end) => {
    if (endsByRoot[roots[end]]++ === 0) parts++;
    if (endsByRoot[roots[end]] > endsByRoot[main]) main = roots[end];
  });
  return measurementOf([parts], yield* filtering(ends, (end) => roots[end] !== main), reached);
}

export function* measureLoops(
  { walk }: Joining,
  problem: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const terrain = yield* terrainOf({ ...walk, ends: walk.tiles }, problem, cells);
  const faults: number[] = [];
  yield* visitingSpareSteps(terrain, (cell) => faults.push(cell));
  return measurementOf([faults.length], faults, terrain.reached);
}

/** A cell is a choke when ends lie beyond two of its tree steps, and no circuit holds both steps. */
export function* measureRoutes(
  { walk }: Joining,
  problem: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const terrain = yield* terrainOf(walk, problem, cells);
  const { count, depths, order, parents } = terrain.forest;
  // A tree step goes by its lower cell. Steps on one circuit are linked, and their leader is the highest.
  const links = new Int32Array(cells.length);
  yield* countingTo(links.length, (step) => (links[step] = step));
  const leaderOf = (step: number): number => {
    while (links[step] !== step) step = links[step] = links[links[step]];
    return step;
  };
  yield* visitingSpareSteps(terrain, (a, b) => {
    for (let circuit = -1; a !== b;) {
      if (depths[a] < depths[b]) [a, b] = [b, a];
      const leader = leaderOf(a);
      if (circuit >= 0 && depths[circuit] <= depths[leader]) links[leader] = circuit;
      else [links[circuit < 0 ? leader : circuit], circuit] = [leader, leader];
      a = parents[leader];
    }
  });

  const hasEndBelow = terrain.isEnd.slice();
  const circuitAt = new Int32Array(cells.length).fill(-1);
  const chokes = new Set<number>();
  yield* countingTo(count, (fromLast) => {
    const cell = order[count - 1 - fromLast];
    if (!hasEndBelow[cell] || parents[cell] === cell) return;
    hasEndBelow[parents[cell]] = 1;
    for (const touched of [cell, parents[cell]]) {
      if (circuitAt[touched] >= 0 && circuitAt[touched] !== leaderOf(cell)) chokes.add(touched);
      circuitAt[touched] = leaderOf(cell);
    }
  });
  return measurementOf([chokes.size], [...chokes], terrain.reached);
}

/** The longest of the shortest walks between ends. An end is passed over when, by way of another, it cannot beat the record. */
function* longestWalk(terrain: Terrain): Pausable<number[]> {
  const ceilings = new Int32Array(terrain.isEnd.length).fill(terrain.isEnd.length);
  yield;
  let longest: number[] = [];
  for (const end of terrain.ends) {
    if (ceilings[end] < longest.length) continue;
    const tree = yield* treeFrom(end, terrain);
    const reached = yield* filtering(tree.cells, (cell) => terrain.isEnd[cell] === 1);
    const route = tree.routeFrom(reached[reached.length - 1]);
    if (route.length > longest.length) longest = route;
    yield* visiting(reached, (other) => {
      ceilings[other] = Math.min(ceilings[other], tree.depths[other] + route.length - 1);
    });
    yield;
  }
  return longest;
}

export function* measureWalkLength(
  { walk, length }: WalkLength,
  problem: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const terrain = yield* terrainOf(walk, problem, cells);
  const [least, most] = intervalOf(length);
  const nearest = yield* stepsToAnother(terrain.isEnd, terrain.sides, terrain.step);
  const joined = yield* filtering(terrain.ends, (end) => nearest[end] >= 0);
  if (joined.length === 0) return measurementOf([], [], terrain.reached);
  const closest = joined.reduce((a, b) => (nearest[b] < nearest[a] ? b : a));
  const tree = yield* treeFrom(closest, terrain);
  const shortest = tree.routeFrom(
    tree.cells.find((cell) => cell !== closest && terrain.isEnd[cell] === 1) ?? closest,
  );
  const longest = most < Infinity || joined.length <= FEW_ENDS ? yield* longestWalk(terrain) : [];
  const isTooLong = longest.length - 1 > most;
  const faults = yield* filtering(joined, (end) => nearest[end] < least);
  if (isTooLong) faults.push(longest[0], longest[longest.length - 1]);
  const obtained = [shortest, longest].filter((route) => route.length > 0).map((route) => route.length - 1);
  return { ...measurementOf(obtained, faults, terrain.reached), route: isTooLong ? longest : shortest };
}
