import { forEachIndexIn, indexOf, moved, perAxis, pointOf } from '../geometry.js';
import { UNDECIDED, wraps, type Problem, sidesOf, isInScope } from '../problem.js';
import { forEachIndexOf } from '../regions.js';
import {
  cellsWanted,
  intervalOf,
  type Count,
  type Lines,
  type Spacing,
  type Symmetry,
} from '../requirement.js';
import { firstCellOf } from '../rules.js';
import { extremesOf, measurementOf, type Measurement } from './measurement.js';
import { cellsWhere, crowSteps, holding, stepsToAnother } from './steps.js';

/** Measurements of the requirements that are about where tiles stand. */

export function measureCount(count: Count, { size }: Problem, cells: Uint16Array): Measurement {
  const holds = holding(cells, count.tiles);
  const lit = new Uint8Array(cells.length);
  let found = 0;
  forEachIndexOf(count.region, size, (cell) => (found += lit[cell] = holds[cell]));
  const [least, most] = cellsWanted(count, size);
  return {
    ...measurementOf([found], found > most ? cellsWhere(lit) : [], lit),
    isMet: found >= least && found <= most,
  };
}

export function measureSpacing(
  { kind, tiles, others, distance }: Spacing,
  problem: Problem,
  cells: Uint16Array,
): Measurement {
  const [own, other] = [holding(cells, tiles), holding(cells, others)];
  const steps = stepsToAnother(
    other,
    sidesOf(problem),
    crowSteps(problem),
    kind === 'apart' ? (cell) => firstCellOf(problem, cell, cells[cell]) : undefined,
  );
  const members = cellsWhere(own).filter((cell) => isInScope(problem, cell));
  const hasOneWithin = (cell: number, radius: number): boolean => steps[cell] >= 0 && steps[cell] <= radius;
  const faults = members.filter((cell) =>
    kind === 'apart' ? hasOneWithin(cell, distance - 1) : !hasOneWithin(cell, distance),
  );
  const measured = members.map((cell) => steps[cell]).filter((found) => found >= 0);
  return measurementOf(
    extremesOf(measured),
    faults,
    own.map((isOwn, cell) => isOwn | other[cell]),
  );
}

export function measureLines(
  { tiles, axis, length }: Lines,
  problem: Problem,
  cells: Uint16Array,
): Measurement {
  const { size } = problem;
  const holds = holding(cells, tiles);
  const [least, most] = intervalOf(length);
  const stride = [1, size[0], size[0] * size[1]][axis];
  const lengths = new Set<number>();
  const faults: number[] = [];
  forEachIndexIn(
    { origin: [0, 0, 0], size: perAxis((other) => (other === axis ? 1 : size[other])) },
    size,
    (first) => {
      const row = Array.from({ length: size[axis] }, (_, at) => first + at * stride);
      // Starting at a gap keeps a line through a wrapped edge in one piece.
      const start = wraps(problem, axis)
        ? Math.max(
            0,
            row.findIndex((cell) => !holds[cell]),
          )
        : 0;
      let line: number[] = [];
      for (const cell of [...row.slice(start), ...row.slice(0, start), -1]) {
        if (cell >= 0 && holds[cell]) line.push(cell);
        else if (line.length > 0 && !line.some((each) => isInScope(problem, each))) line = [];
        else if (line.length > 0) {
          lengths.add(line.length);
          if (line.length < least || line.length > most) for (const fault of line) faults.push(fault);
          line = [];
        }
      }
    },
  );
  return measurementOf(extremesOf([...lengths]), faults, holds);
}

export function measureSymmetry(
  { motion, images }: Symmetry,
  { size }: Problem,
  cells: Uint16Array,
): Measurement {
  const faults: number[] = [];
  const firstOfEach = new Uint8Array(cells.length).fill(1);
  cells.forEach((tile, cell) => {
    const partner = indexOf(moved(motion, pointOf(cell, size), size), size);
    if (partner < cell) firstOfEach[cell] = 0;
    if (partner > cell) firstOfEach[partner] = 0;
    if (tile !== UNDECIDED && cells[partner] !== UNDECIDED && cells[partner] !== images[tile])
      faults.push(cell);
  });
  return measurementOf([], faults, firstOfEach);
}
