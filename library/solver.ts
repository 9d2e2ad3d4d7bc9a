/** `tilewright/solver`: generation from compiled rules, for browsers and games. It needs neither Node nor Langium. */
export { generate } from './generate.js';
export type {
  CompiledRules,
  GeneratedMap,
  GenerateOptions,
  Progress,
  RequirementResult,
  Size,
  SolverName,
  TileValue,
} from './types.js';
