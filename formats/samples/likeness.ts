import { pointOf } from '../../solver/index.js';
import type { SymbolGrid } from './sample.js';

/** How a map compares with the sample that it was learned from. Each is a share, from 0 to 1. */
export interface Likeness {
  /** Of its 3×3 patches, those that the sample has. */
  readonly seen: number;
  /** Of its 2×2 patches, those that would have to be others for it to have the sample's shares. */
  readonly distance: number;
  /** The same for the cells along each of its four edges. */
  readonly edgeDistance: number;
  /** Of its large patches, those that are one place of the sample. Plain ones, which that has often, do not count. */
  readonly copied: number;
}

/** The side of a large patch. */
const SCENE = 8;
/** A sample wraps round if this share of the pairs across its seams occur inside it too. */
const LEAST_SEAMLESS = 0.9;

/** By the content of a square of cells: how often it occurs. */
type Squares = ReadonlyMap<string, number>;

function squaresOf({ cells, size }: SymbolGrid, side: number): Squares {
  const squares = new Map<string, number>();
  const [across, down] = [Math.min(side, size[0]), Math.min(side, size[1])];
  for (let cell = 0; cell < cells.length; cell++) {
    const [x, y] = pointOf(cell, size);
    if (x + across > size[0] || y + down > size[1]) continue;
    let key = '';
    for (let row = 0; row < down; row++)
      key += `${cells.subarray(cell + row * size[0], cell + row * size[0] + across).join()};`;
    squares.set(key, (squares.get(key) ?? 0) + 1);
  }
  return squares;
}

const countIn = (squares: Squares): number =>
  [...squares.values()].reduce((sum, count) => sum + count, 0) || 1;

function distanceBetween(a: Squares, b: Squares): number {
  const [inA, inB] = [countIn(a), countIn(b)];
  return [...a].reduce((sum, [key, count]) => sum + Math.max(0, count / inA - (b.get(key) ?? 0) / inB), 0);
}

/** The cells along the north, south, west and east edges, each as a row. */
function edgesOf({ cells, size }: SymbolGrid): Squares[] {
  const ends = [
    [1, 0],
    [1, size[1] - 1],
    [0, 0],
    [0, size[0] - 1],
  ];
  return ends.map(([axis, at]) => {
    const line = cells.filter((_, cell) => pointOf(cell, size)[axis] === at);
    return squaresOf({ cells: line, size: [line.length, 1, 1] }, 1);
  });
}

/** A level seen from the side is a long strip, or has one thing along its top and another along its bottom. */
export function isSideView(sample: SymbolGrid): boolean {
  const [width, height, depth] = sample.size;
  const [north, south] = edgesOf(sample);
  const isPlain = (edge: Squares): boolean => [...edge.values()].some((count) => 2 * count > width);
  return (
    depth === 1 &&
    (width >= 3 * height || (isPlain(north) && isPlain(south) && distanceBetween(north, south) > 0.5))
  );
}

/** Whether each edge goes on at the opposite one. */
export function isSeamless({ cells, size }: SymbolGrid): boolean {
  return [0, 1].every((axis) => {
    const stride = axis === 0 ? 1 : size[0];
    const [inner, seam] = [new Set<string>(), new Array<string>()];
    cells.forEach((symbol, cell) => {
      if (pointOf(cell, size)[axis] + 1 < size[axis]) inner.add(`${symbol} ${cells[cell + stride]}`);
      else seam.push(`${symbol} ${cells[cell - stride * (size[axis] - 1)]}`);
    });
    return seam.filter((pair) => inner.has(pair)).length >= LEAST_SEAMLESS * seam.length;
  });
}

/** Gives a way to compare maps with a sample. Their cells are its symbols. */
export function comparingWith(sample: SymbolGrid): (map: SymbolGrid) => Likeness {
  const [small, middling, large] = [2, 3, SCENE].map((side) => squaresOf(sample, side));
  const edges = edgesOf(sample);
  return (map) => {
    const shareIn = (own: Squares, known: Squares, test: (count: number) => boolean): number =>
      [...own].reduce((sum, [key, count]) => sum + (test(known.get(key) ?? 0) ? count : 0), 0) / countIn(own);
    const scenes = squaresOf(map, SCENE);
    return {
      seen: shareIn(squaresOf(map, 3), middling, (count) => count > 0),
      distance: distanceBetween(squaresOf(map, 2), small),
      edgeDistance:
        edgesOf(map).reduce((sum, edge, at) => sum + distanceBetween(edge, edges[at]), 0) / edges.length,
      copied:
        shareIn(scenes, large, (count) => count === 1) / (shareIn(scenes, large, (count) => count <= 1) || 1),
    };
  };
}
