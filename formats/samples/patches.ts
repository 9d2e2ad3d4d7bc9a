import {
  AXES,
  forEachIndexIn,
  indexOf,
  perAxis,
  pointOf,
  resolveRegion,
  SIDES,
  sidesOf,
  volume,
  type Axis,
  type Point,
  type Size,
} from '../../solver/geometry.js';
import { describeSize } from '../../solver/numbers.js';
import { faceOf } from '../../solver/propagation/setup.js';
import type { CellLook } from '../art.js';
import { bytesOf } from '../bytes.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { orient, pixelsOf, type Orientation } from '../pictures/picture.js';
import type { Sample, SymbolGrid } from './sample.js';
import { VectorSet } from './vector-set.js';

export interface PatchOptions {
  readonly window: number;
  readonly border: 'hard' | 'wrap' | 'none';
  /** The first is upright. */
  readonly orientations: readonly Orientation[];
}

/** A column and a row of a sample, and which of the pooled files if not the first. */
export type SamplePlace = readonly [column: number, row: number, file?: number];

export interface Patch {
  /** The symbol that it shows, with its look. */
  readonly symbol: number;
  readonly look: CellLook;
  /** The first place in the sample that has this symbol, or has it before turning. */
  readonly place: SamplePlace;
  /** The window's cells in the layer of the shown one, in reading order, with gaps outside the sample. */
  readonly surroundings: readonly (CellLook | undefined)[];
  count: number;
  /** By side: facing sides with the same number overlap equally. Absent for a window of 1. */
  readonly overlaps?: readonly number[];
}

export interface Patches {
  /** In reading order of first sight. */
  readonly patches: readonly Patch[];
  readonly grids: readonly SymbolGrid[];
  /** For a window of 1: by axis and patch, those seen next along that axis. */
  readonly seen: readonly Set<number>[][];
  /** For a hard border: by side, the patches seen on that edge. */
  readonly onEdge: readonly ReadonlySet<number>[];
  /** By patch: the one that is it turned or mirrored, or -1. */
  imagesUnder(orientation: Orientation): number[];
}

const OUTSIDE = 0xffffffff;

/** Moves the cells of each layer as a picture's pixels would move. */
function orientGrid(
  { size: [width, height, depth], cells }: SymbolGrid,
  orientation: Orientation,
): SymbolGrid {
  const turned = new Uint32Array(cells.length);
  for (let first = 0; first < cells.length; first += width * height) {
    const data = bytesOf(cells.subarray(first, first + width * height));
    turned.set(pixelsOf(orient({ width, height, data }, orientation)), first);
  }
  return { size: orientation.turns % 2 ? [height, width, depth] : [width, height, depth], cells: turned };
}

class PatchCollector {
  readonly patches: Patch[] = [];
  readonly seen: Patches['seen'] = AXES.map(() => []);
  readonly onEdge = SIDES.map(() => new Set<number>());
  private readonly axes: readonly Axis[];
  private readonly windowSize: Size;
  /** The place of each cell of a window in it, and that of the one that a patch shows. */
  private readonly offsets: readonly Point[];
  private readonly shownAt: Point;
  private readonly windows = new VectorSet();
  private readonly overlaps = AXES.map(() => new VectorSet());
  private readonly shown = new Map<number, Pick<Patch, 'look' | 'place'>>();

  constructor(
    private readonly sample: Sample,
    private readonly options: PatchOptions,
  ) {
    this.axes = AXES.slice(0, sample.grids[0].size[2] > 1 ? 3 : 2);
    this.windowSize = perAxis((axis) => (this.axes.includes(axis) ? options.window : 1));
    this.offsets = Array.from({ length: volume(this.windowSize) }, (_, at) => pointOf(at, this.windowSize));
    this.shownAt = perAxis((axis) => (this.windowSize[axis] - 1) >> 1);
    const places = this.firstPlaces();
    for (const orientation of options.orientations) {
      const oriented: number[] = [];
      for (const [symbol, place] of places) {
        const turned = (oriented[symbol] = sample.orient(symbol, orientation));
        if (!this.shown.has(turned)) this.shown.set(turned, { look: sample.lookOf(turned), place });
      }
      for (const { size, cells } of sample.grids)
        this.collect(orientGrid({ size, cells: cells.map((symbol) => oriented[symbol]) }, orientation));
    }
  }

