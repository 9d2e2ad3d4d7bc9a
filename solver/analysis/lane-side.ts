import { opposite, type Side } from '../geometry.js';
import type { Rules } from '../problem.js';
import { edgeClassesOf } from '../propagation/edge-classes.js';
import { listTiles } from '../tile-set.js';

export const ALL_LANES = -1;

/** One cell in 32 experiments at once, each in one bit (lane) of a word. */
export interface Page {
  /** By tile: the lanes in which the cell has lost it. */
  readonly lost: Int32Array;
  /** The tiles whose loss the neighbours have not heard of. */
  readonly news: Int32Array;
}

/** List i is `items` from start[i] to before start[i + 1]. */
interface Lists {
  readonly start: Int32Array;
  readonly items: Uint16Array;
}

function packLists(lists: readonly (readonly number[])[]): Lists {
  const start = new Int32Array(lists.length + 1);
  lists.forEach((list, index) => (start[index + 1] = start[index] + list.length));
  return { start, items: Uint16Array.from(lists.flat()) };
}

/** 1 when any lane is set, without a branch. */
const anyLane = (lanes: number): number => (lanes | -lanes) >>> 31;

/** Passes a page's losses to its neighbour on one side. Both ways return the lanes in which the neighbour changed. */
export class LaneSide {
  private readonly classHere: Uint16Array;
  private readonly classThere: Uint16Array;
  /** By class here: the classes there that it supports. */
  private readonly supported: Lists;
  /** Parallel to `supported.items`: the class here. */
  private readonly supporting: Uint16Array;
  /** By class there: the tiles here that support it, and its own tiles. */
  private readonly supporters: Lists;
  private readonly members: Lists;
  private readonly goneHere: Int32Array;
  private readonly goneThere: Int32Array;
  private readonly lastVisit: Int32Array;
  private visit = 0;

  constructor(rules: Rules, side: Side) {
    const { classOf, count, facing, facingStart } = edgeClassesOf(rules, side);
    const there = rules.sides[opposite(side)];
    const members = there.fits.map((): number[] => []);
    there.classOf.forEach((edgeClass, tile) => members[edgeClass].push(tile));
    this.classHere = classOf;
    this.classThere = there.classOf;
    this.supported = { start: facingStart, items: facing };
    this.supporting = new Uint16Array(facing.length);
    for (let own = 0; own < count; own++) this.supporting.fill(own, facingStart[own], facingStart[own + 1]);
    this.supporters = packLists(there.fits.map(listTiles));
    this.members = packLists(members);
    this.goneHere = new Int32Array(count);
    this.goneThere = new Int32Array(members.length);
    this.lastVisit = new Int32Array(members.length);
  }

  /** Goes through every tile, with no branch to mispredict. Best when there is much news. */
  tellAll({ lost }: Page, { lost: lostThere, news }: Page): number {
    const { classHere, classThere, goneHere, goneThere, supporting } = this;
    const supported = this.supported.items;
    goneHere.fill(ALL_LANES);
    goneThere.fill(ALL_LANES);
    for (let tile = 0; tile < lost.length; tile++) goneHere[classHere[tile]] &= lost[tile];
    for (let pair = 0; pair < supported.length; pair++)
      goneThere[supported[pair]] &= goneHere[supporting[pair]];
    let changed = 0;
    for (let word = 0, tile = 0; word < news.length; word++) {
      let newsBits = 0;
      for (const end = Math.min(lost.length, tile + 32); tile < end; tile++) {
        const newly = goneThere[classThere[tile]] & ~lostThere[tile];
        lostThere[tile] |= newly;
        newsBits |= anyLane(newly) << tile;
        changed |= newly;
      }
      news[word] |= newsBits;
    }
    return changed;
  }

  /** Looks only at the classes that the first `count` of `tiles` supported. */
  tellOf(tiles: Uint16Array, count: number, { lost }: Page, { lost: lostThere, news }: Page): number {
    const { classHere, lastVisit, members, supported, supporters } = this;
    const visit = ++this.visit;
    let changed = 0;
    for (let index = 0; index < count; index++) {
      const own = classHere[tiles[index]];
      for (let pair = supported.start[own]; pair < supported.start[own + 1]; pair++) {
        const edgeClass = supported.items[pair];
        if (lastVisit[edgeClass] === visit) continue;
        lastVisit[edgeClass] = visit;
        let gone = ALL_LANES;
        for (
          let at = supporters.start[edgeClass], end = supporters.start[edgeClass + 1];
          at < end && gone !== 0;
          at++
        ) {
          gone &= lost[supporters.items[at]];
        }
        if (gone === 0) continue;
        for (let at = members.start[edgeClass], end = members.start[edgeClass + 1]; at < end; at++) {
          const tile = members.items[at];
          const newly = gone & ~lostThere[tile];
          lostThere[tile] |= newly;
          news[tile >>> 5] |= anyLane(newly) << tile;
          changed |= newly;
        }
      }
    }
    return changed;
  }
}
