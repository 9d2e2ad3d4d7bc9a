import { Prover } from '../analysis/prove.js';
import { type Box, boxContains, indexOf, perAxis, pointOf, type Size, volume } from '../base/geometry.js';
import { PAUSES } from '../base/limits.js';
import { atOnce, type Pausable } from '../base/pausable.js';
import { findFault, measuring } from '../check/check.js';
import { latticeOf } from '../lattice/lattice.js';
import type { Measurement } from '../model/measurement.js';
import type { Failure, Progress, SolveResult, SolveStatus } from '../model/outcome.js';
import { placeInWorld, UNDECIDED, withoutMarks } from '../model/problem.js';
import {
  copyPatch,
  inPhase,
  overlapOf,
  type PlacedCells,
  reframed,
  relativeTo,
  widened,
} from '../model/world-regions.js';
import type { Running } from '../runs/stack.js';
import { windowsToAnalyze } from './analyzed-windows.js';
import { tiesOf } from './passes.js';
import type { UsedChunks, World } from './world.js';

/** Makes one window of a world, and checks it. */
export class WindowRun implements Running {
  result?: SolveResult;
  readonly waitingFor = undefined;
  work = 0;
  private readonly window: PlacedCells;
  /** The layers that it lies over, as far as they are made. */
  private readonly under: {
    readonly name: string;
    readonly cells: Uint16Array;
    readonly size: Size;
    readonly isLayer: boolean;
  }[] = [];
  private readonly steps: Pausable<void>;
  private readonly used: UsedChunks = new Map();
  private decided = 0;

  constructor(
    private readonly world: World,
    box: Box,
    private readonly illustrates = false,
  ) {
    this.window = { box, cells: new Uint16Array(volume(box.size)).fill(UNDECIDED) };
    this.steps = this.run();
  }

  step(work: number): SolveResult | undefined {
    for (const until = this.work + work; !this.result && this.work < until; this.work += PAUSES.work)
      this.steps.next();
    return this.result;
  }

  cancelling(): Pausable<SolveResult> {
    return atOnce(this.result ?? this.end('cancelled'));
  }

  progress(): Progress {
    return { decided: this.decided, total: this.window.cells.length, contradictions: 0 };
  }

  snapshot(): Uint16Array {
    return withoutMarks(this.window.cells.slice());
  }

  private *run(): Pausable<void> {
    const { window, world } = this;
    // From the bottom up, so that the map at fault is named and not one that needs it.
    for (const { name, world: each } of [...world.below, { name: undefined, world }]) {
      const obstacle = yield* each.planning();
      if (obstacle || (yield* each.isImpossibleNear(window.box)))
        return this.fail(name, 'unsatisfiable', obstacle);
    }
    const layers = world.below.filter(({ isLayer }) => isLayer);
    for (const { name } of layers)
      this.under.push({ name, cells: window.cells.slice(), size: window.box.size, isLayer: true });
    for (const part of world.partsOf(window.box)) {
      for (const [index, layer] of layers.entries())
        copyPatch(yield* layer.world.read(part, this.used), {
          box: window.box,
          cells: this.under[index].cells,
        });
      copyPatch(yield* world.read(part, this.used), window);
      this.decided += volume(part.size);
    }
    const failed = layers.find((_, index) => this.under[index].cells.includes(UNDECIDED));
    if (failed)
      return (yield* this.isImpossible(failed.world))
        ? this.fail(failed.name, 'unsatisfiable')
        : this.fail(failed.name, 'gave-up', { kind: 'budget' });
    if (window.cells.includes(UNDECIDED)) return yield* this.giveUp({ kind: 'budget' });
    yield* this.check();
  }

  private *giveUp(failure: Failure, measurements?: Measurement[]): Pausable<void> {
    if (yield* this.isImpossible(this.world)) this.end('unsatisfiable', undefined, measurements);
    else this.end('gave-up', failure, measurements);
  }

  private *isImpossible({ problem }: World): Pausable<boolean> {
    for (const part of windowsToAnalyze(problem, this.window.box))
      if (yield* new Prover(part).isImpossible()) return true;
    return false;
  }

  /** Ends for the fault of the map below with this name, or of its own. */
  private fail(map: string | undefined, status: SolveStatus, failure?: Failure): void {
    const ending = { ...this.window.box, status, failure, hotspots: [], measurements: [] };
    this.end(status, map === undefined ? failure : { kind: 'lower-map', map, ending });
  }

  /** Requirements are judged with as much round the window as they can see. */
  private *check(): Pausable<void> {
    const { window, world } = this;
    const { sight } = tiesOf(world.problem);
    const near = widened(window.box, sight);
    const around = reframed(window, inPhase(near, latticeOf(world.problem.rules)));
    for (const part of sight > 0 ? world.partsOf(near) : [])
      if (volume(overlapOf(part, window.box).size) < volume(part.size))
        copyPatch(yield* world.read(part, this.used), around);
    const part = yield* world.cutout(around.box, window.box, this.used);
    const fault = yield* findFault(part, withoutMarks(around.cells));
    if (fault)
      throw new Error(
        `The solver made a map that breaks the rules at ${placeInWorld(part, fault).join(', ')}.`,
      );
    const measurements = (yield* measuring(part, around.cells, this.illustrates)).map((measurement) =>
      this.inWindow(measurement, around.box),
    );
    if (measurements.every(({ isMet }) => isMet)) this.end('solved', undefined, measurements);
    else yield* this.giveUp({ kind: 'unmet' }, measurements);
  }

  private inWindow({ faults, lit, ...measurement }: Measurement, around: Box): Measurement {
    const { box } = this.window;
    const { origin } = relativeTo(around, box);
    const points = faults.map((cell) => perAxis((axis) => pointOf(cell, around.size)[axis] - origin[axis]));
    return {
      ...measurement,
      faults: points
        .filter((point) => boxContains({ origin: [0, 0, 0], size: box.size }, point))
        .map((point) => indexOf(point, box.size)),
      lit: lit && Uint8Array.from(reframed({ box: around, cells: Uint16Array.from(lit) }, box).cells),
    };
  }

  private end(status: SolveStatus, failure?: Failure, measurements: Measurement[] = []): SolveResult {
    const {
      box: { origin, size },
      cells,
    } = this.window;
    const below = this.under.map((layer) => ({ ...layer, cells: withoutMarks(layer.cells) }));
    return (this.result = {
      status,
      failure,
      origin,
      size,
      seed: this.world.seed,
      cells: withoutMarks(cells),
      below,
      measurements,
      hotspots: [],
      recoveries: [],
    });
  }
}
