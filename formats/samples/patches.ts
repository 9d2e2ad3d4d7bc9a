import {
  boxRound,
  describeSize,
  isForward,
  type Lattice,
  latticeOf,
  type Orientation,
  perAxis,
  type Point,
  pointOf,
  type Side,
} from '../../solver/index.js';
import type { CellLook } from '../art.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { OrientedGrid, OUTSIDE } from './oriented-grid.js';
import type { Sample, SymbolGrid } from './sample.js';
import { VectorSet } from './vector-set.js';
import { countWindows, type Reading } from './window-counts.js';

export interface PatchOptions extends Reading {
  readonly window: number;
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
  /** For a window of 1: by side and patch, those seen there. Only for the forward sides. */
  readonly seen: readonly Set<number>[][];
  /** For a hard border: by side, the patches seen on that edge. */
  readonly onEdge: readonly ReadonlySet<number>[];
  /** The patches of side 2, in every orientation: each one's count, and then its symbols. */
  smallest(isDeep: boolean): number[][];
  /** By patch: the one that is it turned or mirrored, or -1. */
  imagesUnder(orientation: Orientation): number[];
}

/** Where each vector lies in the box round them all. */
function placesOf(vectors: readonly Point[]): string[] {
  const { origin } = boxRound(vectors);
  return vectors.map((vector) => vector.map((at, axis) => at - origin[axis]).join());
}

class PatchCollector {
  readonly patches: Patch[] = [];
  readonly seen: Patches['seen'];
  readonly onEdge: readonly Set<number>[];
  private readonly lattice: Lattice;
  private readonly sides: readonly Side[];
  /** The cells of a window, as axial vectors from the one that its patch shows. */
  private readonly offsets: readonly Point[];
  private readonly shownAt: number;
  /** By side: the cells of a window that the next one there has too. */
  private readonly shared: readonly (readonly number[])[];
  private readonly windows = new VectorSet();
  private readonly overlaps = new VectorSet();
  private readonly shown = new Map<number, Pick<Patch, 'look' | 'place'>>();

  constructor(
    private readonly sample: Sample,
    private readonly options: PatchOptions,
  ) {
    const lattice = (this.lattice = latticeOf(options));
    const [{ size }, { window }] = [sample.grids[0], options];
    this.sides = lattice.sidesIn(size);
    this.seen = lattice.sides.map(() => []);
    this.onEdge = lattice.sides.map(() => new Set<number>());
    const offsets = (this.offsets = lattice.window([window, window, size[2] > 1 ? window : 1]));
    const names = offsets.map((offset) => offset.join());
    this.shownAt = names.indexOf('0,0,0');
    this.shared = this.sides.map((side) =>
      [...offsets.keys()].filter((at) =>
        names.includes(perAxis((axis) => offsets[at][axis] - lattice.axialStep(side)[axis]).join()),
      ),
    );
    const places = this.firstPlaces();
    for (const orientation of options.orientations) {
      const oriented: number[] = [];
      for (const [symbol, place] of places) {
        const turned = (oriented[symbol] = sample.orient(symbol, orientation));
        if (!this.shown.has(turned)) this.shown.set(turned, { look: sample.lookOf(turned), place });
      }
      for (const grid of sample.grids)
        this.collect({ ...grid, cells: grid.cells.map((symbol) => oriented[symbol]) }, orientation);
    }
  }

  /** The cells' own pictures turn with the patch if the sample has them so. If not, they only change places. */
  imagesUnder(orientation: Orientation): number[] {
    const { lattice, offsets, sample, windows } = this;
    const moved = placesOf(offsets.map((offset) => lattice.orientAxial(offset, orientation)));
    const sources = placesOf(offsets).map((place) => moved.indexOf(place));
    const ids = new Map(windows.vectors.map((content, id) => [content.join(), id]));
    const turned = new Map(
      [...this.shown.keys()].map((symbol) => [symbol, sample.orient(symbol, orientation)]),
    );
    const [withPictures, inPlace] = [turned, undefined].map((symbols) =>
      windows.vectors.map((content) => {
        const cells = content.map((symbol) => symbols?.get(symbol) ?? symbol);
        return ids.get(sources.map((at) => cells[at]).join()) ?? -1;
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

  private collect(grid: SymbolGrid, orientation: Orientation): void {
    const {
      lattice,
      offsets,
      options: { border, window },
    } = this;
    const { size, cells } = grid;
    const odd = lattice.unwrappableAxis(size, () => border === 'wrap');
    if (odd !== undefined)
      throw new FormatError(
        `\`border wrap\` needs an even number of ${odd === 0 ? 'columns' : 'rows'} on this grid, and the sample has ${size[odd]}.`,
      );
    const oriented = new OrientedGrid(grid, lattice, orientation, border === 'wrap');
    // Without a hard border, windows are taken in the order of their first cells.
    const start = border === 'hard' ? [0, 0, 0] : offsets[0];
    const steps = offsets.map((offset) => oriented.stepBy(perAxis((axis) => offset[axis] - start[axis])));
    const ids = new Uint16Array(cells.length);
    const content = new Uint32Array(offsets.length);
    const order = oriented.readingOrder();
    let count = 0;
    for (const cell of order) {
      for (let at = 0; at < content.length; at++) {
        const source = steps[at](cell);
        content[at] = source < 0 ? OUTSIDE : cells[source];
      }
      if (border === 'none' && content.includes(OUTSIDE)) continue;
      ids[cell] = this.count(content);
      count++;
    }
    if (count === 0)
      throw new FormatError(
        `The sample is ${describeSize(size)} cells, so no window of ${window} lies wholly inside it.`,
      );
    for (const side of window === 1 || border === 'hard' ? this.sides : []) {
      const step = oriented.stepBy(lattice.axialStep(side));
      for (const cell of order) {
        const next = step(cell);
        if (next < 0 && border === 'hard') this.onEdge[side].add(ids[cell]);
        if (next >= 0 && window === 1 && isForward(side))
          (this.seen[side][ids[cell]] ??= new Set()).add(ids[next]);
      }
    }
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
    const symbol = content[this.shownAt];
    const middle = (window - 1) >> 1;
    const surroundings = new Array<CellLook | undefined>(window * window).fill(undefined);
    this.offsets.forEach((offset, at) => {
      const [x, y, z] = this.lattice.shifted([middle, middle, 0], offset);
      if (z === 0 && Math.min(x, y) >= 0 && Math.max(x, y) < window)
        surroundings[x + y * window] = this.shown.get(content[at])?.look;
    });
    return {
      ...(this.shown.get(symbol) as Pick<Patch, 'look' | 'place'>),
      symbol,
      count: 0,
      surroundings,
      overlaps:
        window > 1
          ? this.shared.map((cells) => this.overlaps.intern(Uint32Array.from(cells, (at) => content[at])))
          : undefined,
    };
  }
}

/** The distinct windows of a sample. */
export function findPatches(sample: Sample, options: PatchOptions): Patches {
  const collector = new PatchCollector(sample, options);
  const { patches, seen, onEdge } = collector;
  const smallest: number[][][] = [];
  return {
    patches,
    grids: sample.grids,
    seen,
    onEdge,
    smallest: (isDeep) =>
      (smallest[Number(isDeep)] ??= countWindows(sample, options, [2, 2, isDeep ? 2 : 1])),
    imagesUnder: (orientation) => collector.imagesUnder(orientation),
  };
}
