import type { Size } from './geometry.js';
import type { Tactics, Variation } from './search/tactics.js';
import type { Interval } from './settings.js';

/** No order suits all rules, and a failed try is cheap, so the automatic solver tries several of these in turn. */
const VARIATIONS = {
  neutral: { noise: 0.1, horizon: 64, allowance: 200, tolerance: 0.025 },
  winding: { drift: { way: { patch: 14 }, slope: 0.2 }, noise: 0.1, horizon: 32, allowance: 400 },
  /** A block that is filled by a straight front shows among its neighbours, so this comes before any. */
  farsighted: { drift: { way: { patch: 14 }, slope: 0.2 }, noise: 0.1, horizon: 96, allowance: 400 },
  ring: { drift: { way: 'outwards', slope: 0.1 }, noise: 0.1, horizon: 64, allowance: 200 },
  outwards: { drift: { way: 'outwards', slope: 0.02 }, noise: 0.1, horizon: 40, allowance: 200 },
  southwards: { drift: { way: [0, 1], slope: 0.06 }, noise: 0.1, horizon: 96, allowance: 200 },
  diagonal: { drift: { way: [1, 1], slope: 0.06 }, noise: 0.1, horizon: 48, allowance: 150 },
  rows: { drift: { way: [0, 1], slope: 0.5 }, noise: 0.1, horizon: 64, allowance: 100 },
  columns: { drift: { way: [1, 0], slope: 0.5 }, noise: 0.1, horizon: 64, allowance: 100 },
  scattered: { noise: 1, horizon: 96, allowance: 200 },
  remodelling: { noise: 1, horizon: 96, allowance: 300, isHasty: true },
} as const satisfies Record<string, Variation>;

/**
 * Every number that trades speed, memory and the look of a map against each other. None affects whether a map is valid
 * or a proof is right. Work is in the unit of `Budget`. `flat` is for maps of one layer, and `deep` for the others.
 */
