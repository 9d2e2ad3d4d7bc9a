import { availableParallelism } from 'node:os';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Presets, SingleBar } from 'cli-progress';
import { exportMap, formatOf } from '../../formats/export/index.js';
import { mapJson } from '../../formats/export/map-json.js';
import { sizeProblem, solverProblem, windowProblem } from '../../formats/limits.js';
import { deflate } from '../../host/deflate.js';
import { idOfPath } from '../../host/disk.js';
import { checkOutput, writeOutputs } from '../../host/write.js';
import { explainImpossible } from '../../language/analyze.js';
import { withoutIgnored } from '../../language/base/ignore.js';
import { lowerMapsOf } from '../../language/compile/maps.js';
import type { CompiledMap } from '../../language/compile/model.js';
import { requirementText } from '../../language/compile/requirements.js';
import { frozenChanges } from '../../language/diagnostics/frozen-changed.js';
import { describeFailure, lowerMapAtFault } from '../../language/words/failures.js';
import { describeUnmet } from '../../language/words/measurements.js';
import {
  type Algorithm,
  describePoint,
  layersUnder,
  type LowerMap,
  pointOf,
  type Progress,
  type Size,
  solve,
  type SolveResult,
  threadsFor,
} from '../../solver/index.js';
import { EXIT, interruptibly, Refusal } from '../exit.js';
import { chooseMap, compileSound, inputsOf } from '../input.js';
import { printable } from '../printable.js';
import { formatDiagnostics } from '../report.js';
import { threadPool } from '../thread-pool.js';

interface Options {
  readonly map?: string;
  readonly size?: Size;
  readonly origin?: readonly [number, number];
  readonly seed?: number;
  readonly solver?: Algorithm;
  readonly timeout?: number;
  readonly jobs?: number;
  readonly output?: readonly string[];
  readonly values?: boolean;
}

/** A longer delay overflows Node's timers, which then fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

function startBar(): SingleBar {
  const format = '{bar} {percentage}%  {contradictions} contradictions';
  const bar = new SingleBar(
    { format, clearOnComplete: true, linewrap: true, gracefulExit: false },
    Presets.shades_classic,
  );
  bar.start(1, 0, { contradictions: 0 });
  return bar;
}

async function run(
  map: CompiledMap,
  below: readonly LowerMap[],
  options: Options,
  interruption: AbortSignal,
): Promise<SolveResult> {
  const problem = map.problem;
  const seed = options.seed ?? map.seed;
  const settings = { ...map.settings, algorithm: options.solver ?? map.settings.algorithm };
  const stop = new AbortController();
  const jobs = options.jobs ?? threadsFor(availableParallelism());
  const pool = jobs > 1 ? threadPool(jobs) : undefined;
  stop.signal.addEventListener('abort', () => void pool?.close());
  interruption.addEventListener('abort', () => stop.abort());
  const timer = setTimeout(() => stop.abort(), Math.min(LONGEST_TIMER, (options.timeout ?? Infinity) * 1000));

  const bar = process.stderr.isTTY ? startBar() : undefined;
  const onProgress =
    bar &&
    (({ decided, total, contradictions }: Progress): void => bar.update(decided / total, { contradictions }));
  try {
    return await solve(problem, {
      seed,
      settings,
      below,
      origin: options.origin && [...options.origin, 0],
      pool,
      signal: stop.signal,
      onProgress,
    });
  } finally {
    clearTimeout(timer);
    bar?.stop();
    await pool?.close();
  }
}

function gaveUp(top: CompiledMap, maps: readonly CompiledMap[], result: SolveResult): string {
  const reason = result.failure ? describeFailure(result.failure) : '';
  const lower = lowerMapAtFault(result.failure);
  const { origins, problem } = maps.find(({ name }) => name === lower?.name) ?? top;
  const { measurements, hotspots, size, origin } = lower?.ending ?? result;
  const unmet = describeUnmet(problem, origins.requirements.map(requirementText), measurements, origin);
  if (unmet.length > 0) return `Gave up. ${reason} ${unmet.join(' ')}`;
  const where =
    hotspots.length > 0
      ? ` Contradictions gathered round ${describePoint(pointOf(hotspots[0][0], size), size)}.`
      : '';
  return `Gave up, and the map is partial. ${reason}${where}`;
}

function checkWindow(
  { problem: { isEndless, size } }: CompiledMap,
  { origin, size: asked = size, solver = 'poms' }: Options,
): void {
  const problem =
    windowProblem(origin, asked[2] === 1 ? size : asked, isEndless && size[2]) ?? sizeProblem(size);
  if (problem) throw new Refusal(problem);
  const unsuited = isEndless && solverProblem(solver);
  if (unsuited) throw new Refusal(`not-endless: ${unsuited}`, EXIT.invalid);
}

export async function generate(file: string, options: Options): Promise<number> {
  const paths = [...new Set(options.output?.map((path) => idOfPath(path)))];

  if (options.values && !paths.some((path) => /\.csv$/i.test(path)))
    throw new Refusal('--values is for a table: add -o FILE.csv. JSON always has the values.');
  const tooLarge = options.size && sizeProblem(options.size);
  if (tooLarge) throw new Refusal(`too-large: ${tooLarge}`, EXIT.invalid);
  const compilation = await compileSound(file, options.size && { map: options.map, size: options.size });
  const map = chooseMap(file, compilation, options.map);
  checkWindow(map, options);
  const inputs = inputsOf(compilation);
  for (const path of paths) {
    formatOf(path, compilation.art, map.problem.size);
    await checkOutput(path, inputs);
  }

  const { sources } = compilation;
  if (paths.length > 0)
    process.stderr.write(formatDiagnostics(file, sources, withoutIgnored(sources, compilation.warnings)));

  const result = await interruptibly(async (signal) => {
    const outcome = await run(map, lowerMapsOf(map, compilation.maps, options.seed), options, signal);
    signal.throwIfAborted();
    const exported = { ...outcome, name: map.name, under: layersUnder(outcome), tiles: compilation.art };
    if (paths.length === 0)
      await pipeline(Readable.from(mapJson(exported)), process.stdout, { end: false, signal });
    else if (outcome.status === 'solved' || outcome.status === 'gave-up') {
      await writeOutputs(
        (await Promise.all(paths.map((path) => exportMap(exported, path, { ...options, deflate })))).flat(),
        inputs,
        signal,
      );
    }
    return outcome;
  });

  if (result.status === 'cancelled')
    throw new Refusal(
      `Timed out after ${options.timeout} s. The map ${result.stoppedIn ?? map.name} was being solved.`,
      EXIT.gaveUp,
    );
  if (result.status === 'gave-up') throw new Refusal(gaveUp(map, compilation.maps, result), EXIT.gaveUp);
  if (result.status === 'solved') {
    const changes = withoutIgnored(sources, frozenChanges(compilation, map, result));
    process.stderr.write(formatDiagnostics(file, sources, changes));
    return EXIT.fine;
  }
  const { failure } = result;
  const impossible = compilation.maps.find(({ name }) => name === lowerMapAtFault(failure)?.name) ?? map;
  if (impossible !== map)
    process.stderr.write(
      `The map ${printable(map.name)} needs the map ${printable(impossible.name)}, which is impossible.\n`,
    );
  process.stderr.write(
    formatDiagnostics(
      file,
      sources,
      explainImpossible(
        compilation,
        impossible,
        result.origin && { origin: result.origin, size: result.size },
      ),
    ),
  );
  return EXIT.invalid;
}
