import { modulo, type Size } from '../../solver/index.js';
import { drawnCell, type Pair, type PixelGrid, type Projection, type Stagger } from './pixel-grid.js';

/** Hexagons, or diamonds, in lines of which every other is shifted. It is worked out for rows, and turned over for columns. */
export function staggered(
  grid: PixelGrid,
  { axis, isEvenShifted, sideLength }: Stagger,
  size: Size,
): Projection {
  const flipped = (a: number, b: number): Pair => (axis === 1 ? [a, b] : [b, a]);
  const { width, height } = drawnCell(grid);
  const [breadth, length] = flipped(width, height);
  const [perLine, lineCount] = flipped(size[0], size[1]);
  const tip = (length - sideLength) >> 1;
  const pitch = Math.max(1, tip + sideLength);
  const shiftOf = (line: number): number => ((line & 1) === Number(isEvenShifted) ? 0 : breadth / 2);
  const [across, down] = flipped(
    perLine * breadth + (lineCount > 1 ? breadth / 2 : 0),
    lineCount * pitch + tip,
  );
  const boxOf = (x: number, y: number): Pair => {
    const [at, line] = flipped(x, y);
    return flipped(at * breadth + shiftOf(line), line * pitch);
  };
  return {
    bounds: { left: 0, top: 0, width: across, height: down },
    pixelAt(x, y) {
      const [at, line] = flipped(x, y);
      return flipped((at + 0.25) * breadth, line * pitch + tip / 2);
    },
    placeAt(left, top) {
      const [along, aside] = flipped(left, top);
      return flipped(along / breadth - 0.25, (aside - tip / 2) / pitch);
    },
    cellAt(left, top) {
      const [along, aside] = flipped(left, top);
      let line = Math.floor(aside / pitch);
      const fromMiddle = Math.abs((2 * modulo(along - shiftOf(line), breadth)) / breadth - 1);
      if (aside - line * pitch < tip * fromMiddle) line--;
      return flipped(Math.floor((along - shiftOf(line)) / breadth), line);
    },
    outline(column, row, columns, rows) {
      const [first, firstLine] = flipped(Math.ceil(column), Math.ceil(row));
      const [end, endLine] = flipped(Math.floor(column + columns), Math.floor(row + rows));
      const zigzag = (line: number, base: number, peak: number): Pair[] =>
        Array.from({ length: Math.max(0, 2 * (end - first) + 1) }, (_, half) =>
          flipped((first + half / 2) * breadth + shiftOf(line), line * pitch + (half % 2 ? peak : base)),
        );
      const flank = (at: number): Pair[] =>
        Array.from({ length: Math.max(0, endLine - firstLine) }, (_, index) => firstLine + index).flatMap(
          (line) => [tip, pitch].map((aside) => flipped(at * breadth + shiftOf(line), line * pitch + aside)),
        );
      return [
        ...zigzag(firstLine, tip, 0),
        ...flank(end),
        ...zigzag(endLine - 1, pitch, pitch + tip).reverse(),
        ...flank(first).reverse(),
      ];
    },
    forEachCell(within, visit) {
      const [stepX, stepY] = flipped(breadth, pitch);
      const [west, north] = [Math.floor(within.left / stepX) - 2, Math.floor(within.top / stepY) - 2].map(
        (at) => Math.max(0, at),
      );
      const east = Math.min(size[0], (within.left + within.width) / stepX + 1);
      const south = Math.min(size[1], (within.top + within.height) / stepY + 1);
      for (let y = north; y < south; y++) {
        // The shifted columns of a row are in front of the others.
        for (const isFront of [false, true])
          for (let x = west; x < east; x++)
            if (isFront === (axis === 0 && shiftOf(x) > 0)) visit(x + y * size[0], ...boxOf(x, y));
      }
    },
  };
}
