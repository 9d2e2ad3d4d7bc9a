/**
 * The inner loops of the TACCL, in AssemblyScript. solver/analysis/lanes.ts lays out the memory and drives them.
 *
 * A page is one cell in 128 experiments at once, each in one bit (lane) of a vector. It holds the lanes in which the
 * cell has changed; for each tile, the lanes in which the cell has lost it; and a bit for each tile whose loss the
 * neighbours have not heard of, which is its news.
 */

/** What passes between a cell (here) and its neighbour on one side (there). All but the counts are addresses. */
@unmanaged
class Side {
  hereCount: i32;
  thereCount: i32;
  /** By tile: its edge class. */
  classHere: usize;
  classThere: usize;
  /** By class here, the classes there that it supports; and beside each of those, the class here. */
  supportedStart: usize;
  supported: usize;
  supporting: usize;
  /** By class there: the tiles here that support it, and its own tiles. */
  supportersStart: usize;
  supporters: usize;
  membersStart: usize;
  members: usize;
}

let tileCount = 0;
let newsList: usize = 0;
/** By edge class. */
let goneHere: usize = 0;
let goneThere: usize = 0;
let lastVisit: usize = 0;
let visit = 0;

export function setUp(tiles: i32, list: usize, here: usize, there: usize, visits: usize): void {
  tileCount = tiles;
  newsList = list;
  goneHere = here;
  goneThere = there;
  lastVisit = visits;
}

function item(list: usize, index: i32): i32 {
  return load<i32>(list + (index << 2));
}

function setItem(list: usize, index: i32, value: i32): void {
  store<i32>(list + (index << 2), value);
}

function lanes(list: usize, index: i32): v128 {
  return v128.load(list + (index << 4));
}

function setLanes(list: usize, index: i32, value: v128): void {
  v128.store(list + (index << 4), value);
}

function narrowLanes(list: usize, index: i32, value: v128): void {
  setLanes(list, index, v128.and(lanes(list, index), value));
}

function lostOf(page: usize): usize {
  return page + 16;
}

function newsOf(page: usize): usize {
  return lostOf(page) + (tileCount << 4);
}

function wordCount(): i32 {
  return (tileCount + 31) >> 5;
}

function noteChange(page: usize, changed: v128): bool {
  setLanes(page, 0, v128.or(lanes(page, 0), changed));
  return v128.any_true(changed);
}

/** Gives every lane of a page the tiles of a set. */
export function startPage(page: usize, set: usize): void {
  setLanes(page, 0, i32x4.splat(0));
  const lost = lostOf(page);
  for (let tile = 0; tile < tileCount; tile++)
    setLanes(lost, tile, i32x4.splat(((item(set, tile >> 5) >>> tile) & 1) - 1));
  memory.fill(newsOf(page), 0, wordCount() << 2);
}

/** Moves up to `most` tiles of news to the list, clears all of it, and returns how many it moved. */
export function takeNews(page: usize, most: i32): i32 {
  const news = newsOf(page);
  let count = 0;
  for (let word = 0, words = wordCount(); word < words; word++) {
    for (let rest = item(news, word); rest != 0 && count < most; rest &= rest - 1)
      setItem(newsList, count++, (word << 5) + ctz(rest));
    setItem(news, word, 0);
  }
  return count;
}

/** Passes on a page's losses by going through every tile, with no branch to mispredict. Returns whether `there` changed. */
export function tellAll(side: Side, here: usize, there: usize): bool {
  const lost = lostOf(here);
  memory.fill(goneHere, 0xff, side.hereCount << 4);
  memory.fill(goneThere, 0xff, side.thereCount << 4);
  for (let tile = 0; tile < tileCount; tile++)
    narrowLanes(goneHere, item(side.classHere, tile), lanes(lost, tile));
  for (let pair = 0, end = item(side.supportedStart, side.hereCount); pair < end; pair++)
    narrowLanes(goneThere, item(side.supported, pair), lanes(goneHere, item(side.supporting, pair)));

  const lostThere = lostOf(there);
  const news = newsOf(there);
  let changed = i32x4.splat(0);
  for (let word = 0, tile = 0; tile < tileCount; word++) {
    let bits = item(news, word);
    for (const end = min(tileCount, tile + 32); tile < end; tile++) {
      const before = lanes(lostThere, tile);
      const newly = v128.andnot(lanes(goneThere, item(side.classThere, tile)), before);
      setLanes(lostThere, tile, v128.or(before, newly));
      bits |= i32(v128.any_true(newly)) << tile;
      changed = v128.or(changed, newly);
    }
    setItem(news, word, bits);
  }
  return noteChange(there, changed);
}

/** The same, but looks only at the classes that the first `count` tiles of the list supported. */
export function tellNews(side: Side, here: usize, there: usize, count: i32): bool {
  let changed = i32x4.splat(0);
  visit++;
  for (let index = 0; index < count; index++) {
    const own = item(side.classHere, item(newsList, index));
    const end = item(side.supportedStart, own + 1);
    for (let pair = item(side.supportedStart, own); pair < end; pair++) {
      const edgeClass = item(side.supported, pair);
      if (item(lastVisit, edgeClass) == visit) continue;
      setItem(lastVisit, edgeClass, visit);
      const gone = unsupported(side, edgeClass, lostOf(here));
      if (v128.any_true(gone)) changed = v128.or(changed, remove(side, edgeClass, gone, there));
    }
  }
  return noteChange(there, changed);
}

function unsupported(side: Side, edgeClass: i32, lost: usize): v128 {
  let gone = i32x4.splat(-1);
  const end = item(side.supportersStart, edgeClass + 1);
  for (let at = item(side.supportersStart, edgeClass); at < end && v128.any_true(gone); at++)
    gone = v128.and(gone, lanes(lost, item(side.supporters, at)));
  return gone;
}

/** Returns the lanes in which the page still had a tile of the class. */
function remove(side: Side, edgeClass: i32, gone: v128, page: usize): v128 {
  const lost = lostOf(page);
  const news = newsOf(page);
  let changed = i32x4.splat(0);
  const end = item(side.membersStart, edgeClass + 1);
  for (let at = item(side.membersStart, edgeClass); at < end; at++) {
    const tile = item(side.members, at);
    const newly = v128.andnot(gone, lanes(lost, tile));
    setLanes(lost, tile, v128.or(lanes(lost, tile), newly));
    setItem(news, tile >> 5, item(news, tile >> 5) | (i32(v128.any_true(newly)) << tile));
    changed = v128.or(changed, newly);
  }
  return changed;
}

/** Whether the page has no tile left in some lane. Those lanes are then written at `result`. */
export function findEmptyLanes(page: usize, result: usize): bool {
  let empty = i32x4.splat(-1);
  for (let tile = 0; tile < tileCount; tile++) {
    empty = v128.and(empty, lanes(lostOf(page), tile));
    if (!v128.any_true(empty)) return false;
  }
  setLanes(result, 0, empty);
  return true;
}

/** Over all tiles and lanes. */
export function countLost(page: usize): i32 {
  const lost = lostOf(page);
  let count: i64 = 0;
  for (let half = 0; half < 2 * tileCount; half++) count += popcnt(load<i64>(lost + (half << 3)));
  return i32(count);
}
