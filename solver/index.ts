/** All that the other layers may use of the solver. docs/code-map.md has the layers inside it. */

export { toBase64, toLatin1 } from './base/base64.js';
export { takeBreak, takeFirstBreak, withBreaks } from './base/breaks.js';
export { Budget } from './base/budget.js';
export { cellsOf, coverWithBoxes } from './base/cell-boxes.js';
export {
  AXES,
  type Axis,
  axisOf,
  type Box,
  boxContains,
  boxesOver,
  boxesOverlap,
  boxRound,
  clamp,
  DOWN,
  EAST,
  EVERYWHERE,
  FACE_NAMES,
  FACES,
  grown,
  indexOf,
  isForward,
  type Mask,
  modulo,
  type Motion,
  MOTIONS,
  NORTH,
  opposite,
  perAxis,
  type Point,
  pointOf,
  type Region,
  regionOfBox,
  regionsOverlap,
  resolveRegion,
  resolveSpan,
  sameCells,
  type Side,
  type Size,
  SOUTH,
  type Span,
  stepOf,
  UP,
  volume,
  WEST,
  WHOLE_AXIS,
} from './base/geometry.js';
export { MEMORY, PAUSES } from './base/limits.js';
export { describePoint, describeSize, formatCount, inMap } from './base/numbers.js';
export { finish, type Pausable } from './base/pausable.js';
export { type Raster, rasterOf, sourceCell } from './base/raster.js';
export {
  boxesOfRegion,
  cellCountOf,
  forEachIndexOf,
  hasMask,
  maskedRegion,
  regionContains,
  regionsByValue,
} from './base/regions.js';
export {
  addTile,
  addTiles,
  allTiles,
  countTiles,
  difference,
  hashTiles,
  hasTile,
  intersection,
  intersects,
  isEmpty,
  listTiles,
  noTiles,
  removeTiles,
  sameTiles,
  type TileSet,
  tileSetOf,
  union,
  wordsFor,
} from './base/tile-set.js';

export { GRID_NAMES } from './lattice/grids.js';
export { type Exit, Lattice, latticeOf, onGrid, type OnGrid, SQUARE } from './lattice/lattice.js';
export {
  composed,
  cosineAndSine,
  type Orientation,
  ORIENTATION_OF,
  orientVector,
  undoing,
  UPRIGHT,
} from './lattice/orientation.js';
export { goesOn, layOutPiece, type PieceCell } from './lattice/pieces.js';
export { relationOf } from './lattice/words.js';

export { changedSince, type FrozenMap, kindsByCell, NO_KIND, packKinds } from './model/frozen.js';
export { inputsOfMap, regionsOf, underAnyInputs } from './model/inputs.js';
export { inputsBeside, keptTogether, layersUnder, mapsBelow } from './model/layers.js';
export { type Measurement, reportsOf, type RequirementReport } from './model/measurement.js';
export { exitsAt } from './model/neighbors.js';
export { DEFAULT_OPTIONS } from './model/options.js';
export type {
  Ending,
  Failure,
  Obstacle,
  Progress,
  Recovery,
  SolveEvent,
  SolveResult,
  SolveStatus,
} from './model/outcome.js';
export {
  fromRuns,
  type LayoutJson,
  layoutToJson,
  problemFromJson,
  rulesFromJson,
  type RulesJson,
  rulesToJson,
} from './model/problem-json.js';
export {
  afterLines,
  type Boundary,
  BRIGHTEST,
  placeInWorld,
  type Problem,
  type Reroll,
  type Rules,
  type SamplePatches,
  type SetupStep,
  sidesOf,
  type SoftConstraints,
  UNDECIDED,
  type WeightStep,
  withLinesDone,
} from './model/problem.js';
export {
  type Bounds,
  cellsWanted,
  type Count,
  intervalOf,
  type Journey,
  type Lines,
  type Mover,
  PART_MEASURES,
  type PartsHave,
  type Requirement,
  type Spots,
  type Symmetry,
  type Tiles,
  type Walk,
} from './model/requirement.js';
export { buildRules, countPairs, mayTouch, neighborsOf } from './model/rules.js';
export {
  type Algorithm,
  ALGORITHMS,
  CELL_ORDERS,
  INNER_SOLVERS,
  type Interval,
  SCHEDULES,
  type SolverSettings,
} from './model/settings.js';
export { strokeOrder } from './model/stroke-order.js';
export {
  boxInWorld,
  cutOut,
  FARTHEST,
  overlapOf,
  regionIn,
  relativeTo,
  stepsIn,
  widened,
} from './model/world-regions.js';

export { coarsestFrame } from './propagation/condensed-frame.js';
export { DomainTable } from './propagation/domain-table.js';
export { Frame, linkCells, NO_CELL } from './propagation/frame.js';
export { applyStep, blankCells, cellsAgainst } from './propagation/setup.js';
export { settledStart, StartState } from './propagation/start-state.js';

export { compareFrequencies, distanceFromWeights, type Frequencies } from './weights/frequencies.js';

export type { Evidence } from './requirements/kind.js';

export type { Clash, Deduction } from './analysis/chain.js';
export type { CountingProof } from './analysis/counting.js';
export { type EndlessStructure, findEndlessStructure } from './analysis/flow.js';
export { TACCL } from './analysis/limits.js';
export { minimalSubset } from './analysis/minimal-subset.js';
export { probeProblem } from './analysis/probe.js';
export {
  type Proof,
  prove,
  proveByPropagation,
  proveByRequirements,
  reprove,
  type Verdict,
} from './analysis/prove.js';
export {
  glanceAtTaccl,
  joinHalves,
  measureTaccl,
  recommendedBlock,
  type Taccl,
  type TacclFigures,
  unmeasuredTiles,
} from './analysis/taccl.js';

export { isOneBlock } from './algorithms/automatic.js';
export { PUBLISHED } from './algorithms/published.js';

export { boxesToAnalyze, toAnalyze, windowsToAnalyze } from './endless/analyzed-windows.js';
export { findBackground } from './endless/background.js';
export { tiesOfRequirement } from './endless/passes.js';
export { WindowRun } from './endless/window.js';
export { World } from './endless/world.js';

export { BlockPool, type StartThread, threadsFor } from './blocks/block-pool.js';
export { Helper, type Order, type Report } from './blocks/helper.js';

export type { LowerMap, Running, StackOptions } from './runs/stack.js';
export { spendOn, type Trial, trialSolve } from './runs/trial.js';

export { runToEnd, solve, type SolveOptions, startSolving, stepFor } from './solve.js';
