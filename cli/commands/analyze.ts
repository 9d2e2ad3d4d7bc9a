import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { LIMITS, tooLarge } from '../../formats/limits.js';
import type { Compilation } from '../../language/compile/compile.js';
import { variantText } from '../../language/compile/tiles.js';
import { describeUnmeasured, tacclHeadline } from '../../language/diagnostics/correlation.js';
import { TACCL_EXPLAINED } from '../../language/words/taccl.js';
import {
  Budget,
  countPairs,
  describeSize,
  inMap,
  joinHalves,
  latticeOf,
  measureTaccl,
  perAxis,
  type Problem,
  sidesOf,
  type Size,
  type Taccl,
  TACCL,
  type TacclFigures,
  unmeasuredTiles,
} from '../../solver/index.js';
import { EXIT, Refusal } from '../exit.js';
import { chooseMap, compileSound } from '../input.js';
import { printable } from '../printable.js';

interface Options {
  readonly map?: string;
  readonly probe?: number;
  readonly taccl: boolean;
  readonly json?: boolean;
}

const WORK = 400e6;
const FARTHEST_SHOWN = 5;

export interface TacclWorkerData {
  readonly problem: Problem;
  readonly work: number;
  readonly probe?: number;
}

/** Large rules take two threads on any machine: each needs hundreds of megabytes, and the budget must not follow the cores. */
async function measure(problem: Problem, probe?: number): Promise<TacclFigures> {
  if (problem.rules.tileCount < TACCL.manyTiles) return measureTaccl(problem, new Budget(WORK), { probe });
  const workerData: TacclWorkerData = { problem, work: WORK / 2, probe };
  const worker = new Worker(new URL('./taccl-worker.js', import.meta.url), { workerData });
  const first = measureTaccl(problem, new Budget(WORK / 2), { probe, half: 0 });
  const [second] = (await once(worker, 'message')) as [Taccl];
  return joinHalves([first, second]);
}

function describeTaccl(compilation: Compilation, taccl: TacclFigures, size: Size): string[] {
  const { catalog } = compilation;
  const farthest = taccl.reach
    .slice(0, FARTHEST_SHOWN)
    .map(([id, box]) => `${variantText(catalog.variants[id])} ${describeSize(box, size)}`);
  return [
    tacclHeadline(taccl, size),
    `  per tile  ${describeSize(taccl.perTile, size)}`,
    `  union     ${describeSize(taccl.union, size)}`,
    `  probe     ${describeSize(taccl.probe, size)}`,
    `  farthest  ${farthest.join(', ') || 'none: no tile can stand in the centre of the probe'}`,
    ...describeUnmeasured(compilation, taccl),
    TACCL_EXPLAINED,
  ];
}

export async function analyze(file: string, options: Options): Promise<number> {
  const compilation = await compileSound(file);
  const { relaxed: problem } = chooseMap(file, compilation, options.map);
  const { rules, size } = problem;
  const probeCells = (options.probe ?? 1) ** inMap(size, size).length;
  if (probeCells > LIMITS.probeCells)
    throw new Refusal(`too-large: ${tooLarge('The probe', probeCells, LIMITS.probeCells, 'cells')}`);

  const lattice = latticeOf(rules);
  // Each pair of opposite sides is counted once, under the axis that it runs along most.
  const [x, y, z] = perAxis((axis) =>
    sidesOf(problem)
      .filter((side) => lattice.faceOf(side) === 2 * axis)
      .reduce((sum: number, side) => sum + countPairs(rules, side), 0),
  );
  const pairs = { x, y, z };
  const taccl = options.taccl ? await measure(problem, options.probe) : undefined;
  if (options.json) {
    const unmeasured = taccl
      ? unmeasuredTiles(taccl, rules.tileCount).map((id) => compilation.art[id].name)
      : [];
    const figures = taccl && {
      status: taccl.status,
      perTile: taccl.perTile,
      union: taccl.union,
      probe: taccl.probe,
      ...(unmeasured.length > 0 && { unmeasured }),
    };
    console.log(JSON.stringify({ tiles: rules.tileCount, pairs, taccl: figures }));
  } else {
    const counts = inMap(Object.entries(pairs), size).map(([axis, count]) => `${count} along ${axis}`);
    console.log(
      printable(
        [
          `Tiles ${rules.tileCount}`,
          `Pairs ${counts.join(', ')}`,
          ...(taccl ? describeTaccl(compilation, taccl, size) : []),
        ].join('\n'),
      ),
    );
  }
  return EXIT.fine;
}
