import { batch, signal } from '@preact/signals';
import { describeStep } from '../../../language/words/solving.js';
import type { SceneMap } from '../../../server/protocol.js';
import {
  type Box,
  inputsOfMap,
  mapsBelow,
  type RulesJson,
  type SolveEvent,
  type SolverSettings,
} from '../../../solver/index.js';
import { seedOf } from '../state/choices.js';
import { isAsFrozen, latestStage, rememberStages, unretouchedCells } from './history.js';
import type { Command, Report, RunReport } from './messages.js';
import { startWork } from './pool.js';

/** For how many steps an event stays in the picture. */
const EVENT_STEPS = 12;
const STEP_MILLISECONDS = 30;

export interface RunSpec {
  readonly rules: RulesJson;
  readonly map: SceneMap;
  /** All of the file's maps, of which this one may need some. */
  readonly maps: readonly SceneMap[];
  readonly seed: number;
  readonly settings: SolverSettings;
  /** Of an endless map. */
  readonly window?: Box;
  /** A run goes step by step when this is set. Each new value starts it again. */
  readonly watch?: number;
}

/** The maps that one needs, each after its own needs. */
export const neededBy = (top: SceneMap, maps: readonly SceneMap[]): { map: SceneMap; isLayer: boolean }[] =>
  mapsBelow(top, maps, ({ layout }) => inputsOfMap(layout));

export const stackOf = ({ map, maps }: Pick<RunSpec, 'map' | 'maps'>): SceneMap[] => [
  ...neededBy(map, maps).map((lower) => lower.map),
  map,
];

/** Of all that the cells depend on. The maps below have the seeds that their own cards show. */
export function keyOf(
  which: 'key' | 'unretouchedKey' | 'linesKey',
  { map, maps, seed, settings, window }: Omit<RunSpec, 'rules'>,
): string {
  const { algorithm = 'poms', ...options } = settings;
  const below = neededBy(map, maps).map((lower) => [lower.map[which], seedOf(lower.map), lower.map.settings]);
  return JSON.stringify([map[which], seed, algorithm, options, below, window]);
}

export class Run {
  readonly report = signal<RunReport | undefined>(undefined);
  readonly failure = signal<string | undefined>(undefined);
  /** The current block, and what happened in the last few steps. */
  readonly events = signal<readonly SolveEvent[]>([]);
  readonly isPlaying = signal(false);
  /** Of a watched run. */
  readonly latestStep = signal({ number: 0, deeds: '' });
  users = 0;
  private command?: (command: Command) => void;
  /** The key of the first stage of each map below. */
  private starts: readonly string[] = [];
  private block?: SolveEvent;
  private recent: (readonly SolveEvent[])[] = [];
  private isStepping = false;

  /** `stages` are the keys of `history.ts`. */
  constructor(
    private readonly spec: RunSpec,
    private readonly stages: readonly string[],
  ) {}

  /** The same for runs that differ in their retouching alone. */
  get origin(): string {
    return this.stages[0];
  }

  /** Whether it has strokes to carry out, in any layer. Recorded ones do not count. */
  get isRetouched(): boolean {
    return this.stages.length > 1;
  }

  get isOver(): boolean {
    return this.report.value?.outcome !== undefined || this.failure.value !== undefined;
  }

  /** Whether it ended with just what the frozen files of another spec hold, under the same lines. */
  isRecordedIn(spec: RunSpec): boolean {
    const report = this.report.peek();
    const below = report?.outcome?.below ?? [];
    return (
      report?.outcome?.status === 'solved' &&
      keyOf('linesKey', spec) === keyOf('linesKey', this.spec) &&
      stackOf(spec).every(({ layout }, index) => isAsFrozen(layout, below.at(index)?.cells ?? report.cells))
    );
  }

  start(): void {
    if (this.command) return;
    const { rules, map, maps, seed, settings, watch, window } = this.spec;
    const needed = neededBy(map, maps);
    this.starts = needed.map(({ map: lower }) =>
      keyOf('unretouchedKey', { map: lower, maps, seed: seedOf(lower), settings: lower.settings }),
    );
    const known = this.report.peek();
    if (known) return rememberStages(this.stages, this.starts, known);
    const below = needed.map(({ map: lower, isLayer }, index) => ({
      name: lower.name,
      layout: lower.layout,
      settings: lower.settings,
      seed: seedOf(lower),
      isLayer,
      cells: unretouchedCells(this.starts[index]),
    }));
    this.command = startWork(
      rules,
      {
        type: 'solve',
        below,
        layout: window ? { ...map.layout, size: window.size } : map.layout,
        window: window && {
          origin: window.origin,
          world: keyOf('key', { ...this.spec, window: undefined }),
        },
        seed,
        settings,
        isWatched: watch !== undefined,
        resumed: watch === undefined && this.isRetouched ? latestStage(this.stages) : undefined,
      },
      (report) => this.receive(report),
    );
    // The first step clears the picture.
    if (watch !== undefined) this.step();
  }

  play(isPlaying: boolean): void {
    this.isPlaying.value = isPlaying;
    if (isPlaying) this.step();
  }

  step(): void {
    if (!this.isStepping) this.command?.('step');
    this.isStepping = true;
  }

  end(command: 'stop' | 'drop'): void {
    this.isPlaying.value = false;
    this.command?.(command);
  }

  private receive(report: Report): void {
    if (report.type === 'failed') this.failure.value = report.message;
    if (report.type !== 'run') return;
    this.isStepping = false;
    if (!this.spec.map.layout.isEndless) rememberStages(this.stages, this.starts, report);
    this.block = report.events.findLast(({ kind }) => kind === 'block') ?? this.block;
    this.recent = [
      ...this.recent.slice(1 - EVENT_STEPS),
      report.events.filter(({ kind }) => kind !== 'block'),
    ];
    batch(() => {
      if (this.spec.watch !== undefined)
        this.latestStep.value = {
          number: this.latestStep.value.number + 1,
          deeds: describeStep(this.report.value?.progress, report.progress, report.events),
        };
      this.report.value = report;
      this.events.value = report.outcome ? [] : [...this.recent.flat(), ...(this.block ? [this.block] : [])];
    });
    if (!report.outcome && this.isPlaying.value)
      setTimeout(() => this.isPlaying.value && this.step(), STEP_MILLISECONDS);
  }
}
