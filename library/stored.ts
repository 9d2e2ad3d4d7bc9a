import type { Parameter } from './types.js';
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

/** A number in the maps that follows a parameter, as (value + offset) / divisor. */
export interface Slot {
  /** From the list of maps. */
  readonly path: readonly (string | number)[];
  readonly offset?: number;
  readonly divisor?: number;
}

export interface StoredParameter extends Parameter {
  /** Absent where the maps depend on it in a way that slots cannot say. */
  readonly slots?: readonly Slot[];
}

/** The whole of the compiled format. docs/library.md describes it; a change to it needs a new format number. */
export interface RulesFile extends CompiledRules, RulesJson {
  readonly maps: readonly StoredMap[];
  readonly params?: readonly StoredParameter[];
  /** By tile: its name, if it is an object. */
  readonly objectNames?: readonly (string | null)[];
}
