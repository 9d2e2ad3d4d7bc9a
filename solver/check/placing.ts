import { indexOf, moved, perAxis, pointOf } from '../base/geometry.js';
import { UNDECIDED, wraps, type Problem, sidesOf, isInScope } from '../model/problem.js';
import { visitingRegion } from '../base/regions.js';
import {
  cellsWanted,
  intervalOf,
  type Count,
  type Lines,
  type Spacing,
  type Symmetry,
} from '../model/requirement.js';
import { firstCellOf } from '../model/rules.js';
import { countingTo, isPauseDue, type Pausable } from '../base/pausable.js';
import { extremesOf, measurementOf, type Measurement } from '../model/measurement.js';
import { crowSteps, holding, stepsToAnother } from './steps.js';

/** Measurements of the requirements that are about where tiles stand. */

/** A map may have thousands of counts, so each takes time and memory by its region alone. */
export function* measureCount(count: Count, { size }: Problem, cells: Uint16Array): Pausable<Measurement> {
  const named = new Set(count.tiles);
  let found = 0;
  yield* visitingRegion(count.region, size, (cell) => named.has(cells[cell]) && found++);
  const counted = new Int32Array(found);
  let at = 0;
  yield* visitingRegion(count.region, size, (cell) => named.has(cells[cell]) && (counted[at++] = cell));
  const [least, most] = cellsWanted(count, size);
  return {
    ...measurementOf([found], found > most ? counted : []),
    counted,
    isMet: found >= least && found <= most,
  };
}

export function* measureSpacing(
  { kind, tiles, others, distance }: Spacing,
  problem: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const [own, other] = [yield* holding(cells, tiles), yield* holding(cells, others)];
  const steps = yield* stepsToAnother(
    other,
    sidesOf(problem),
    crowSteps(problem),
    kind === 'apart' ? (cell) => firstCellOf(problem, cell, cells[cell]) : undefined,
  );
  const hasOneWithin = (cell: number, radius: number): boolean => steps[cell] >= 0 && steps[cell] <= radius;
  const lit = new Uint8Array(cells.length);
  const measured = new Set<number>();
  const faults: number[] = [];
  yield* countingTo(cells.length, (cell) => {
    lit[cell] = own[cell] | other[cell];
    if (!own[cell] || !isInScope(problem, cell)) return;
    if (steps[cell] >= 0) measured.add(steps[cell]);
    if (kind === 'apart' ? hasOneWithin(cell, distance - 1) : !hasOneWithin(cell, distance))
      faults.push(cell);
  });
  return measurementOf(extremesOf([...measured]), faults, lit);
}

export function* measureLines(
  { tiles, axis, length }: Lines,
  problem: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const { size } = problem;
  const holds = yield* holding(cells, tiles);
  const [least, most] = intervalOf(length);
  const stride = [1, size[0], size[0] * size[1]][axis];
  const firsts = perAxis((other) => (other === axis ? 1 : size[other]));
  const lengths = new Set<number>();
  const faults: number[] = [];
  for (let index = 0, visited = 0; visited < cells.length; index++) {
    const first = indexOf(pointOf(index, firsts), size);
    const row = Array.from({ length: size[axis] }, (_, at) => first + at * stride);
    // Starting at a gap keeps a line through a wrapped edge in one piece.
    const gap = wraps(problem, axis) ? row.findIndex((cell) => !holds[cell]) : 0;
    const start = Math.max(0, gap);
    let line: number[] = [];
    for (const cell of [...row.slice(start), ...row.slice(0, start), -1]) {
      if (cell >= 0 && holds[cell]) line.push(cell);
      else if (line.length > 0 && !line.some((each) => isInScope(problem, each))) line = [];
      else if (line.length > 0) {
        lengths.add(line.length);
        if (line.length < least || line.length > most) for (const fault of line) faults.push(fault);
        line = [];
      }
      if (cell >= 0 && isPauseDue(visited++)) yield;
    }
  }
  return measurementOf(extremesOf([...lengths]), faults, holds);
}

export function* measureSymmetry(
  { motion, images }: Symmetry,
  { size }: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const faults: number[] = [];
  const firstOfEach = new Uint8Array(cells.length).fill(1);
  yield* countingTo(cells.length, (cell) => {
    const partner = indexOf(moved(motion, pointOf(cell, size), size), size);
    if (partner < cell) firstOfEach[cell] = 0;
    if (partner > cell) firstOfEach[partner] = 0;
    if (cells[cell] !== UNDECIDED && cells[partner] !== UNDECIDED && cells[partner] !== images[cells[cell]])
      faults.push(cell);
  });
  return measurementOf([], faults, firstOfEach);
}
