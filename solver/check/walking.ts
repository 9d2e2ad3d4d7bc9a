import { type Side, isForward } from '../geometry.js';
import { type Problem, sidesOf } from '../problem.js';
import { intervalOf, type Joining, type Walk, type WalkLength } from '../requirement.js';
import { measurementOf, type Measurement } from './measurement.js';
import { cellsWhere, Forest, holding, stepsToAnother, walkingSteps, type Step } from './steps.js';

/** Measurements of the requirements that are about walks. */

/** With no upper end asked for, the longest walk is measured only between so few ends. */
const FEW_ENDS = 8;

/** The parts that have ends, as trees. */
class Terrain {
  readonly sides: readonly Side[];
  readonly step: Step;
  readonly isEnd: Uint8Array;
  readonly ends: readonly number[];
  readonly walkable: Uint8Array;
  readonly forest: Forest;

  constructor(walk: Walk, problem: Problem, cells: Uint16Array) {
    this.sides = sidesOf(problem);
    this.step = walkingSteps(problem, cells, walk);
    this.isEnd = holding(cells, walk.ends);
    this.ends = cellsWhere(this.isEnd);
    this.walkable = holding(cells, walk.tiles);
    this.forest = this.treesFrom(this.ends);
  }

  treesFrom(roots: readonly number[]): Forest {
    return new Forest(this.isEnd.length, roots, this.sides, this.step);
  }

  /** The cells that some end reaches. */
  get reached(): Uint8Array {
    return this.walkable.map((isIn, cell) => isIn & Number(this.forest.parents[cell] >= 0));
  }

  /** Visits each step that the trees do not use. Where two steps join the same cells, the trees use one. */
  forEachSpareStep(visit: (from: number, to: number) => void): void {
    const { parents } = this.forest;
    const hasTreeStep = new Uint8Array(parents.length);
    const forwards = this.sides.filter(isForward);
    for (const cell of this.forest.cells) {
      for (const side of forwards) {
        const next = this.step(cell, side);
        if (next < 0) continue;
        const child = next === cell ? -1 : parents[next] === cell ? next : parents[cell] === next ? cell : -1;
        if (child >= 0 && !hasTreeStep[child]) hasTreeStep[child] = 1;
        else visit(cell, next);
      }
    }
  }
}

export function measureConnect({ walk }: Joining, problem: Problem, cells: Uint16Array): Measurement {
  const terrain = new Terrain(walk, problem, cells);
  const { roots } = terrain.forest;
  const endsByRoot = new Int32Array(cells.length);
  let [parts, main] = [0, 0];
  for (const end of terrain.ends) {
    if (endsByRoot[roots[end]]++ === 0) parts++;
    if (endsByRoot[roots[end]] > endsByRoot[main]) main = roots[end];
  }
  return measurementOf(
    [parts],
    terrain.ends.filter((end) => roots[end] !== main),
    terrain.reached,
  );
}

export function measureLoops({ walk }: Joining, problem: Problem, cells: Uint16Array): Measurement {
  const terrain = new Terrain({ ...walk, ends: walk.tiles }, problem, cells);
  const faults: number[] = [];
  terrain.forEachSpareStep((cell) => faults.push(cell));
  return measurementOf([faults.length], faults, terrain.walkable);
}

/** A cell is a choke when ends lie beyond two of its tree steps, and no circuit holds both steps. */
export function measureRoutes({ walk }: Joining, problem: Problem, cells: Uint16Array): Measurement {
  const terrain = new Terrain(walk, problem, cells);
  const { depths, parents } = terrain.forest;
  // A tree step goes by its lower cell. Steps on one circuit are linked, and their leader is the highest.
  const links = Int32Array.from(parents.keys());
  const leaderOf = (step: number): number => {
    while (links[step] !== step) step = links[step] = links[links[step]];
    return step;
  };
  terrain.forEachSpareStep((a, b) => {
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
  for (const cell of terrain.forest.cells.slice().reverse()) {
    if (!hasEndBelow[cell] || parents[cell] === cell) continue;
    hasEndBelow[parents[cell]] = 1;
    for (const touched of [cell, parents[cell]]) {
      if (circuitAt[touched] >= 0 && circuitAt[touched] !== leaderOf(cell)) chokes.add(touched);
      circuitAt[touched] = leaderOf(cell);
    }
  }
  return measurementOf([chokes.size], [...chokes], terrain.reached);
}

/** The longest of the shortest walks between ends. An end is passed over when, by way of another, it cannot beat the record. */
function longestWalk(terrain: Terrain): number[] {
  const ceilings = new Map<number, number>();
  let longest: number[] = [];
  for (const end of terrain.ends) {
    if ((ceilings.get(end) ?? Infinity) < longest.length) continue;
    const tree = terrain.treesFrom([end]);
    const reached = tree.cells.filter((cell) => terrain.isEnd[cell] === 1);
    const route = tree.routeFrom(reached[reached.length - 1]);
    if (route.length > longest.length) longest = route;
    for (const other of reached)
      ceilings.set(other, Math.min(ceilings.get(other) ?? Infinity, tree.depths[other] + route.length - 1));
  }
  return longest;
}

export function measureWalkLength(
  { walk, length }: WalkLength,
  problem: Problem,
  cells: Uint16Array,
): Measurement {
  const terrain = new Terrain(walk, problem, cells);
  const [least, most] = intervalOf(length);
  const nearest = stepsToAnother(terrain.isEnd, terrain.sides, terrain.step);
  const joined = terrain.ends.filter((end) => nearest[end] >= 0);
  if (joined.length === 0) return measurementOf([], [], terrain.reached);
  const closest = joined.reduce((a, b) => (nearest[b] < nearest[a] ? b : a));
  const tree = terrain.treesFrom([closest]);
  const shortest = tree.routeFrom(
    tree.cells.find((cell) => cell !== closest && terrain.isEnd[cell] === 1) ?? closest,
  );
  const longest = most < Infinity || joined.length <= FEW_ENDS ? longestWalk(terrain) : [];
  const isTooLong = longest.length - 1 > most;
  const faults = joined
    .filter((end) => nearest[end] < least)
    .concat(isTooLong ? [longest[0], longest[longest.length - 1]] : []);
  const obtained = [shortest, longest].filter((route) => route.length > 0).map((route) => route.length - 1);
  return { ...measurementOf(obtained, faults, terrain.reached), route: isTooLong ? longest : shortest };
}
