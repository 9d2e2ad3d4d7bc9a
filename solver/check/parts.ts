import { isPauseDue, type Pausable, visiting } from '../base/pausable.js';
import { extremesOf, type Measurement, measurementOf } from '../model/measurement.js';
import { type Problem, sidesOf } from '../model/problem.js';
import { amountOf, intervalOf, type PartsHave } from '../model/requirement.js';
import { firstCellOf } from '../model/rules.js';
import { cellsWhere, crowSteps, Forest, holding, walkingSteps } from './steps.js';

export function* measureParts(
  requirement: PartsHave,
  problem: Problem,
  cells: Uint16Array,
): Pausable<Measurement> {
  const { isPercent, measure, walk } = requirement;
  const [sides, crow] = [sidesOf(problem), crowSteps(problem)];
  const members = yield* cellsWhere(yield* holding(cells, walk.tiles));
  const forest = yield* new Forest(cells.length).growing(
    members,
    sides,
    yield* walkingSteps(problem, cells, walk),
  );
  const byRoot = new Map<number, number[]>();
  yield* visiting(
    members,
    (cell) => byRoot.get(forest.roots[cell])?.push(cell) ?? byRoot.set(forest.roots[cell], [cell]),
  );
  const [needed, unwanted, counted] = [requirement.with, requirement.without, requirement.tiles].map(
    (tiles) => tiles && new Set(tiles),
  );
  const [parts, lit] = [new Int32Array(cells.length), new Uint8Array(cells.length)];
  const [figures, faults] = [new Array<number>(), new Array<number>()];
  for (const [root, part] of byRoot) {
    const holds = (tiles: ReadonlySet<number>): boolean => part.some((cell) => tiles.has(cells[cell]));
    if ((needed && !holds(needed)) || (unwanted && holds(unwanted))) continue;
    const rim = new Set<number>();
    yield* visiting(part, (cell) => {
      [parts[cell], lit[cell]] = [figures.length + 1, 1];
      for (const next of measure === 'beside' ? sides.map((side) => crow(cell, side)) : [])
        if (next >= 0 && (forest.parents[next] < 0 || forest.roots[next] !== root)) rim.add(next);
    });
    const among = measure === 'beside' ? [...rim] : part;
    const found = measure === 'size' ? part : among.filter((cell) => counted?.has(cells[cell]));
    const figure =
      measure === 'beside' && !isPercent
        ? new Set(found.map((cell) => firstCellOf(problem, cell, cells[cell]))).size
        : found.length;
    const [least, most] = amountOf(requirement, measure === 'size' ? cells.length : among.length);
    if (measure !== 'number' && (figure < least || figure > most)) faults.push(root);
    if (isPauseDue(figures.push(figure))) yield;
  }
  if (measure !== 'number') return { ...measurementOf(extremesOf(figures), faults, lit), parts };
  const [least, most] = intervalOf(requirement.amount);
  return {
    ...measurementOf([figures.length], [], lit),
    parts,
    isMet: figures.length >= least && figures.length <= most,
  };
}
