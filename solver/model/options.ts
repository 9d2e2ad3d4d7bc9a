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
  /** The strategies that have solved blocks most often come first. */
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
  /** A map of one block in which repair is stuck is made afresh. */
  startsAfresh: true,
  /** A map with `match weights` or `match sample` is repaired towards them, and not only drawn with a tilt. */
  matches: true,
  /** The shares of the tiles are brought back once the requirements hold. */
  restoresShares: true,
};

/** Work is in the unit of `Budget`. */
const SEARCH = {
  /** Rules with more tiles than `fewTiles` are helped to variety; with more than `manyTiles` they need fronts, and may streak. */
  fewTiles: 64,
  manyTiles: 256,
  /** The least threshold of propagation in a portfolio follows the number of tiles, within bounds. */
  tilesPerThreshold: 10,
  leastThreshold: 8,
  mostThreshold: 36,
  /** The work that a decided cell earns: so much for each tile of the threshold, up to the most. */
  allowancePerTile: 8,
  mostAllowance: 250,
  /** A search can save up what so many cells earn, and this share of its own. */
  headStart: 400,
  savedShare: 0.05,
  /** Cells this near a contradiction take part in it. So many failures there widen softening by a step; a smaller tail makes wide ones more common. */
  nearby: 2,
  failuresPerStep: 4,
  softeningTail: 1.5,
  /** Each blame adds this to the root of the divisor of a tile's weight. */
  blameStep: 0.01,
  /** A streak has so many cells, and its tile comes again after at most so many. */
  streakLength: 12,
  streakPeriod: 6,
  /** It is taken back with this many cells on each side, and each of its ends counts as so many contradictions. */
  streakReach: 4,
  streakBlame: 30,
  /** None is seen in a tile of this many times the mean weight, in a cell that had under this share of the tiles, or after so many reports. */
  streakWeight: 3,
  streakFreedom: 0.2,
  streakReports: 4,
  /** Combing is paid for until the search has spent this many times what all its cells earn. */
  combingCredit: 2,
  /** Weights are tilted while the variety is under this. */
  balancedVariety: 0.8,
};

const BLOCKS = {
  oneBlockCells: 100_000,
  /** For a flat map. A deep one has blocks and margins of about as many cells. */
  blockSide: 160,
  margin: 16,
  /** A block whose rim cannot be met gives up at this many times its margin. */
  widening: 8,
  tries: 7,
  /** A map with less variety is solved up to `richestOf` times, if it has so many cells for each tile. */
  variety: 0.75,
  richestOf: 4,
  cellsPerTile: 6,
  /** For the cells that a repeated pattern or a stroke leaves undecided. */
  gapTries: 31,
  gapAllowance: 600,
  gapSoftening: 6,
  /** Remodelling's blocks overlap, and shrink on failure, by the step. */
  remodelSide: 48,
  remodelStep: 2 / 3,
  /** If it changes under this share of the cells, a second sweep gets this many times the allowance. */
  barrenShare: 0.05,
  secondSweep: 6,
};

const REPAIR = {
  /** The dead ends that one move may back out of, and the most steps from its core that it changes. */
  backtracks: 24,
  widestMove: 15,
  /** A stroke changes no tile farther from it than this, if the tiles can be made to fit within that. */
  strokeReach: 8,
  /** The share of moves that take any operator, and how much of its record an operator keeps from one use to the next. */
  exploration: 0.1,
  operatorMemory: 0.97,
  /** After so many rounds without a new best, a proof is looked for. */
  roundsBeforeProof: 2,
  /** It gives up after so many, once they have also taken this much work for each cell, or the most. */
  idleRounds: 16,
  patientWork: 6000,
  mostPatientWork: 12e6,
  /** A map is then started afresh, so many times. Each try but the last has this share of that work. */
  freshStarts: 2,
  hastyPatience: 0.25,
  /** A round must lower the objective's cost by this share for another to follow. */
  leastGain: 0.02,
  /** One goal's work in a round, for each cell. */
  turnWork: 100,
  /** A move is judged by at least so many cells, and all those of a round by so many times the map. */
  leastSight: 256,
  mapsInSight: 8,
  /** For one fault in one round. */
  leastTries: 4,
  mostTries: 48,
  /** Harmful moves are this much rarer than idle rounds would have them; more so for a late constraint. */
  caution: 12,
  lateCaution: 96,
  /** A tile may lack this much of its share. */
  shareTolerance: 0.04,
  /** The cells that are compared as places for a tile. */
  candidates: 8,
  /** A dug way pays so much for a step that is open and for one that is not, and up to the noise on top. */
  walkingCost: 0.15,
  openingCost: 2,
  diggingNoise: 6,
  /** The share of dug ways that are asked to be of tiles that can be passed in every direction. */
  passageShare: 0.8,
  /** A count is spread over squares in which so many of its cells are due, of at least this side. */
  spreadDue: 3,
  spreadSide: 12,
};

/** They trade speed against the look of a map. None affects whether a map is valid or a proof is right. */
export const DEFAULT_OPTIONS = {
  ...SEARCH_SWITCHES,
  ...BLOCK_SWITCHES,
  ...REPAIR_SWITCHES,
  ...SEARCH,
  ...BLOCKS,
  ...REPAIR,
};
export type Options = Readonly<typeof DEFAULT_OPTIONS>;
