/** What bounds the solver's memory and its hold on a thread. Work is in the unit of `Budget`. */

export const MEMORY = {
  /** A block takes about 80 bytes a cell. */
  blockCells: 1 << 21,
  /** The start state of a larger map is condensed. */
  condensedCells: 1 << 17,
  /** A larger map is matched to its weights by the search alone. */
  matchedCells: 1 << 24,
  /** The domain table is collected at either limit. A larger one hits a little more, but leaves the processor's cache. */
  tableBytes: 40 << 20,
  domains: 110_000,
  laneBytes: 1 << 30,
  /** The solver `spheres`: what it keeps of its spheres, and of chances at four bytes each. */
  sphereBytes: 64 << 20,
  chances: 1 << 26,
  hotspots: 4096,
  /** Of an endless map, at two bytes each. */
  cachedCells: 1 << 22,
} as const;

export const PAUSES = {
  /** Between looks at the clock. Work is forty times slower before the engine has optimised it. */
  work: 1024,
  /** Between breaks for the thread. */
  milliseconds: 10,
} as const;

export const THREADS = {
  /** Few maps have more tries that can be made at once, and each thread takes some 60 MB. */
  most: 8,
  /** A run that ends sooner would gain nothing from starting one. */
  afterMilliseconds: 150,
} as const;
