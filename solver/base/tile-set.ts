/** One bit per tile. Sets that meet in an operation have the same length, and none is changed once shared. */
export type TileSet = Uint32Array;

export const wordsFor = (tileCount: number): number => Math.max(1, (tileCount + 31) >>> 5);
export const noTiles = (tileCount: number): TileSet => new Uint32Array(wordsFor(tileCount));

export function allTiles(tileCount: number): TileSet {
  const set = noTiles(tileCount).fill(0xffffffff, 0, tileCount >>> 5);
  if (tileCount & 31) set[tileCount >>> 5] = 2 ** (tileCount & 31) - 1;
  return set;
}

export function tileSetOf(tileCount: number, tiles: Iterable<number>): TileSet {
  const set = noTiles(tileCount);
  for (const tile of tiles) addTile(set, tile);
  return set;
}

export const hasTile = (set: TileSet, tile: number): boolean => (set[tile >>> 5] & (1 << tile)) !== 0;

export function addTile(set: TileSet, tile: number): void {
  set[tile >>> 5] |= 1 << tile;
}

export function addTiles(set: TileSet, added: TileSet): void {
  for (let word = 0; word < set.length; word++) set[word] |= added[word];
}

export function removeTiles(set: TileSet, removed: TileSet): void {
  for (let word = 0; word < set.length; word++) set[word] &= ~removed[word];
}

export const union = (a: TileSet, b: TileSet): TileSet => a.map((bits, word) => bits | b[word]);
export const intersection = (a: TileSet, b: TileSet): TileSet => a.map((bits, word) => bits & b[word]);
export const difference = (a: TileSet, b: TileSet): TileSet => a.map((bits, word) => bits & ~b[word]);
export const isEmpty = (set: TileSet): boolean => set.every((bits) => bits === 0);
export const intersects = (a: TileSet, b: TileSet): boolean => a.some((bits, word) => (bits & b[word]) !== 0);
export const sameTiles = (a: TileSet, b: TileSet): boolean => a.every((bits, word) => bits === b[word]);

export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** 1 when any bit is set, without a branch. */
export const isSet = (bits: number): number => (bits | -bits) >>> 31;

export function bitCount(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export const countTiles = (set: TileSet): number => set.reduce((count, bits) => count + bitCount(bits), 0);

export function listTiles(set: TileSet): number[] {
  const tiles: number[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word] | 0; bits !== 0; bits &= bits - 1) tiles.push(word * 32 + lowestBit(bits));
  }
  return tiles;
}

export function hashTiles(set: TileSet): number {
  let hash = 0;
  for (let word = 0; word < set.length; word++)
    hash = Math.imul(hash ^ (hash >>> 15) ^ set[word], 0x9e3779b1) + 1;
  return hash;
}

/** By any value that a cell of a map can have: 1 for these tiles. */
export function flagsOf(tiles: Iterable<number>): Uint8Array {
  const flags = new Uint8Array(1 << 16);
  for (const tile of tiles) flags[tile] = 1;
  return flags;
}
