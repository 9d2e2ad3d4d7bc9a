import { type Lattice, latticeOf, perAxis, type Point, SQUARE } from '../../solver/index.js';
import { FormatError } from '../format-error.js';

export const RENDER_ORDERS = ['right-down', 'right-up', 'left-down', 'left-up'] as const;

export interface CellSize {
  readonly width: number;
  readonly height: number;
}

/** Every other line of cells is shifted by half a cell, as Tiled describes it. */
export interface Stagger {
  /** 1 for rows, and 0 for columns. */
  readonly axis: 0 | 1;
  readonly isEvenShifted: boolean;
  /** In pixels: the sides that neighbours in a line share. */
  readonly sideLength: number;
}

/** How cells lie in a picture. Its size is that of the box round one cell, in pixels. */
export interface PixelGrid extends CellSize {
  readonly orientation: 'orthogonal' | 'isometric' | 'hexagonal' | 'staggered';
  /** Which of two overlapping tiles is on top. Any but an orthogonal map is always drawn from back to front. */
  readonly renderOrder: (typeof RENDER_ORDERS)[number];
  /** For the last two orientations. */
  readonly stagger?: Stagger;
}

/** In pixels. */
export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export type Pair = readonly [number, number];

/** Converts between the cells of one map and the pixels of its picture. Places in cells may have fractions. */
export interface Projection {
  /** The pixels that the cells cover. */
  readonly bounds: Rectangle;
  /** These two are smooth, and may be out by part of a cell. */
  pixelAt(x: number, y: number): Pair;
  placeAt(left: number, top: number): Pair;
  /** Possibly outside the map. */
  cellAt(left: number, top: number): Pair;
  /** The corners of a box of cells, in order. */
  outline(column: number, row: number, columns: number, rows: number): Pair[];
  /** In drawing order, at least the cells whose box touches the rectangle, each with the top left of that box. */
  forEachCell(within: Rectangle, visit: (cell: number, left: number, top: number) => void): void;
}

/** Since Tiled 1.10.1, a staggered cell is its side and two equal tips, each of whole pixels. */
export function drawnCell({ width, height, stagger }: PixelGrid): CellSize {
  if (!stagger) return { width, height };
  const rounded = (length: number, axis: number): number => {
    const side = axis === stagger.axis ? stagger.sideLength : 0;
    return Math.max(2, side + ((length - side) & ~1));
  };
  return { width: rounded(width, 0), height: rounded(height, 1) };
}

/** The grid on which cells of this size lie, unless a file says otherwise. */
export function plainGrid({ width, height }: CellSize, lattice = SQUARE): PixelGrid {
  const grid = { renderOrder: 'right-down', width, height } as const;
  const axis = ([0, 1] as const).find((along) => lattice.period[along] > 1);
  if (axis === undefined) return { ...grid, orientation: 'orthogonal' };
  const across = [width, height][axis] & ~1;
  const sideLength = across - 2 * Math.round(across / 4);
  return { ...grid, orientation: 'hexagonal', stagger: { axis, sideLength, isEvenShifted: false } };
}

export const latticeOfGrid = ({ stagger }: PixelGrid): Lattice =>
  latticeOf({ grid: !stagger ? 'square' : stagger.axis === 1 ? 'hex' : 'hex-flat' });

/** The first cell of a map with this grid, as a cell of its lattice. */
export const firstCellOfGrid = ({ stagger }: PixelGrid): Point =>
  perAxis((axis) => Number(axis === stagger?.axis && stagger.isEvenShifted));

/** The same grid for a map whose first cell is this cell of the lattice. */
export function gridFrom(grid: PixelGrid, [x, y]: Point = [0, 0, 0]): PixelGrid {
  const { stagger } = grid;
  return stagger
    ? { ...grid, stagger: { ...stagger, isEvenShifted: latticeOfGrid(grid).phaseOf(x, y) === 1 } }
    : grid;
}

/** The grid on which a tile set's tiles lie in maps of a lattice. Diamonds suit any; hexagons only their own. */
export function gridOn(lattice: Lattice, grid: PixelGrid): PixelGrid | undefined {
  if (latticeOfGrid(grid) === lattice) return gridFrom(grid);
  const plain = plainGrid(grid, lattice);
  if (grid.orientation === 'orthogonal') return plain;
  if (grid.orientation === 'hexagonal') return undefined;
  return plain.stagger
    ? { ...plain, orientation: 'staggered', stagger: { ...plain.stagger, sideLength: 0 } }
    : { ...plain, orientation: 'isometric' };
}

/** For a Tiled map on another grid than the rules. */
export const otherGrid = (grid: PixelGrid, lattice: Lattice): FormatError =>
  new FormatError(
    `The map is ${grid.orientation}, which is \`grid ${latticeOfGrid(grid).words}\`, but these rules have \`grid ${lattice.words}\`. Write the map's at the top of the file.`,
  );
