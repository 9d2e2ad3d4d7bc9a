/** How the cells of a Godot TileSet lie, and which of our cells each is. Isometric ones are squares to us, in any layout. */
import type { Pair, PixelGrid } from '../pictures/pixel-grid.js';

export const SHAPES = { square: 0, isometric: 1, halfOffset: 2, hexagon: 3 } as const;
const [STACKED, STACKED_OFFSET, DIAMOND_DOWN] = [0, 1, 5];

type Matrix = readonly [number, number, number, number];

/** By offset axis and layout, from the third: what takes a cell to its half steps along a line, and to its line. */
const LAYOUTS: readonly (readonly Matrix[])[] = [
  [
    [2, 1, 0, 1],
    [1, 0, 1, 2],
    [1, 1, -1, 1],
    [1, -1, 1, 1],
  ],
  [
    [0, 1, 2, 1],
    [1, 2, 1, 0],
    [-1, 1, 1, 1],
    [1, 1, 1, -1],
  ],
];
/** By shape: how far apart lines are, as a share of a cell. */
const PITCHES = [1, 0.5, 1, 0.75];

export class Geometry {
  constructor(
    readonly shape: number,
    readonly layout: number,
    /** 0 where rows are shifted, and 1 where columns are. */
    readonly offsetAxis: number,
    readonly size: Pair,
    /** Diamonds that are to be cells of a hexagonal lattice, as those of a staggered Tiled map are. */
    private readonly isStaggered = false,
  ) {}

  static of({ height, orientation, stagger, width }: PixelGrid): Geometry {
    const shape = {
      orthogonal: SHAPES.square,
      isometric: SHAPES.isometric,
      staggered: SHAPES.isometric,
      hexagonal: SHAPES.hexagon,
    }[orientation];
    return new Geometry(
      shape,
      orientation === 'isometric' ? DIAMOND_DOWN : STACKED,
      Number(stagger?.axis === 0),
      [width, height],
      orientation === 'staggered',
    );
  }

  get grid(): PixelGrid {
    const [width, height] = this.size;
    const plain = { width, height, renderOrder: 'right-down' } as const;
    if (!this.hasLines)
      return { ...plain, orientation: this.shape === SHAPES.square ? 'orthogonal' : 'isometric' };
    const axis = this.offsetAxis === 0 ? 1 : 0;
    const sideLength = this.size[axis] - 2 * Math.round((1 - PITCHES[this.shape]) * this.size[axis]);
    return {
      ...plain,
      orientation: 'hexagonal',
      stagger: { axis, sideLength: Math.max(0, sideLength), isEvenShifted: false },
    };
  }

  /** Whether our cells lie in shifted lines too. */
  get hasLines(): boolean {
    return this.shape > SHAPES.isometric || this.isStaggered;
  }

  equals(other: Geometry): boolean {
    return JSON.stringify(this) === JSON.stringify(other);
  }

  fromGodot([x, y]: Pair): Pair {
    if (this.shape === SHAPES.square) return [x, y];
    const [at, line] = this.across([x, y]);
    if (this.layout <= STACKED_OFFSET) return this.fromSteps([2 * at + this.shiftOf(line), line]);
    const [a, b, c, d] = LAYOUTS[this.offsetAxis][this.layout - 2];
    return this.fromSteps([a * x + b * y, c * x + d * y]);
  }

  toGodot(cell: Pair): Pair {
    if (this.shape === SHAPES.square) return cell;
    const [steps, line] = this.toSteps(cell);
    if (this.layout <= STACKED_OFFSET) return this.across([(steps - this.shiftOf(line)) / 2, line]);
    const [a, b, c, d] = LAYOUTS[this.offsetAxis][this.layout - 2];
    return [(d * steps - b * line) / (a * d - b * c), (a * line - c * steps) / (a * d - b * c)];
  }

  /** The pixel of the scene at the centre of one of our cells. */
  centreOf(cell: Pair): Pair {
    const [steps, line] = this.toSteps(cell);
    const [x, y] =
      this.shape === SHAPES.square
        ? cell
        : this.across([(steps + this.lead) / 2, line * PITCHES[this.shape]]);
    return [(x + 0.5) * this.size[0], (y + 0.5) * this.size[1]];
  }

  /** The reverse, with fractions. */
  placeAt([left, top]: Pair): Pair {
    const place: Pair = [left / this.size[0] - 0.5, top / this.size[1] - 0.5];
    if (this.shape === SHAPES.square) return place;
    const [along, aside] = this.across(place);
    const line = aside / PITCHES[this.shape];
    return this.fromSteps([2 * along - this.lead, this.hasLines ? Math.round(line) : line]);
  }

  /** The half steps by which the first line starts late. */
  private get lead(): number {
    return Number(this.layout === STACKED_OFFSET);
  }

  /** In a stacked layout: the half steps of a line against the first. */
  private shiftOf(line: number): number {
    return this.layout === STACKED_OFFSET ? -(line & 1) : line & 1;
  }

  /** Turns x and y into the place along a line and the line, or back. */
  private across([a, b]: Pair): Pair {
    return this.offsetAxis === 0 ? [a, b] : [b, a];
  }

  private fromSteps([steps, line]: Pair): Pair {
    const [east, south] = this.across([steps, line]);
    return this.hasLines
      ? this.across([(steps - (line & 1)) / 2, line])
      : [(east + south) / 2, (south - east) / 2];
  }

  private toSteps([x, y]: Pair): Pair {
    const [at, line] = this.across([x, y]);
    return this.hasLines ? [2 * at + (line & 1), line] : this.across([x - y, x + y]);
  }
}
