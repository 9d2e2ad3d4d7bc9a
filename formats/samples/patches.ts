import { EAST, HORIZONTAL_SIDES, NORTH, SOUTH, WEST } from '../../solver/geometry.js';
import type { Orientation } from '../art.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { orient, pixelsOf } from '../pictures/picture.js';
import type { Sample, SymbolLook } from './sample.js';
import { VectorSet } from './vector-set.js';

export interface PatchOptions {
  readonly window: number;
  readonly border: 'hard' | 'wrap' | 'none';
  /** The first is upright. */
  readonly orientations: readonly Orientation[];
}

export interface Patch {
  /** The symbol that it shows, with its look. */
  readonly symbol: number;
  readonly look: SymbolLook;
  /** The first place in the sample that has this symbol, or has it before turning. */
  readonly place: readonly [column: number, row: number];
  count: number;
  /** By horizontal side: facing sides with the same number overlap equally. Absent for a window of 1. */
  readonly overlaps?: readonly number[];
}

export interface Patches {
  /** In reading order of first sight. */
  readonly patches: readonly Patch[];
  readonly sample: Pick<Sample, 'width' | 'height' | 'cells'>;
  /** For a window of 1: by patch, those seen east and those seen south of it. */
  readonly seen: readonly [east: Set<number>[], south: Set<number>[]];
  /** For a hard border: by side, the patches seen on that edge. */
  readonly onEdge: readonly ReadonlySet<number>[];
}

const OUTSIDE = 0xffffffff;

/** Moves the cells as a picture's pixels would move. */
function orientGrid(
  cells: Uint32Array,
  width: number,
  height: number,
  orientation: Orientation,
): { cells: Uint32Array; width: number; height: number } {
  const turned = orient({ width, height, data: new Uint8Array(cells.buffer) }, orientation);
  return { ...turned, cells: pixelsOf(turned) };
}

class PatchCollector implements Patches {
  readonly patches: Patch[] = [];
  readonly seen: Patches['seen'] = [[], []];
  readonly onEdge = HORIZONTAL_SIDES.map(() => new Set<number>());
  readonly sample: Patches['sample'];
  private readonly windows = new VectorSet();
  private readonly overlaps = [new VectorSet(), new VectorSet()];
  private readonly shown = new Map<number, Pick<Patch, 'look' | 'place'>>();

  constructor(
    source: Sample,
    private readonly options: PatchOptions,
  ) {
    const { width, height, cells } = source;
    this.sample = { width, height, cells };
    const firstCells = new Map<number, number>();
    for (let cell = 0; cell < cells.length; cell++)
      if (!firstCells.has(cells[cell])) firstCells.set(cells[cell], cell);
    checkLimit('The sample', firstCells.size, LIMITS.tiles, 'different cells');
    for (const orientation of options.orientations) {
      const oriented: number[] = [];
      for (const [symbol, cell] of firstCells) {
        const turned = (oriented[symbol] = source.orient(symbol, orientation));
        if (!this.shown.has(turned))
          this.shown.set(turned, {
            look: source.lookOf(turned),
            place: [cell % width, Math.floor(cell / width)],
          });
      }
      this.collect(
        orientGrid(
          cells.map((symbol) => oriented[symbol]),
          width,
          height,
          orientation,
        ),
      );
    }
  }

  private collect({ cells, width, height }: Patches['sample']): void {
    const { border, window } = this.options;
    const before = border === 'hard' ? (window - 1) >> 1 : 0;
    const [columns, rows] = border === 'none' ? [width - window + 1, height - window + 1] : [width, height];
    if (columns < 1 || rows < 1)
      throw new FormatError(
        `The sample is ${width}×${height} cells, so no window of ${window} lies wholly inside it.`,
      );
    const symbolAt = (x: number, y: number): number => {
      if (border === 'wrap') return cells[(x % width) + (y % height) * width];
      return x < 0 || y < 0 || x >= width || y >= height ? OUTSIDE : cells[x + y * width];
    };

    const ids = new Uint16Array(columns * rows);
    const content = new Uint32Array(window * window);
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++) {
        for (let down = 0, at = 0; down < window; down++)
          for (let right = 0; right < window; right++)
            content[at++] = symbolAt(x - before + right, y - before + down);
        ids[x + y * columns] = this.count(content);
      }
    }
    if (window === 1) this.notePairs(ids, columns, rows);
    if (border === 'hard') this.noteEdges(ids, columns, rows);
  }

  private count(content: Uint32Array): number {
    const { window } = this.options;
    const id = this.windows.intern(content);
    if (id === this.patches.length) {
      checkLimit('The sample', id + 1, LIMITS.tiles, 'or more different patches');
      const symbol = content[((window - 1) >> 1) * (window + 1)];
      const withoutColumn = (column: number): number =>
        this.overlaps[0].intern(content.filter((_, at) => at % window !== column));
      const withoutRow = (row: number): number =>
        this.overlaps[1].intern(content.filter((_, at) => Math.floor(at / window) !== row));
      const overlaps =
        window > 1
          ? [withoutColumn(0), withoutColumn(window - 1), withoutRow(0), withoutRow(window - 1)]
          : undefined;
      this.patches.push({
        symbol,
        count: 0,
        overlaps,
        ...(this.shown.get(symbol) as Pick<Patch, 'look' | 'place'>),
      });
    }
    this.patches[id].count++;
    return id;
  }

  private notePairs(ids: Uint16Array, columns: number, rows: number): void {
    const wraps = this.options.border === 'wrap';
    const [east, south] = this.seen;
    ids.forEach((id, cell) => {
      const [x, y] = [cell % columns, Math.floor(cell / columns)];
      const [toEast, toSouth] = [(east[id] ??= new Set()), (south[id] ??= new Set())];
      if (wraps || x + 1 < columns) toEast.add(ids[((x + 1) % columns) + y * columns]);
      if (wraps || y + 1 < rows) toSouth.add(ids[x + ((y + 1) % rows) * columns]);
    });
  }

  private noteEdges(ids: Uint16Array, columns: number, rows: number): void {
    for (let x = 0; x < columns; x++) {
      this.onEdge[NORTH].add(ids[x]);
      this.onEdge[SOUTH].add(ids[x + (rows - 1) * columns]);
    }
    for (let y = 0; y < rows; y++) {
      this.onEdge[WEST].add(ids[y * columns]);
      this.onEdge[EAST].add(ids[(y + 1) * columns - 1]);
    }
  }
}

/** The distinct windows of a sample. */
export function findPatches(source: Sample, options: PatchOptions): Patches {
  const { patches, sample, seen, onEdge } = new PatchCollector(source, options);
  return { patches, sample, seen, onEdge };
}
