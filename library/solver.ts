/** `tilewright/solver`: generation from compiled rules, for browsers and games. It needs neither Node nor Langium. */
export { generate, openWorld } from './generate.js';
export type {
  CompiledRules,
  GeneratedMap,
  GenerateOptions,
  Grid,
  MapObject,
  Parameter,
  Properties,
  PropertyValue,
  Progress,
  RequirementResult,
  Size,
  SolverName,
  TileValue,
  WindowOptions,
  World,
  WorldOptions,
} from './types.js';
