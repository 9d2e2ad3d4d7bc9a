/** What the preview and its workers say to each other. This file holds types alone. */
import type {
  LayoutJson,
  LowerMap,
  Point,
  Progress,
  RulesJson,
  SolveEvent,
  SolveResult,
  SolverSettings,
  StackOptions,
  Taccl,
} from '../../../solver/index.js';

/** Starts use the rules that the worker was last sent. */
export type Start =
  | {
      readonly type: 'solve';
      readonly layout: LayoutJson;
      readonly seed: number;
      readonly settings: SolverSettings;
      readonly isWatched: boolean;
      readonly below: readonly (Omit<LowerMap, 'problem'> & { readonly layout: LayoutJson })[];
      readonly resumed?: StackOptions['resumed'];
      /** For an endless map: where the window starts, and a key for all that its world depends on. */
      readonly window?: { readonly origin: Point; readonly world: string };
    }
  | { readonly type: 'probe'; readonly layout: LayoutJson; readonly side: number; readonly tile: number };

/** `stop` ends a run and still reports its partial map; `drop` reports nothing. */
export type Command = 'step' | 'stop' | 'drop';

export type ToWorker =
  | { readonly type: 'rules'; readonly rules: RulesJson }
  /** How many cores each run may use from now on. */
  | { readonly type: 'share'; readonly cores: number }
  | ((Start | { readonly type: Command }) & { readonly id: number });

export interface RunReport {
  readonly type: 'run';
  readonly cells: Uint16Array;
  readonly progress: Progress;
  readonly events: readonly SolveEvent[];
  /** Time spent solving, without pauses. */
  readonly milliseconds: number;
  readonly outcome?: Omit<SolveResult, 'cells'>;
}

export type Report =
  | RunReport
  | { readonly type: 'probed'; readonly taccl: Taccl }
  | { readonly type: 'failed'; readonly message: string };
export type FromWorker = Report & { readonly id: number };
