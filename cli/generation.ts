import { availableParallelism } from 'node:os';
import { Presets, SingleBar } from 'cli-progress';
import { exportMap, formatOf } from '../formats/export/index.js';
import { mapJson } from '../formats/export/map-json.js';
import { sizeProblem, solverProblem, windowProblem } from '../formats/limits.js';
import type { ParameterValues } from '../formats/parameters.js';
import type { FileId } from '../formats/paths.js';
import { deflate } from '../host/deflate.js';
import { idOfPath } from '../host/disk.js';
import { checkOutput, writeOutputs } from '../host/write.js';
import { explainImpossible } from '../language/analyze.js';
import type { Diagnostic } from '../language/base/diagnostic.js';
import { withoutIgnored } from '../language/base/ignore.js';
import { type Compilation, compileWith } from '../language/compile/compile.js';
import { lowerMapsOf } from '../language/compile/maps.js';
import type { CompiledMap } from '../language/compile/model.js';
import { requirementText } from '../language/compile/requirements.js';
import { frozenChanges } from '../language/diagnostics/frozen-changed.js';
import { describeFailure, lowerMapAtFault } from '../language/words/failures.js';
import { describeUnmet } from '../language/words/measurements.js';
import {
  type Algorithm,
  describePoint,
  inputsBeside,
  layersUnder,
  type LowerMap,
  pointOf,
  type Progress,
  reportsOf,
  type Size,
  solve,
  type SolveResult,
  threadsFor,
} from '../solver/index.js';
import { EXIT, Refusal } from './exit.js';
import { chooseMap, compileSound, inputsOf } from './input.js';
import { printable } from './printable.js';
import { formatDiagnostics } from './report.js';
import { threadPool } from './thread-pool.js';

export interface Options {
  readonly map?: string;
  readonly size?: Size;
  readonly origin?: readonly [number, number];
  readonly seed?: number;
  readonly solver?: Algorithm;
  readonly timeout?: number;
  readonly jobs?: number;
  readonly output?: readonly string[];
  readonly values?: boolean;
  readonly embed?: boolean;
  readonly seeds?: readonly [first: number, last: number];
  readonly param?: ParameterValues;
}

/** In the name of an output, with `--seeds`. */
export const SEED_MARK = '{seed}';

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
  const halt = (): void => stop.abort();
  if (interruption.aborted) halt();
  interruption.addEventListener('abort', halt);
  const timer = setTimeout(halt, Math.min(LONGEST_TIMER, (options.timeout ?? Infinity) * 1000));

  const bar = process.stderr.isTTY && !options.seeds ? startBar() : undefined;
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
    interruption.removeEventListener('abort', halt);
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

/** How the making of one map ended. */
export interface Ending {
  readonly status: number;
  /** For standard error: diagnostics, and then the reason for the status. */
  readonly notes: string;
  readonly refusal?: string;
}

/** A file that is ready to make maps from, as the options ask. */
export class Generation {
  private constructor(
    private readonly file: string,
    private readonly options: Options,
    readonly compilation: Compilation,
    private readonly map: CompiledMap,
  ) {}

  static async of(file: string, options: Options): Promise<Generation> {
    const tooLarge = options.size && sizeProblem(options.size);
    if (tooLarge) throw new Refusal(`too-large: ${tooLarge}`, EXIT.invalid);
    const stated = await compileSound(file, options.size && { map: options.map, size: options.size });
    const compilation = compileWith(stated, options.param);
    if (typeof compilation === 'string') throw new Refusal(compilation);
    const map = chooseMap(file, compilation, options.map);
    checkWindow(map, options);
    return new Generation(file, options, compilation, map);
  }

  pathsFor(seed: number | undefined): FileId[] {
    const { output = [], seeds } = this.options;
    return [
      ...new Set(output.map((path) => idOfPath(seeds ? path.replaceAll(SEED_MARK, String(seed)) : path))),
    ];
  }

  /** Refuses what cannot be written, before any work is done. */
  async checkOutputs(seed: number | undefined): Promise<void> {
    for (const path of this.pathsFor(seed)) {
      formatOf(path, this.compilation.art, this.map.problem.size);
      await checkOutput(path, inputsOf(this.compilation));
    }
  }

  describe(diagnostics: readonly Diagnostic[]): string {
    const { sources } = this.compilation;
    return formatDiagnostics(this.file, sources, withoutIgnored(sources, diagnostics));
  }

  /** Writes the map's files. Where none are asked for, `print` gets its JSON. */
  async make(
    seed: number | undefined,
    signal: AbortSignal,
    print: (json: Iterable<string>) => unknown,
  ): Promise<Ending> {
    const { compilation, map, options } = this;
    const result = await run(map, lowerMapsOf(map, compilation.maps, seed), { ...options, seed }, signal);
    signal.throwIfAborted();
    const exported = {
      ...result,
      name: map.name,
      tiles: compilation.art,
      under: layersUnder(result),
      inputs: inputsBeside(result),
      requirements: reportsOf(result.measurements, map.origins.requirements.map(requirementText)),
    };
    const paths = this.pathsFor(seed);
    let warnings = '';
    const warn = (message: string): unknown => (warnings += `warning: ${printable(message)}\n`);
    if (paths.length === 0) await print(mapJson(exported));
    else if (result.status === 'solved' || result.status === 'gave-up') {
      const outputs = await Promise.all(
        paths.map((path) => exportMap(exported, path, { ...options, deflate, warn })),
      );
      await writeOutputs(outputs.flat(), inputsOf(compilation), signal);
    }
    const ending = this.endingOf(result);
    return { ...ending, notes: warnings + ending.notes };
  }

  private endingOf(result: SolveResult): Ending {
    const { compilation, file, map, options } = this;
    if (result.status === 'solved')
      return { status: EXIT.fine, notes: this.describe(frozenChanges(compilation, map, result)) };
    if (result.status === 'gave-up')
      return { status: EXIT.gaveUp, notes: '', refusal: gaveUp(map, compilation.maps, result) };
    if (result.status === 'cancelled')
      return {
        status: EXIT.gaveUp,
        notes: '',
        refusal: `Timed out after ${options.timeout} s. The map ${result.stoppedIn ?? map.name} was being solved.`,
      };
    const impossible =
      compilation.maps.find(({ name }) => name === lowerMapAtFault(result.failure)?.name) ?? map;
    const need =
      impossible === map
        ? ''
        : `The map ${printable(map.name)} needs the map ${printable(impossible.name)}, which is impossible.\n`;
    const proof = explainImpossible(
      compilation,
      impossible,
      result.origin && { origin: result.origin, size: result.size },
    );
    return { status: EXIT.invalid, notes: need + formatDiagnostics(file, compilation.sources, proof) };
  }
}