  /** The cells' own pictures turn with the patch if the sample has them so. If not, they only change places. */
  imagesUnder(orientation: Orientation): number[] {
    const { sample, windows, windowSize: size } = this;
    const ids = new Map(windows.vectors.map((content, id) => [content.join(), id]));
    const turned = new Map(
      [...this.shown.keys()].map((symbol) => [symbol, sample.orient(symbol, orientation)]),
    );
    const [withPictures, inPlace] = [turned, undefined].map((symbols) =>
      windows.vectors.map((content) => {
        const cells = content.map((symbol) => symbols?.get(symbol) ?? symbol);
        return ids.get(orientGrid({ size, cells }, orientation).cells.join()) ?? -1;
      }),
    );
    const found = (images: number[]): number => images.filter((id) => id >= 0).length;
    return found(withPictures) >= found(inPlace) ? withPictures : inPlace;
  }

  private firstPlaces(): Map<number, SamplePlace> {
    const places = new Map<number, SamplePlace>();
    this.sample.grids.forEach(({ size, cells }, file) =>
      cells.forEach((symbol, cell) => {
        if (places.has(symbol)) return;
        const [column, row] = pointOf(cell, size);
        places.set(symbol, file > 0 ? [column, row, file] : [column, row]);
        checkLimit('The sample', places.size, LIMITS.tiles, 'or more different cells');
      }),
    );
    return places;
  }

  private collect({ size, cells }: SymbolGrid): void {
    const { border, window } = this.options;
    const [width, height, depth] = size;
    const starts = perAxis((axis) => size[axis] - (border === 'none' ? this.windowSize[axis] - 1 : 0));
    if (Math.min(...starts) < 1)
      throw new FormatError(
        `The sample is ${describeSize(size)} cells, so no window of ${window} lies wholly inside it.`,
      );
    const [west, north, below] = border === 'hard' ? this.shownAt : [0, 0, 0];
    const symbolAt = (x: number, y: number, z: number): number => {
      if (border === 'wrap') return cells[(x % width) + width * ((y % height) + height * (z % depth))];
      const isOutside = x < 0 || y < 0 || z < 0 || x >= width || y >= height || z >= depth;
      return isOutside ? OUTSIDE : cells[x + width * (y + height * z)];
    };

    const ids = new Uint16Array(volume(starts));
    const content = new Uint32Array(this.offsets.length);
    for (let start = 0; start < ids.length; start++) {
      const [x, y, z] = pointOf(start, starts);
      for (let at = 0; at < content.length; at++) {
        const offset = this.offsets[at];
        content[at] = symbolAt(x - west + offset[0], y - north + offset[1], z - below + offset[2]);
      }
      ids[start] = this.count(content);
    }
    if (window === 1) this.notePairs(ids, starts);
    if (border === 'hard') this.noteEdges(ids, starts);
  }

  private count(content: Uint32Array): number {
    const id = this.windows.intern(content);
    if (id === this.patches.length) this.patches.push(this.patchOf(content));
    this.patches[id].count++;
    return id;
  }

  private patchOf(content: Uint32Array): Patch {
    const { window } = this.options;
    checkLimit('The sample', this.patches.length + 1, LIMITS.tiles, 'or more different patches');
    const symbol = content[indexOf(this.shownAt, this.windowSize)];
    const without = (axis: Axis, slice: number): number =>
      this.overlaps[axis].intern(content.filter((_, at) => this.offsets[at][axis] !== slice));
    const layer = content.filter((_, at) => this.offsets[at][2] === this.shownAt[2]);
    return {
      ...(this.shown.get(symbol) as Pick<Patch, 'look' | 'place'>),
      symbol,
      count: 0,
      surroundings: Array.from(layer, (other) => this.shown.get(other)?.look),
      overlaps:
        window > 1 ? this.axes.flatMap((axis) => [without(axis, 0), without(axis, window - 1)]) : undefined,
    };
  }

  private notePairs(ids: Uint16Array, size: Size): void {
    for (const axis of this.axes) {
      const stride = [1, size[0], size[0] * size[1]][axis];
      ids.forEach((id, cell) => {
        const followers = (this.seen[axis][id] ??= new Set());
        const at = Math.floor(cell / stride) % size[axis];
        if (at + 1 < size[axis]) followers.add(ids[cell + stride]);
        else if (this.options.border === 'wrap') followers.add(ids[cell - at * stride]);
      });
    }
  }

  private noteEdges(ids: Uint16Array, size: Size): void {
    for (const side of sidesOf(size))
      forEachIndexIn(resolveRegion(faceOf(side), size), size, (cell) => this.onEdge[side].add(ids[cell]));
  }
}

/** The distinct windows of a sample. */
export function findPatches(sample: Sample, options: PatchOptions): Patches {
  const collector = new PatchCollector(sample, options);
  const { patches, seen, onEdge } = collector;
  return {
    patches,
    grids: sample.grids,
    seen,
    onEdge,
    imagesUnder: (orientation) => collector.imagesUnder(orientation),
  };
}