export const TUNING = {
  memory: {
    /** A block takes about 80 bytes a cell. */
    blockCells: 1 << 21,
    /** The start state of a larger map is condensed. */
    condensedCells: 1 << 17,
    /** The domain table is collected at either limit. A larger one hits a little more, but leaves the processor's cache. */
    tableBytes: 40 << 20,
    domains: 110_000,
    /** A table that outgrows this is given all its room at once. Memory costs nothing until it is written, and copying writes it. */
    smallTableBytes: 1 << 20,
    /** That room includes what a table grows by before the search next looks at its limits. */
    overrunBytes: 8 << 20,
    /** Intersections are remembered in a table of up to 2 to this power entries. */
    meetBits: 17,
    /** Sets of tiles with up to this many words are stored whole. At most 30. */
    unpackedWords: 24,
    laneBytes: 1 << 30,
    /** The solver `spheres`: what it keeps of its spheres, and of chances at four bytes each. */
    sphereBytes: 64 << 20,
    chances: 1 << 26,
    hotspots: 4096,
  },
  pauses: {
    /** Between looks at the clock. Work is forty times slower before the engine has optimised it. */
    work: 1024,
    /** Between breaks for the thread. */
    milliseconds: 10,
    /** The start state of a whole map is laid out so many cells at a time. */
    stripCells: 1 << 16,
  },
  search: {
    /** Work between looks at the budget. */
    slice: 64,
    /** The support of up to this many tiles is quicker found from them than from what was removed. */
    fewTiles: 32,
    /** A search starts with credit for this share of its cells, and may spend as much without getting further. */
    credit: 0.25,
    /** Small blocks are given the credit of this many cells. */
    leastCells: 256,
    /** A hasty search may be stuck for less: the credit of these cells, and a share of the work that a new try would repeat. */
    hasty: { credit: 0.04, leastCells: 640, sunkShare: 0.7 },
    /** Contradictions are counted as if this many cells were decided already, so that a few early ones end nothing. */
    headStart: 2048,
    /** Tiles this near a contradiction are blamed. Each time, the step is added to the root of their weight's divisor. */
    blameReach: 2,
    blameStep: 0.01,
  },
  softening: {
    /** So many softenings within `nearby` cells widen the reach by one step. */
    failuresPerStep: 4,
    nearby: 3,
    /** Undecided cells this much further out are reset too: they were narrowed by tiles that are now gone. */
    fringe: 2,
    /** Smaller makes far reaches more common. */
    tail: 1.5,
  },
  /** A quick TACCL, from a few tiles in a small probe, says whether influence is short. */
  reach: { tiles: 16, work: 1_000_000, probe: { flat: 24, deep: 12 } },
  /** Influence that outruns the condensed start state is followed in chunks, for this much work a cell. */
  farInfluence: { chunk: [128, 128, 16] as Size, workPerCell: 24 },
  blocks: {
    /** A map of up to this many cells is one block. */
    oneBlockCells: 100_000,
    /** The longest side of a block and its widest margin. `low` maps have up to `lowDepth` layers. */
    flat: { side: 160, margin: 16 },
    low: { side: 96, margin: 12 },
    deep: { side: 40, margin: 8 },
    lowDepth: 8,
  },
  threads: {
    /** Few maps have more tries that can be made at once, and each thread takes some 60 MB. */
    most: 8,
    /** A run that ends sooner would gain nothing from starting one. */
    afterMilliseconds: 150,
    /** So many of the coming blocks, and of a block's further tries, may be started early. */
    lookahead: 16,
    retries: 4,
  },
  automatic: {
    variations: VARIATIONS,
    /** Rules with up to this many tiles are cheap to propagate in full. */
    fewTiles: 64,
    /** A map of one block starts afresh in each round. One of many has more to lose, so its blocks get several passes. */
    rounds: { oneBlock: 4, manyBlocks: 3 },
    passes: 3,
    /** When each variation has failed on a map of one block, these get another try, ranked by how far they came. */
    secondChances: [0, 1, 0, 2, 1, 0, 3, 0],
    /** They get none, and remodelling comes at once, if each left this share undecided and one tile fits this share. */
    hopeless: { leftShare: 0.25, fillerShare: 0.95 },
    /** With such a tile, a map of many blocks is remodelled after one pass at a block, unless so many cells are decided. */
    worthKeeping: 500_000,
    /** Remodelling that changes fewer of the cells has failed to grow anything. */
    barrenShare: 0.05,
    /** With more tiles than this, propagation is so dear that the horizon is brought nearer by a factor. */
    veryMany: { tiles: 2048, horizon: 0.7 },
    /** Each round may work this many times harder than the one before, and each try widens the margin. */
    patienceGrowth: 2.5,
    marginGrowth: 1.4,
    /** A try that leaves under this share was stopped by its rim and not by its order, so it is repeated in a much wider margin. */
    nearMiss: { leftShare: 0.03, growths: 4 },
    /** At least this many cells are taken from the far edge. A multiple of it is left out, which keeps patterns in step. */
    foresight: { flat: 12, deep: 4 },
    /** Going without can leave a later block no way out, so that comes late. */
    triesWithForesight: 8,
    /** The tactics that go first are replaced once their failures use up this lead. */
    longestLead: 4,
    startTries: 10,
    remodelledSide: { flat: 48, deep: 20 },
  },
  balance: {
    /** A tile's weight is multiplied by this power of its asked share over its share so far. */
    strength: 2 as number,
    /** Counts are as if each tile had this many more cells, so that chance tilts little. */
    doubt: 4,
    /** Decisions between two tilts, at least; and those that are remembered, for each tile of the rules. */
    period: 16,
    memory: 1000,
  },
  streaks: {
    /** They are looked for in rules with more tiles than this, and are so many cells long. */
    fewTiles: 256,
    length: 8,
    /** None is seen in a tile this many times the mean weight, in a cell that had under this share of the tiles, or after so many reports. */
    heavy: 3,
    freedom: 0.2,
    reports: 3,
    /** Each counts as this many contradictions where it began, and is softened this much wider each time that it comes back. */
    blame: 30,
    widening: 4,
    /** Their cost is no sign of a stall, up to so many times a search's allowance. */
    mostExcused: 1.5,
  },
  clumps: {
    /** What is left of a tile's weight for each step that it is out of place. */
    faint: 0.001,
    /** And of a piece of shore, for each side fewer than two that it turns to what is wanted. */
    averted: 0.1,
    /** The height of the fine noise, and of a pin's or an edge's pull, against that of the hills. */
    roughness: 0.3,
    pull: 1.6,
    samples: 4096,
    mostPins: 64,
  },
  variety: {
    /** A map is solved again with these variations, while its variety is under the figure for so many maps. Some rules allow no more. */
    retries: [0, 1, 3, 1, 0, 1, 3, 0, 1, 0, 1, 0],
    under: [0.75, 0.73, 0.7, 0.66, 0.655, 0.655, 0.655, 0.655],
    /** For its first tries, the figure for a map that was made by other tactics than the favourite, which tends to make the richest. */
    afterStall: { under: 0.88, tries: 2 },
    /** Rules that stay this plain after so many maps are meant to be, as those of buildings in open air are. */
    plain: { under: 0.6, tries: 2 },
    /** A smaller map cannot show its tiles. */
    cellsPerTile: 6,
    /** Regional weights are averaged over this many cells. */
    sampledCells: 4096,
  },
  /** The dull map that modifying in blocks starts from. */
  start: {
    longestPeriod: 6,
    searchWork: 200_000,
    chunk: { low: { side: 128, margin: 64 }, deep: { side: 32, margin: 16 } },
    /** What the patch leaves open is small but may need a large structure, so its search is patient and softens far. */
    tactics: {
      cells: 'entropy',
      noise: 1,
      horizon: 128,
      soften: [6, Infinity],
      learns: true,
      allowance: 8000,
    } as Tactics,
    /** Before that come tries that cost a tenth, and succeed half as often. */
    quick: { noise: 0.1, horizon: 32, allowance: 3000, tolerance: 0.25 },
    quickTries: 24,
    /** If mending fails, each front sweeps the map with each of so many fillers, which weighs this much more than any tile. */
    fronts: [
      VARIATIONS.southwards,
      VARIATIONS.southwards,
      VARIATIONS.diagonal,
      VARIATIONS.southwards,
      VARIATIONS.rows,
      VARIATIONS.southwards,
    ],
    fillers: 4,
    favor: 1e6,
    sweeping: { soften: [2, Infinity] as Interval, isHasty: true, tolerance: 0.004 },
  },
  published: {
    /** The least and the most that a block is when none is stated. */
    block: { flat: [32, 48], deep: [16, 24] },
    noise: 0.1,
    erosion: [0.1, 0.9] as Interval,
    failuresToFullErosion: 8,
    /** Erosion goes a layer deeper after so many blocks without a new best, and then starts shallow again. */
    blocksPerLayer: 4,
    mostLayers: 24,
    /** A block's work for each cell: full propagation costs by the tiles. And its contradictions, as in `Tactics`. */
    allowance: 1500,
    allowancePerTile: 12,
    tolerance: 0.02,
    /** See `Wave.horizon`. Without one, rules of thousands of tiles take fifteen times as long. */
    horizon: 256,
    /** Blocks without a new best before POMS gives up, besides one for each that the map holds. */
    patience: 600,
    /** The schedules count undecided cells by chunk. The biased ones choose among the first `front` in their order. */
    chunk: [8, 8, 8] as Size,
    front: 256,
    wfcTries: 20,
    wholeMapAllowance: 20_000,
  },
  /** Blocks step on by a share of their size. One that fails is tried in blocks that have shrunk to a share. */
  modify: {
    side: { flat: 16, deep: 8 },
    step: 2 / 3,
    shrink: 0.6,
    smallestBlock: 6,
    triesPerBlock: 2,
    startTries: 4,
  },
  /** Placements without a new best before it gives up. */
  greedy: { patience: 50_000, patiencePerCell: 30 },
  spheres: { radius: { flat: 3, deep: 2 }, noise: 1e-3 },
  mending: {
    /** A fault gets this many tries in a round, and more where there are so few that a survey costs more than they do. */
    tries: 4,
    mostTries: 48,
    cellsPerTry: 48,
    /** The radii that a punch grows through, and how many of them a first try may reach. */
    radii: [0, 1, 2, 3, 4, 6, 8, 11, 15],
    firstRadii: 3,
    /** Dead ends that the search of a punch may back out of, and the cells among which it chooses its next. */
    backtracks: 24,
    comparedCells: 512,
    /** A part that is dropped goes so many cells at a time. */
    instalment: 1024,
    /** Failures allowed to the further punches that undo the harm of a first. */
    followUps: 3,
    /** The cells that one judgement may look at: a round's worth is this many times the map, within these ends. */
    sight: { mapsPerRound: 8, least: 256, whenRestoring: 4096 },
    /** Rounds without a new best, and their work, that must both pass before it gives up. A small map gets less work. */
    patience: { rounds: 16, work: 12_000_000, workPerCell: 6000 },
    idleBeforeProof: 2,
    /** One requirement's turn ends after this much work, so that a hopeless one does not hold up the verdict. */
    turn: { work: 300_000, workPerCell: 100 },
    /** A punch that does one unit of harm is kept for sure after this many idle rounds and failed tries. */
    caution: 12,
    /** A cost in shares below this is no reason to look for a gentler punch. */
    gentle: 0.08,
  },
  /** `match weights`, once the search has done what it can. Work is for each cell, of at least `leastCells`. */
  matching: {
    /** A larger map has only the search's balance. */
    mostCells: 1 << 24,
    leastCells: 4096,
    /** It stops at this distance from the weights; or when a stretch of work gains less than a share of it; or at the end of its work. */
    closeEnough: 0.025,
    stretch: 50,
    worthwhile: 0.02,
    workPerCell: 1000,
    /** Tries between two looks at what is lacking. */
    batch: 24,
    /** The patches that are drawn afresh, and how many of mending's radii a placing may use. */
    radii: [3, 6, 10],
    placingRadii: 6,
    /** The share of tries by a method that is not the best, and of its record that is kept at each. */
    exploring: 0.1,
    memory: 0.97,
  },
  endless: {
    /** Blocks repeat at a multiple of this, which is at least so many margins. */
    period: { multiple: 32, margins: 2.5 },
    /** Where in its block a crossing starts to grow, and how strongly the order of cells leans. */
    growth: { crossingStart: 0.2, slope: 0.03 },
    /** How far a block along a seam reaches to each side: half the TACCL and a little, within these ends. */
    margin: { beyondReach: 3, least: 12, most: 16 },
    /** Of each block, and of mending it. */
    tries: 4,
    mendings: 2,
    /** A block that keeps failing is solved in parts of this share of its size. */
    shrink: 0.5,
    /** Two bytes each. */
    cachedCells: 1 << 22,
    /** The background is a small patch, searched for with this much work a size, or else a whole wrapped map: the first of
     * these sides that has this variety, or else the richest. A side that gives no map is not tried again. */
    background: {
      longestPeriod: 6,
      searchWork: 50_000,
      sides: [72, 36, 36, 36, 12] as readonly number[],
      variety: 0.65,
      solvingWork: 6_000_000,
    },
    /** Of so many backgrounds, the first is taken that leaves this share of the weight possible in the middle of a block, or else the best.
     * If that leaves too little, a whole map is tried. */
    liveliness: { candidates: 6, enough: 0.9, tooLittle: 0.6, side: 32 },
    /** The area over which the heights of clumps are sampled. */
    sampledSide: 4096,
    /** Analysis looks at so many windows of this side, round the cells that the setup names. */
    sites: { most: 16, side: 64 },
  },
  /** The seeds that are tried below a map that fails. */
  stack: { tries: 8 },
  retouching: {
    /** Of so many punches that work, the smallest is taken. */
    choices: 3,
    /** A larger group of wrong cells, or one that no punch puts right, is solved as a block with each of these margins. */
    mostPunched: 4096,
    margins: [12, 24, 24, 48, 96],
    rerolledSide: { flat: 64, deep: 20 },
  },
  /** Bringing the tiles' shares back once the requirements hold. */
  restoring: {
    /** It is not worth doing for a tile that lacks less than this share of its cells, or fewer than so many. */
    shortBy: 0.04,
    fewestCells: 4,
    /** It stops when fewer than `yield` of a batch of tries succeed, or after so many tries or so much work a cell. */
    batch: 400,
    yield: 0.02,
    triesPerCell: 1,
    workPerCell: 100,
    leastWork: 1_000_000,
  },
  digging: {
    /** What a step costs: on a way that is there, on one when a shortcut is wanted, into a tunnel, and on in it. */
    walking: 0.15,
    shortcut: 1.5,
    opening: 2,
    onward: 0.3,
    straight: 1.8,
    /** Up to this much is added to each step that is dug, which makes ways wind. */
    noise: 6,
    /** The share of ways that are dug with the tiles after `through` alone. The others may add ends. */
    passages: 0.8,
    /** Parts up to this size may be dropped for what digging added. Others only after so many failed tries. */
    largestErased: 48,
    triesBeforeErasing: 20,
  },
  /** A count spreads over chunks that are each due at least `due` cells. It picks the neediest of a few cells. */
  counting: { due: 3, shortestSide: 12, rivals: 8, draws: 64 },
  proof: {
    /** What a run spends on one, after its first failures. */
    work: 3_000_000,
    windowSides: [2, 3, 4, 5, 6, 8] as readonly number[],
    stripWidths: [1, 2, 3] as readonly number[],
    neighborhood: [96, 96, 12] as Size,
    /** Maps up to this size are searched whole. Within the limits of a tiny one that ignores the budget. */
    smallMapCells: 400,
    tinyMap: { cells: 25, tiles: 6, workWithRequirements: 30_000_000 },
    /** A larger map is counted only if it has requirements. */
    countedCells: 1 << 21,
    /** The largest linear programmes, in unknowns and in inequalities. The simplex method's table is their product. */
    unknowns: 320,
    inequalities: 900,
    pivots: 4000,
    /** One programme cannot be paused, so it may take this share of the budget. A unit of work is so many cells of its table. */
    programmeShare: 0.08,
    tableCellsPerWork: 200,
    /** Failed tries at one block after which an unfinished trial counts as stalled. */
    stallsOfTrial: 4,
  },
  taccl: {
    flatProbes: [32, 64, 128],
    /** A probe of 16 before it could only stop the series where it ends anyway. */
    deepProbe: 32,
    /** Influence that covers more than this share of the way to the probe's edge is unbounded. */
    boundedShare: 0.75,
    /** The block that is recommended: this many times the TACCL, rounded up to a multiple. */
    blockFactor: 1.5,
    blockMultiple: 8,
    /** With so many tiles it takes seconds: the editor shows a first glance, and the command line uses two threads. */
    manyTiles: 600,
    glancedTiles: 4,
    /** Tiles with more neighbours than this on a side are not alike for being neighbours. */
    fewNeighbors: 3,
    /** Following one tile of news costs about as much as going through this many without looking. */
    costOfNews: 10,
  },
} as const;

/** The entry for a map of this size. */
export const byDepth = <T>({ flat, deep }: { readonly flat: T; readonly deep: T }, size: Size): T =>
  size[2] > 1 ? deep : flat;
