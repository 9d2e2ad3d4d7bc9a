import type { LayoutJson, RulesJson, SolverSettings } from '../solver/index.js';
import type { CompiledRules } from './types.js';

export interface StoredMap extends LayoutJson {
  readonly name: string;
  readonly seed: number;
  readonly settings: SolverSettings;
  readonly over?: string;
  /** Parallel to `requirements`. */
  readonly requirementTexts?: readonly string[];
}

/** The whole of the compiled format. docs/library.md describes it; a change to it needs a new format number. */
export interface RulesFile extends CompiledRules, RulesJson {
  readonly maps: readonly StoredMap[];
}
