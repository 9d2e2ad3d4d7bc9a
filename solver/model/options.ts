/** Techniques of the search within one block. `npm run bench -- ablate` shows what each switch buys. */
export const SEARCH_SWITCHES = {
  /** A tile that led to a contradiction is ruled out for its cell, before anything is softened. */
  refutes: true,
  /** The cells of a contradiction are decided next. */
  bumps: true,
  /** Tiles that often lie round contradictions are drawn less. */
  blames: true,
  /** A line of tiles that cannot end is taken back. */
  combs: true,
  /** While a map lacks variety, tiles that it has too few of are drawn more. */
  balances: true,
  /** A solved map that lacks variety is tried again. */
  enriches: true,
  /** Cells are decided along a front. */
  leans: true,
  /** Propagation stops at cells that still have many tiles. */
  limitsPropagation: true,
  /** A block that stalls is tried again, with the portfolio's next strategy. */
  restarts: true,
  /** If no strategy solves a map, a dull valid one is remodelled. */
  remodels: true,
};

/** Techniques that matter on maps of several blocks. */
export const BLOCK_SWITCHES = {
  /** The strategy that solved a block moves forward in the portfolio. */
  promotes: true,
  /** A block looks ahead to the map's far edges. */
  foresees: true,
  /** Decided cells narrow those far from them. */
  farInfluence: true,
  /** A dull map may be made by a sweep that takes one plain tile wherever it can. */
  favors: true,
};

export const REPAIR_SWITCHES = {
  /** A move grows to every cell that it rules out, such as a whole piece. */
  growsMoves: true,
  /** A move may draw its surroundings afresh. */
  redraws: true,
  /** A move may take a tile elsewhere. */
  relocates: true,
  /** A constraint that a move harms may repair that before the move is judged. */
  followsUp: true,
  /** When nothing else helps, a move that does harm is taken. */
  takesRisks: true,
  /** Moves that harm the objective least come first. */
  prefersGentle: true,
  /** The shares of the tiles are brought back once the requirements hold. */
  restoresShares: true,
};

export const DEFAULT_OPTIONS = {
  ...SEARCH_SWITCHES,
  ...BLOCK_SWITCHES,
  ...REPAIR_SWITCHES,
  moveToFront: false,
  log: false,
  allowancePerTile: 8,
  tilesPerThreshold: 10,
  port: '',
  remodelPort: undefined as string | undefined,
  startPort: undefined as string | undefined,
  startSoft: 6,
  startAllowance: 1000,
  startTries: 16,
  fewTiles: 64,
  manyTiles: 256,
  leastThreshold: 8,
  mostThreshold: 36,
  allowance: 250,
  headStart: 400,
  savedShare: 0.05,
  restartGrowth: 1.3,
  marginGrowth: 1.4,
  tries: 7,
  gate: 0.8,
  variety: 0.75,
  richestOf: 3,
  cellsPerTile: 6,
  softeningTail: 1.5,
  failuresPerStep: 4,
  nearby: 2,
  blameStep: 0.01,
  streakLength: 8,
  streakBlame: 30,
  streakWeight: 3,
  streakFreedom: 0.2,
  streakReports: 3,
  oneBlockCells: 100_000,
  blockSide: 160,
  margin: 16,
  remodelSide: 48,
  remodelStep: 2 / 3,
  barrenShare: 0.05,
  backtracks: 24,
  exploration: 0.1,
  widestMove: 15,
  operatorMemory: 0.97,
  idleRounds: 16,
  leastGain: 0.02,
  roundsBeforeProof: 2,
  turnWork: 100,
  patientWork: 6000,
  mostPatientWork: 12e6,
  leastSight: 256,
  mapsInSight: 8,
  leastTries: 4,
  mostTries: 48,
  caution: 12,
  gentleHarm: 0.04,
  shareTolerance: 0.04,
  candidates: 8,
  walkingCost: 0.15,
  openingCost: 2,
  diggingNoise: 6,
  passageShare: 0.8,
  spreadDue: 3,
  spreadSide: 12,

  stuck: 1e9,
};
export type Options = Readonly<typeof DEFAULT_OPTIONS>;
