import { AXES, forEachIndexIn, perAxis, pointOf, type Box, type Size } from './geometry.js';

export function cellsOf(box: Box, mapSize: Size): number[] {
  const cells: number[] = [];
  forEachIndexIn(box, mapSize, (cell) => cells.push(cell));
  return cells;
}

/** Few boxes that cover exactly these cells: each grows from the first cell left, east, then south, then up. */
export function coverWithBoxes(cells: Iterable<number>, mapSize: Size): Box[] {
  const left = new Set([...cells].sort((a, b) => a - b));
  const boxes: Box[] = [];
  for (const first of left) {
    const origin = pointOf(first, mapSize);
    const size: [number, number, number] = [1, 1, 1];
    for (const axis of AXES) {
      const nextSlice = (): Box => ({
        origin: perAxis((other) => origin[other] + (other === axis ? size[axis] : 0)),
        size: perAxis((other) => (other === axis ? 1 : size[other])),
      });
      while (
        origin[axis] + size[axis] < mapSize[axis] &&
        cellsOf(nextSlice(), mapSize).every((cell) => left.has(cell))
      )
        size[axis]++;
    }
    for (const cell of cellsOf({ origin, size }, mapSize)) left.delete(cell);
    boxes.push({ origin, size });
  }
  return boxes;
}
